package io.fejer.cli;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** What lasts as long as one command: its standard error, its interrupts, and its one Spark. */
final class Invocation implements AutoCloseable {
  private final PrintWriter err;
  private final boolean hosted;
  private @Nullable SparkStarter spark;
  private volatile @Nullable Interrupts interrupts;
  private volatile boolean abandoned;

  Invocation(PrintWriter err) {
    this.err = err;
    hosted = false;
  }

  /** A command that runs inside an application, to which Spark and the signals belong. */
  Invocation(PrintWriter err, SparkStarter host) {
    this.err = err;
    hosted = true;
    spark = host;
  }

  PrintWriter err() {
    return err;
  }

  /** Starts Spark, unless it is running. */
  SparkStarter spark(SparkStarter.Wishes wishes) {
    if (spark == null) {
      spark = new SparkStarter(wishes, this);
    }
    return spark;
  }

  /** Begins to take the first signal, or a hosted thread's interrupt, as a request to stop. */
  Interrupts listen() {
    Interrupts listening = hosted ? Interrupts.ofThread(err) : Interrupts.ofSignals(err);
    interrupts = listening;
    return listening;
  }

  boolean isInterrupted() {
    Interrupts listening = interrupts;
    return listening != null && listening.getAsBoolean();
  }

  /** Notes that a wait for the cluster is being ended, so that what then fails is no fault. */
  void abandon() {
    abandoned = true;
  }

  boolean isAbandoned() {
    return abandoned;
  }

  @Override
  public void close() {
    if (spark != null) {
      spark.close();
    }
  }
}
