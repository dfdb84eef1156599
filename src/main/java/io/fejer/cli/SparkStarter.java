package io.fejer.cli;

import io.fejer.engine.SparkEngine;
import io.fejer.model.BadInputException;
import io.fejer.model.rows.Table;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Starts Spark for a command. The local engine never loads this class. */
final class SparkStarter {
  private SparkStarter() {}

  static Session open(
      List<Table> tables,
      int partitions,
      @Nullable String master,
      List<File> jars,
      boolean verbose) {
    SparkConf conf = new SparkConf();
    boolean submitted = conf.contains("spark.master");
    if (master != null || !submitted) {
      conf.setMaster(Objects.requireNonNullElse(master, "local[*]"));
    }
    conf.setIfMissing("spark.app.name", "fejer");
    // A run may have a hundred thousand jobs, and Spark's default is to remember a thousand.
    conf.setIfMissing("spark.ui.retainedJobs", "100");
    conf.setIfMissing("spark.ui.retainedStages", "100");
    conf.setIfMissing("spark.ui.showConsoleProgress", "false");
    boolean inProcess = conf.get("spark.master").matches("local(\\[.*])?");
    if (inProcess && !submitted) {
      conf.setIfMissing("spark.ui.enabled", "false");
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
      conf.setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    }
    if (verbose) {
      Configurator.setRootLevel(Level.INFO);
    } else if (submitted) {
      conf.setIfMissing("spark.log.level", "ERROR");
    }
    JavaSparkContext spark = start(conf);
    try {
      if (!submitted && !inProcess) {
        Arrays.stream(JavaSparkContext.jarOfClass(SparkStarter.class)).forEach(spark::addJar);
      }
      jars.forEach(jar -> spark.addJar(jar.toURI().toString()));
      return new Session(new SparkEngine(spark, tables, partitions), spark::stop);
    } catch (RuntimeException e) {
      spark.stop();
      throw e;
    }
  }

  private static JavaSparkContext start(SparkConf conf) {
    try {
      return new JavaSparkContext(new SparkContext(conf));
    } catch (Exception e) {
      throw new BadInputException(
          "cannot start Spark on '" + conf.get("spark.master") + "': " + e.getMessage(), e);
    }
  }
}
