package io.fejer.engine;

import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * The cores and the cache that an application will have. When a job begins, most of its executors
 * have often not registered, so this goes by what the configuration asks for too.
 *
 * @param cacheBytes the bytes that cached rows may take
 */
record Capacity(int cores, long cacheBytes) {
  /** The rest of the storage memory is left for broadcasts, and for blocks as they unroll. */
  private static final double CACHE_SHARE = 0.7;

  /**
   * Spark's own: the heap that it keeps back, and the default share of the rest that it manages.
   */
  private static final long RESERVED_BYTES = 300L << 20;

  private static final double MEMORY_FRACTION = 0.6;

  /** Spark's default on YARN and Kubernetes. */
  private static final int USUAL_EXECUTORS = 2;

  /** Dynamic allocation is asked for a core for each such share of the rows: Spark's own split. */
  private static final double BYTES_PER_CORE = 128 << 20;

  /** Executors that a master launches together register within about this time of one another. */
  private static final long SETTLING_MILLIS = 1000;

  /** What has registered, or what is asked for if that is more. */
  static Capacity expected(JavaSparkContext spark, double bytes) {
    long free = 0;
    var statuses = spark.sc().getExecutorMemoryStatus().valuesIterator();
    while (statuses.hasNext()) {
      free += (Long) statuses.next()._2();
    }
    Capacity asked = askedFor(spark.getConf(), bytes);
    boolean fixed = spark.getConf().contains("spark.default.parallelism");
    return new Capacity(
        Math.max(spark.defaultParallelism(), fixed ? 0 : asked.cores),
        Math.max((long) (CACHE_SHARE * free), asked.cacheBytes));
  }

  /** The same, after waiting for the executors where only their arrival tells their number. */
  static Capacity awaited(JavaSparkContext spark, double bytes) {
    if (!spark.isLocal() && askedFor(spark.getConf(), bytes).cores == 0) {
      try {
        // A job is waited for, and not the executors, so that Spark says why none come.
        spark.parallelize(List.of(0), 1).count();
        for (int seen = 0; seen != spark.defaultParallelism(); Thread.sleep(SETTLING_MILLIS)) {
          seen = spark.defaultParallelism();
        }
      } catch (Exception e) {
        throw Engine.explain(e);
      }
    }
    return expected(spark, bytes);
  }

  /** What a configuration asks for rows of that size; nothing where it takes all that is free. */
  static Capacity askedFor(SparkConf conf, double bytes) {
    String master = conf.get("spark.master");
    boolean standalone = master.startsWith("spark://");
    if (master.startsWith("local")) {
      return new Capacity(0, 0);
    }
    int coresEach = conf.getInt("spark.executor.cores", 1);
    int mostCores = standalone ? conf.getInt("spark.cores.max", 0) : 0;
    long executors;
    if (conf.getBoolean("spark.dynamicAllocation.enabled", false)) {
      long wanted = (long) Math.ceil(bytes / BYTES_PER_CORE / coresEach);
      executors =
          Math.min(wanted, conf.getInt("spark.dynamicAllocation.maxExecutors", Integer.MAX_VALUE));
      for (String floor :
          List.of(
              "dynamicAllocation.minExecutors",
              "dynamicAllocation.initialExecutors",
              "executor.instances")) {
        executors = Math.max(executors, conf.getInt("spark." + floor, 1));
      }
      executors = mostCores > 0 ? Math.min(executors, mostCores / coresEach) : executors;
    } else {
      executors =
          standalone
              ? mostCores / coresEach
              : conf.getInt("spark.executor.instances", USUAL_EXECUTORS);
    }
    // Without a size, a standalone executor takes all of a worker's cores, so few may come.
    long sure =
        standalone && !conf.contains("spark.executor.cores") ? Math.min(1, executors) : executors;
    long heap = conf.getSizeAsMb("spark.executor.memory", "1g") << 20;
    double cacheEach =
        CACHE_SHARE
            * conf.getDouble("spark.memory.fraction", MEMORY_FRACTION)
            * (heap - RESERVED_BYTES);
    return new Capacity(
        (int) Math.min(Integer.MAX_VALUE, executors * coresEach), (long) (sure * cacheEach));
  }
}
