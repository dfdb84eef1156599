package io.fejer.storage;

import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.util.SerializableConfiguration;
import scala.Option;

/**
 * Spark's Hadoop configuration. Beside Hadoop's own files, it holds the {@code spark.hadoop.*}
 * settings, Hive's file and the driver's AWS variables, which one built apart from Spark would
 * lack.
 */
record SparksConfiguration(SerializableConfiguration carrier) implements Serializable {
  /** That of the running context, or else the one that a context would start with. */
  static SparksConfiguration find() {
    Option<SparkContext> running = SparkContext$.MODULE$.getActive();
    return new SparksConfiguration(
        new SerializableConfiguration(
            running.isDefined()
                ? running.get().hadoopConfiguration()
                : SparkHadoopUtil.get().newConfiguration(new SparkConf())));
  }

  /** On an executor it was rebuilt from the driver's entries. */
  Configuration value() {
    return carrier.value();
  }
}
