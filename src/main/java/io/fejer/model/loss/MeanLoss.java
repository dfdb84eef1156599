package io.fejer.model.loss;

import com.fasterxml.jackson.annotation.JsonTypeName;
import io.fejer.model.ObjectiveParts;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.Column;
import io.fejer.model.rows.DataStatistics;

/** A weight times the weighted mean of a loss over the rows. */
@JsonTypeName("mean")
public record MeanLoss(int table, Loss loss, Column target, Column rowWeight, double weight)
    implements RowTerm {
  @Override
  public double scale(DataStatistics statistics) {
    return weight / rowWeight.sum(statistics.table(table));
  }

  @Override
  public void accumulate(Block block, double[] x, double epsilon, RowSum sum) {
    double[] fits = sum.fits(block, x);
    double value = 0;
    for (int i = 0; i < block.rows(); i++) {
      value += rowWeight.at(block, i) * loss.value(fits[i], target.at(block, i));
    }
    sum.value += value;
    if (sum.wantsSubgradient()) {
      for (int i = 0; i < block.rows(); i++) {
        fits[i] = rowWeight.at(block, i) * loss.slope(fits[i], target.at(block, i));
      }
      block.matrix().addRows(fits, sum.subgradient);
    }
  }

  @Override
  public boolean isDifferentiable() {
    return loss.isDifferentiable();
  }

  @Override
  public void addTo(ObjectiveParts objective) {
    objective.losses().add(this);
  }
}
