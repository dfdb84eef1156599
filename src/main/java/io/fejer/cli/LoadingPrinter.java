package io.fejer.cli;

import io.fejer.engine.Loading;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/** Tells how far loading has come. A short load prints nothing. */
final class LoadingPrinter implements Runnable {
  static final Duration INTERVAL = Duration.ofSeconds(2);

  /** A line that has not changed is repeated once in this many intervals, to show life. */
  private static final int TICKS_TO_REPEAT = 15;

  private final Loading loading;
  private final PrintWriter err;
  private final boolean isScan;
  private final long startedAt = System.nanoTime();
  private String last = "";
  private int silentTicks;

  LoadingPrinter(Loading loading, PrintWriter err) {
    this(loading, err, false);
  }

  /** For a scan, which counts only partitions. */
  static LoadingPrinter ofScan(Loading loading, PrintWriter err) {
    return new LoadingPrinter(loading, err, true);
  }

  private LoadingPrinter(Loading loading, PrintWriter err, boolean isScan) {
    this.isScan = isScan;
    this.loading = loading;
    this.err = err;
  }

  @Override
  public void run() {
    String state =
        loading.loaded()
            + " of "
            + loading.partitions()
            + " partitions"
            + (isScan ? "" : String.format(Locale.ROOT, ", %,d rows", loading.rows()));
    if (loading.partitions() > 0 && (!state.equals(last) || ++silentTicks == TICKS_TO_REPEAT)) {
      long seconds = Duration.ofNanos(System.nanoTime() - startedAt).toSeconds();
      err.println((isScan ? "reading: " : "loading: ") + state + " (" + seconds + " s)");
      err.flush();
      last = state;
      silentTicks = 0;
    }
  }
}
