package io.fejer.solve;

import io.fejer.linalg.Cancellation;

/** Ends a step at the time limit or at a signal, and reports on a step that is long. */
final class Watch implements Cancellation {
  private static final double REPORT_SECONDS = 3;

  private final double limit;
  private final Supervision supervision;
  private final RunRecorder recorder;
  private double lastReport;

  Watch(StopRules stop, Supervision supervision, RunRecorder recorder) {
    limit = stop.seconds();
    this.supervision = supervision;
    this.recorder = recorder;
  }

  @Override
  public boolean isRequested() {
    return recorder.seconds() >= limit || supervision.interrupted().getAsBoolean();
  }

  @Override
  public synchronized void pollFactoring(double share) {
    poll();
    if (recorder.seconds() >= Math.max(lastReport, recorder.lastNoted()) + REPORT_SECONDS) {
      lastReport = recorder.seconds();
      supervision.factoring().accept(share);
    }
  }
}
