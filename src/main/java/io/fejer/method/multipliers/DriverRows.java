package io.fejer.method.multipliers;

import io.fejer.curvature.DesignMatrix;
import io.fejer.curvature.Gram;
import io.fejer.curvature.Products;
import io.fejer.curvature.RowSample;
import io.fejer.linalg.Vectors;
import io.fejer.method.HeldRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Rows that the driver holds. Their Hessian is exact, and a step's length costs no pass. */
final class DriverRows implements Rows {
  private final HeldRows held;
  private final DesignMatrix design;
  private final long seed;
  private final double[] noShifts;
  private final ColumnTotals totals;
  private final List<Envelopes> described = new ArrayList<>();
  private List<Object> describedFor = List.of();

  DriverRows(HeldRows held, int intercept, long seed) {
    this.held = held;
    this.seed = seed;
    design = held.design(intercept);
    noShifts = new double[design.rows().columns()];
    totals = new ColumnTotals(noShifts.length);
  }

  @Override
  public boolean hasExactLosses() {
    return true;
  }

  @Override
  public Survey.Partial survey(Survey survey) {
    return survey.sweep(0, held.blocks());
  }

  private List<Envelopes> describe(Families families, Augmentation augmentation) {
    // Only constraints need the metric.
    List<Object> key =
        families.constraints().isEmpty()
            ? List.of(
                families,
                augmentation.centers(),
                Arrays.stream(augmentation.penalties()).boxed().toList())
            : List.of(families, augmentation);
    if (!describedFor.equals(key)) {
      describedFor = key;
      described.clear();
      double[] units = families.constraints().isEmpty() ? new double[0] : augmentation.units();
      for (int f = 0; f < families.size(); f++) {
        described.add(families.describe(f, held.block(families.table(f)), augmentation, units));
      }
    }
    return List.copyOf(described);
  }

  @Override
  public Found at(Families families, Augmentation augmentation, double[] x) {
    GradientPass pass = drawing(families, augmentation, x, x, 0);
    GradientPass.Partial sums = pass.empty(totals);
    List<Envelopes> all = describe(families, augmentation);
    List<Envelopes.Derivatives> found = new ArrayList<>();
    for (int f = 0; f < all.size(); f++) {
      found.add(pass.take(f, all.get(f), sums));
    }
    double[] weights = weights(families, found);
    ColumnTotals.Columns columns = totals.take();
    design.noteSquares(weights, columns.diagonal());
    return new Found(
        sums,
        columns,
        new Gram(design, weights, noShifts),
        unused -> List.of(),
        true,
        (rows, focus) -> {
          GradientPass sampling =
              drawing(families, augmentation, x, Vectors.times(augmentation.units(), focus), rows);
          RowSample sample = GradientPass.emptySample(x.length);
          for (int f = 0; f < all.size(); f++) {
            sampling.draw(f, all.get(f), found.get(f), sample);
          }
          return sample.thin(rows);
        });
  }

  /** The curvature of each row, over all its families. */
  private double[] weights(Families families, List<Envelopes.Derivatives> found) {
    if (found.size() == 1 && found.get(0).curvatures().length == held.rows().rows()) {
      return found.get(0).curvatures();
    }
    double[] weights = new double[held.rows().rows()];
    for (int f = 0; f < found.size(); f++) {
      double[] own = found.get(f).curvatures();
      for (int i = 0, at = held.start(families.table(f)); i < own.length; i++) {
        weights[at + i] += own[i];
      }
    }
    return weights;
  }

  private GradientPass drawing(
      Families families, Augmentation augmentation, double[] x, double[] focus, int rows) {
    return new GradientPass(
        families, augmentation, x, focus, true, rows, rows, Integer.MAX_VALUE, seed);
  }

  @Override
  public DoubleUnaryOperator slopeAlong(
      Families families, Augmentation augmentation, double[] x, double[] step) {
    List<Envelopes> all = describe(families, augmentation);
    double[][] fits = new double[all.size()][];
    double[][] moves = new double[all.size()][];
    for (int f = 0; f < fits.length; f++) {
      fits[f] = all.get(f).fits(x);
      moves[f] = Products.of(all.get(f).block.matrix(), step);
    }
    return length -> {
      double sum = 0;
      for (int f = 0; f < fits.length; f++) {
        sum += all.get(f).slopeAlong(fits[f], moves[f], length);
      }
      return sum;
    };
  }
}
