package io.fejer.model.rows;

import io.fejer.model.BadInputException;
import java.util.List;

/** Rows that can be read in pieces, wherever they are needed. */
public interface Table {
  /** What messages and results call this table. */
  String name();

  /** The bytes that its blocks are expected to take. */
  long estimatedBytes();

  /**
   * Divides the rows. Element p holds the splits of partition p, and the rows are in the order of
   * all these splits laid end to end.
   */
  List<List<Split>> divide(int partitions);

  /**
   * Checks what only the whole table can show.
   *
   * @throws BadInputException if the table cannot be used
   */
  default void check(TableStatistics counts) {}

  /** What the user should know of how the rows were read, such as how many were dropped. */
  default List<String> notices(TableStatistics counts) {
    return List.of();
  }

  /** What may make the rows other than the user meant, given its readers' findings in row order. */
  default List<String> warnings(List<Split.Findings> findings) {
    return List.of();
  }
}
