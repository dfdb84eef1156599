package io.fejer.engine;

import io.fejer.model.rows.Block;
import io.fejer.model.rows.Split;
import java.io.IOException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The blocks of a partition, each positioned within its whole table. */
final class Blocks extends Producer<Block> {
  private final Iterator<Piece> pieces;
  private final long[] bases;
  private Split.@Nullable Reader generator;
  private int table;
  private long position;

  private Blocks(Iterator<Piece> pieces, long[] bases) {
    this.pieces = pieces;
    this.bases = bases;
  }

  static Iterable<Block> of(Iterable<Piece> pieces, long[] bases) {
    return () -> new Blocks(pieces.iterator(), bases);
  }

  @Override
  protected @Nullable Block produce() throws IOException {
    while (true) {
      if (generator != null) {
        Block block = generator.next();
        if (block != null) {
          position += block.rows();
          return block.at(table, position - block.rows());
        }
        generator.close();
        generator = null;
      }
      if (!pieces.hasNext()) {
        return null;
      }
      Piece piece = pieces.next();
      if (piece instanceof Piece.Stored stored) {
        Block block = stored.block();
        return block.at(block.table(), bases[stored.split()] + block.position());
      }
      if (piece instanceof Piece.Deferred deferred) {
        generator = deferred.assignment().split().open(false);
        table = deferred.assignment().table();
        position = bases[deferred.assignment().id()];
      }
    }
  }
}
