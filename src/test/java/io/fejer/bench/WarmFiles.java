package io.fejer.bench;

import io.fejer.solve.Result;
import io.fejer.solve.Status;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Solves each of some jobs on the local engine, after a first round has warmed the JVM. */
final class WarmFiles {
  /** A job that takes longer warms nothing more, so its first time counts. */
  private static final double SLOW_SECONDS = 3;

  private WarmFiles() {}

  /** The arguments are the seconds that a job without a proof counts for, and then the jobs. */
  public static void main(String[] arguments) throws IOException {
    Map<String, Double> seconds = new LinkedHashMap<>();
    for (int round = 0; round < 2; round++) {
      for (String file : Arrays.copyOfRange(arguments, 1, arguments.length)) {
        if (seconds.getOrDefault(file, 0.0) < SLOW_SECONDS) {
          Result result = Workers.solve(null, Workers.job(file));
          seconds.put(
              file,
              result.status() == Status.STOPPED
                  ? Double.parseDouble(arguments[0])
                  : result.seconds());
        }
      }
    }
    Workers.report(Map.copyOf(seconds));
  }
}
