package io.fejer.cli;

import java.io.IOException;
import java.io.PrintWriter;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.AMRMClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.spark.deploy.SparkHadoopUtil;

/** The driver as YARN's application master, which it is in cluster deploy mode. */
final class YarnAttempt {
  private YarnAttempt() {}

  /**
   * Tells YARN that the application has failed for good. YARN starts a master again unless it has
   * unregistered, and Spark does that only after a success or the last attempt.
   *
   * @param diagnostics what YARN and spark-submit will show
   */
  static void failWithoutRetry(String diagnostics, PrintWriter err) {
    try (AMRMClient<?> yarn = AMRMClient.createAMRMClient()) {
      yarn.init(new YarnConfiguration(SparkHadoopUtil.get().conf()));
      yarn.start();
      yarn.unregisterApplicationMaster(FinalApplicationStatus.FAILED, diagnostics, null);
    } catch (IOException | YarnException e) {
      err.println("warning: YARN could not be told of the failure: " + e.getMessage());
    }
  }
}
