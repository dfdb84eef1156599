package io.fejer.conic;

import io.fejer.linalg.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Collects constraints {@code |M x - center|^2 / 2 <= q} of one width, as the rotated cones
 *
 * <pre>
 * |(M x - center, q / size - size / 2)| <= q / size + size / 2.
 * </pre>
 */
final class Paraboloids {
  private final List<Row> rows = new ArrayList<>();
  private final DoubleStream.Builder offsets = DoubleStream.builder();
  private int width;

  /**
   * Adds one.
   *
   * @param typical about how large q will be, where the cone is best conditioned
   */
  void add(List<Row> shape, double[] center, int q, double typical) {
    double size = typical > 0 ? Math.sqrt(typical) : 1;
    width = shape.size() + 2;
    rows.add(Row.single(q, 1 / size));
    rows.addAll(shape);
    rows.add(Row.single(q, 1 / size));
    offsets.add(-size / 2);
    Arrays.stream(center).forEach(offsets);
    offsets.add(size / 2);
  }

  /** Their cone, if there are any. */
  Optional<Cone> build() {
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(new SecondOrderCones(AffineRows.of(rows, offsets.build().toArray()), width));
  }
}
