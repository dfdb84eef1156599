package io.fejer.model;

import io.fejer.model.loss.CustomLoss;
import io.fejer.model.loss.LossLimit;
import io.fejer.model.loss.MaxAbsolute;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.term.Regularizer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A problem's objective, sorted by the kind of multipliers that bound each part from below. Terms
 * without weight are left out.
 *
 * @param regularizer h, the sum of the terms that need no rows
 * @param losses means over rows, each of which has a slope for a multiplier
 * @param maxima largest excesses, whose rows have the multipliers of constraints
 * @param oracles users' functions, which are known only by their tangents
 */
public record ObjectiveParts(
    Regularizer regularizer,
    List<MeanLoss> losses,
    List<MaxAbsolute> maxima,
    List<CustomLoss> oracles) {
  public static ObjectiveParts of(Problem problem) {
    ObjectiveParts parts =
        new ObjectiveParts(
            Regularizer.of(problem.terms(), problem.dimension()),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>());
    problem.rowTerms().stream()
        .filter(term -> term.weight() > 0)
        .forEach(term -> term.addTo(parts));
    return parts;
  }

  /** The losses of the objective, and after them those of a problem's limits. */
  public List<MeanLoss> withLimits(Problem problem) {
    return Stream.concat(losses.stream(), problem.limits().stream().map(LossLimit::term)).toList();
  }
}
