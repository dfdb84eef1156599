package io.fejer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

class SchedulerLogTest {
  @Test
  void theLastReasonIsHeardThoughTheLogIsOffAndOnlyWhileListening() {
    Logger scheduler = LoggerFactory.getLogger("org.apache.spark.scheduler.cluster.YarnScheduler");
    Logger yarn = LoggerFactory.getLogger("org.apache.spark.deploy.yarn.Client");
    SchedulerLog log = new SchedulerLog();
    log.attach();
    try {
      yarn.info(
          "\n\t diagnostics: [Mon Jan 05 10:00:00 +0000 2026] The queue is full.\n\t user: a");
      yarn.info("\n\t diagnostics: N/A\n\t user: a");
      assertThat(log.reason()).isEqualTo("The queue is full.");

      scheduler.warn("No resources were accepted");
      scheduler.info("Adding a task set");
      assertThat(log.reason()).isEqualTo("No resources were accepted");
    } finally {
      log.detach();
    }
    assertThat(scheduler.isWarnEnabled()).isFalse();
  }
}
