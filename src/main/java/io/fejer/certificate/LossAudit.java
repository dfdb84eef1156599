package io.fejer.certificate;

import io.fejer.design.ColumnSums;
import java.io.Serializable;

/** One loss's part of the closing pass, over some of the rows. */
final class LossAudit implements Serializable {
  final ColumnSums ruled;
  final Gap ruledGap = new Gap();
  final Gap value = new Gap();
  final ListedRows listed = new ListedRows();

  double zeroLevel;

  LossAudit(int dimension) {
    ruled = new ColumnSums(dimension);
  }

  void add(LossAudit later) {
    ruled.add(later.ruled, 1);
    ruledGap.add(later.ruledGap, 1);
    value.add(later.value, 1);
    listed.all().addAll(later.listed.all());

    zeroLevel += later.zeroLevel;
  }

  Evidence.OfLoss evidence() {
    return new Evidence.OfLoss(ruled, ruledGap, value, zeroLevel, listed.all());
  }
}
