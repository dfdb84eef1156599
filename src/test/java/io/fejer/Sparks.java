package io.fejer;

import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** Spark contexts on loopback. A JVM holds one at a time, so each test stops its own. */
public final class Sparks {
  private Sparks() {}

  public static SparkConf conf() {
    return new SparkConf()
        .setMaster("local[2]")
        .setAppName("test")
        .set("spark.ui.enabled", "false")
        .set("spark.driver.host", "127.0.0.1")
        .set("spark.driver.bindAddress", "127.0.0.1");
  }

  /** Kryo, set to refuse every class that is not registered. */
  public static SparkConf strictKryo(SparkConf conf) {
    return conf.set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .set("spark.kryo.registrationRequired", "true");
  }

  public static JavaSparkContext start() {
    return new JavaSparkContext(conf());
  }

  public static JavaSparkContext of(SparkSession session) {
    return JavaSparkContext.fromSparkContext(session.sparkContext());
  }

  public static SparkSession session() {
    return SparkSession.builder()
        .config(conf())
        .config("spark.sql.shuffle.partitions", 2)
        .getOrCreate();
  }
}
