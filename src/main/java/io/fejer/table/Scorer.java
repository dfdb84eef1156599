package io.fejer.table;

import io.fejer.model.LinearPredictor;
import io.fejer.model.Link;
import io.fejer.model.rows.Block;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * A fit, as a function of new rows.
 *
 * @param x the values of each copy of the variables
 */
public record Scorer(LinearPredictor predictor, double[][] x) implements Serializable {
  public static Scorer of(LinearPredictor predictor, double[] solution) {
    return new Scorer(predictor, predictor.split(solution));
  }

  /**
   * What it needs of a table. The offset, and then the exposure, take a slot if they are columns.
   */
  Selection selection(List<String> kept, boolean unseenAsReference) {
    List<Selection.Named> named = new ArrayList<>();
    String offset = predictor.offset().column();
    if (offset != null) {
      named.add(new Selection.Named(offset, List.of(Rule.FINITE)));
    }
    String exposure = predictor.exposure().column();
    if (exposure != null) {
      // No exposure means no events, but under another link it would mean an infinite t.
      named.add(
          new Selection.Named(
              exposure, List.of(predictor.link() == Link.LOG ? Rule.NONNEGATIVE : Rule.POSITIVE)));
    }
    return new Selection(
        predictor.design(),
        predictor.hasIntercept() ? 1 : 0,
        predictor.features(),
        named,
        kept,
        unseenAsReference ? Purpose.PREDICT_UNSEEN_AS_REFERENCE : Purpose.PREDICT);
  }

  /** One copy's prediction for row i of a block of that selection. */
  double predict(Block block, int i, int copy) {
    double[][] named = block.columns();
    return predictor.at(
        block.matrix().dot(i, x[copy]),
        predictor.offset().column() == null ? predictor.offset().constant() : named[0][i],
        predictor.exposure().column() == null
            ? predictor.exposure().constant()
            : named[named.length - 1][i]);
  }
}
