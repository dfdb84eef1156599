package io.fejer.model.loss;

import com.fasterxml.jackson.annotation.JsonTypeName;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.Column;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What is added to a row's product a.x to give its fit: {@code added + log(exposure)}. */
@JsonTypeName("offset")
public record Offset(Column added, Column exposure) implements Serializable {
  /** The offset of row i, which is 0 for a loss that has none. */
  public static double of(@Nullable Offset offset, Block block, int i) {
    if (offset == null) {
      return 0;
    }
    double exposure = offset.exposure.at(block, i);
    return offset.added.at(block, i) + (exposure == 1 ? 0 : Math.log(exposure));
  }

  /** Turns the products of a block's rows into their fits. */
  public static void addTo(double[] products, @Nullable Offset offset, Block block) {
    for (int i = 0; offset != null && i < block.rows(); i++) {
      products[i] += of(offset, block, i);
    }
  }
}
