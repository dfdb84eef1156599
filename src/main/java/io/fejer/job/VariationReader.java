package io.fejer.job;

import io.fejer.model.loss.AbsoluteLoss;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.rows.Column;
import io.fejer.model.rows.Differences;
import java.util.stream.IntStream;

/**
 * Reads a {@code total-variation} term, as an absolute loss with one row for each two neighbours.
 */
final class VariationReader {
  private static final String KEY = "variables";

  private VariationReader() {}

  static MeanLoss read(Entry entry, double weight) {
    Section section = entry.section();
    Space space = entry.space();
    int intercept = space.variables().intercept();
    int[] nodes =
        section.has(KEY)
            ? listed(section, space)
            : IntStream.range(0, space.count()).filter(j -> j != intercept).toArray();
    if (nodes.length < 2) {
      throw section.refusal(KEY, "must be two or more, for there to be a difference");
    }
    int width = (int) section.whole("width", 1, nodes.length, nodes.length);
    if (nodes.length % width != 0) {
      throw section.refusal(
          "width", "is %d, but %d variables do not fill rows of it".formatted(width, nodes.length));
    }
    Differences graph = Differences.ofGrid(section.path(), space.count(), nodes, width);
    // A loss is a mean over its rows, and this term is their sum.
    return new MeanLoss(
        entry.add(graph), new AbsoluteLoss(), Column.of(0), Column.of(1), weight * graph.edges());
  }

  private static int[] listed(Section section, Space space) {
    return space.distinctMembers(section, KEY).stream()
        .mapToInt(member -> member.isReference() ? Differences.ZERO : member.variable())
        .toArray();
  }
}
