package io.fejer.method.multipliers;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.fejer.certificate.Multipliers;
import io.fejer.model.rows.Block;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * What an outer step fixes: each family's multipliers and penalty. The multipliers are a rule and
 * its exceptions, as in a certificate, so any executor can work out those of its rows.
 *
 * @param inverseMetric the reciprocal of a typical curvature along each variable
 */
record Augmentation(
    @JsonProperty("centers") List<Multipliers.Slopes> centers,
    @JsonProperty("penalties") double[] penalties,
    @JsonProperty("inverseMetric") double[] inverseMetric)
    implements Serializable {
  /**
   * An outer step multiplies the penalties by this. More would leave Newton's method far behind.
   */
  private static final double GROWTH = 3;

  /** The outer step. A family whose multipliers are too many to list keeps its old ones. */
  Augmentation next(List<RowFamily> families, Evaluated at) {
    List<Multipliers.Slopes> updated = new ArrayList<>(centers);
    double[] raised = penalties.clone();
    for (int f = 0; f < raised.length; f++) {
      if (families.get(f).isAugmented()) {
        raised[f] *= GROWTH;
        if (at.listings().get(f).isComplete()) {
          updated.set(
              f,
              at.listings()
                  .get(f)
                  .at(families.get(f) instanceof RowFamily.OfLoss ? at.x() : new double[0]));
        }
      }
    }
    return new Augmentation(updated, raised, inverseMetric);
  }

  void describe(List<RowFamily> families, int f, Block block, Envelopes into) {
    families.get(f).describe(block, centers.get(f), penalties[f], inverseMetric, into);
  }
}
