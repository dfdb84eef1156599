package io.fejer.method.multipliers;

import io.fejer.method.HeldRows;
import io.fejer.model.rows.Block;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A smooth loss whose table is too long for the driver, but has few distinct rows, as one of
 * categories often has. The driver takes every step on those. Only the rows that the certificate
 * lists are drawn from the executors.
 */
record MergedRows(DriverRows distinct, DistributedRows whole) implements Rows {
  /** The merged rows if there is a single smooth loss and they are few; else the whole. */
  static Rows orWhole(DistributedRows whole, Families families, int intercept, long seed) {
    boolean isSingle = families.count() == 1 && families.size() == 1 && !families.isAugmented(0);
    Block rows = isSingle ? whole.distinctRows(families.losses().get(0)) : null;
    return rows == null
        ? whole
        : new MergedRows(new DriverRows(HeldRows.of(rows), intercept, seed), whole);
  }

  private static Families merged(Families families) {
    return new Families(
        List.of(MergePass.over(families.losses().get(0))),
        families.scales(),
        List.of(),
        families.byTable(),
        List.of());
  }

  @Override
  public boolean hasExactLosses() {
    return true;
  }

  @Override
  public Survey.Partial survey(Survey survey) {
    return distinct.survey(new Survey(merged(survey.families()), survey.x()));
  }

  @Override
  public Found at(Families families, Augmentation augmentation, double[] x) {
    Found found = distinct.at(merged(families), augmentation, x);
    return new Found(
        found.sums(),
        found.columns(),
        found.hessian(),
        found.summed(),
        true,
        whole.witnesses(families, augmentation, x));
  }

  @Override
  public DoubleUnaryOperator slopeAlong(
      Families families, Augmentation augmentation, double[] x, double[] step) {
    return distinct.slopeAlong(merged(families), augmentation, x, step);
  }
}
