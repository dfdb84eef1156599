package io.fejer.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkConf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CapacityTest {
  @ParameterizedTest
  @CsvSource({
    "yarn, executor.instances=50 executor.cores=4, 1, 200, 50",
    "yarn, executor.memory=1g, 1, 2, 2",
    "k8s://cluster, executor.instances=3, 1, 3, 3",
    "spark://master, cores.max=24 executor.cores=4, 1, 24, 6",
    "spark://master, cores.max=24, 1, 24, 1",
    "spark://master, executor.cores=4, 1, 0, 0",
    "yarn, dynamicAllocation.enabled=true executor.cores=4, 0, 4, 1",
    "yarn, dynamicAllocation.enabled=true executor.cores=4, 10, 80, 20",
    "yarn, dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=5, 10, 5, 5",
    "yarn, dynamicAllocation.enabled=true dynamicAllocation.minExecutors=7, 0, 7, 7",
    "local[2], executor.instances=50, 1, 0, 0"
  })
  void theCoresAndTheCacheAreThoseThatAreAskedFor(
      String master, String settings, long gibibytes, int cores, int executors) {
    SparkConf conf = new SparkConf(false).setMaster(master);
    for (String setting : settings.split(" ", -1)) {
      conf.set("spark." + setting.replaceFirst("=.*", ""), setting.replaceFirst(".*=", ""));
    }

    Capacity asked = Capacity.askedFor(conf, (double) (gibibytes << 30));

    assertThat(asked.cores()).isEqualTo(cores);
    // An executor of the default GiB caches 304 MiB.
    assertThat(asked.cacheBytes() >> 20).isBetween(304L * executors, 305L * executors);
  }
}
