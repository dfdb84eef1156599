package io.fejer.engine;

import io.fejer.model.rows.Block;
import io.fejer.model.rows.View;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** A pass that sees each stored block followed by its views. */
record ViewingPass<P extends Serializable>(Pass<P> pass, SortedMap<Integer, View> views)
    implements Pass<P> {
  static <P extends Serializable> Pass<P> of(Pass<P> pass, SortedMap<Integer, View> views) {
    return views.isEmpty() ? pass : new ViewingPass<>(pass, views);
  }

  @Override
  public P sweep(int partition, Iterable<Block> blocks) {
    return pass.sweep(partition, () -> withViews(blocks.iterator()));
  }

  private Iterator<Block> withViews(Iterator<Block> stored) {
    Deque<Block> waiting = new ArrayDeque<>();
    return new Producer<>() {
      @Override
      protected @Nullable Block produce() {
        if (!waiting.isEmpty() || !stored.hasNext()) {
          return waiting.poll();
        }
        Block block = stored.next();
        views.forEach(
            (table, view) -> {
              if (view.base() == block.table()) {
                waiting.add(view.of(block, table));
              }
            });
        return block;
      }
    };
  }

  @Override
  public P merge(P earlier, P later) {
    return pass.merge(earlier, later);
  }

  @Override
  public long partialBytes() {
    return pass.partialBytes();
  }

  @Override
  public boolean isBulky() {
    return pass.isBulky();
  }
}
