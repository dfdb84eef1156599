package io.fejer.model.rows;

import io.fejer.model.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A run of rows that one task reads. Reading it again gives the same blocks. */
public interface Split extends Serializable {
  /**
   * The file or generator of these rows. Consecutive splits of one source share its row numbers.
   */
  String source();

  /**
   * Starts reading.
   *
   * @param retained whether blocks are kept; if not, a block may reuse the arrays of the last one
   */
  Reader open(boolean retained) throws IOException;

  /** Whether making the rows again costs little more than reading them from memory. */
  default boolean isGenerated() {
    return false;
  }

  /** The statistics, where it is known without reading. */
  default @Nullable TableStatistics knownStatistics() {
    return null;
  }

  /** What a reader noticed in its rows, which only their table can judge. It must be small. */
  interface Findings extends Serializable {}

  /** A source of blocks. */
  interface Reader extends Closeable {
    /**
     * The next block, or null at the end.
     *
     * @throws BadInputException if a row is malformed
     */
    @Nullable Block next() throws IOException;

    /** What was noticed, once all blocks have been read. */
    default @Nullable Findings findings() {
      return null;
    }

    @Override
    default void close() throws IOException {}
  }
}
