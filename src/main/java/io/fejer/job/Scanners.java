package io.fejer.job;

import io.fejer.engine.Loading;
import io.fejer.engine.Scan;
import io.fejer.engine.TableScanner;
import io.fejer.model.rows.Table;
import java.io.Serializable;

/** Runs the scans that reading a job needs, such as that for the levels of its categories. */
public interface Scanners {
  /** Threads for files, and its own context for an RDD. */
  Scanners STANDARD =
      new Scanners() {
        @Override
        public <R extends Serializable> TableScanner.Outcome<R> run(
            Table table, Scan<R> scan, String engine, int partitions) {
          return TableScanner.suiting(table, partitions).run(table, scan, new Loading());
        }
      };

  /**
   * Scans a table where the job's engine would hold it.
   *
   * @param engine {@code auto}, {@code spark} or {@code local}
   * @param partitions the number asked for, or 0
   */
  <R extends Serializable> TableScanner.Outcome<R> run(
      Table table, Scan<R> scan, String engine, int partitions);
}
