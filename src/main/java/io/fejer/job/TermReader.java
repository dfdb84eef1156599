package io.fejer.job;

import io.fejer.linalg.Vectors;
import io.fejer.model.Variables;
import io.fejer.model.loss.AbsoluteLoss;
import io.fejer.model.loss.CustomLoss;
import io.fejer.model.term.L1Norm;
import io.fejer.model.term.LinearTerm;
import io.fejer.model.term.Quadratic;
import io.fejer.model.term.SquaredNorm;
import io.fejer.table.Rule;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/** Reads the terms of the objective. */
final class TermReader {
  private static final Map<String, BiConsumer<TermReader, Entry>> TYPES = new LinkedHashMap<>();

  static {
    TYPES.put("linear", TermReader::linear);
    TYPES.put("squared-norm", TermReader::squaredNorm);
    TYPES.put(
        "quadratic",
        (r, e) -> r.problem.add(new Quadratic(e.space().matrix(e.section()), weight(e))));
    TYPES.put("l1", (r, e) -> r.problem.add(new L1Norm(penaltyWeights(e))));
    LossReader.types().forEach(type -> TYPES.put(type, (r, e) -> r.loss(e, type)));
    TYPES.put(LossReader.MAX_ABSOLUTE, (r, e) -> r.problem.add(LossReader.maximum(e, weight(e))));
    TYPES.put(
        LossReader.CVAR,
        (r, e) ->
            r.problem.addTail(
                LossReader.shortfall(e, weight(e)), LossReader.tailLevel(e), weight(e)));
    TYPES.put("total-variation", (r, e) -> r.problem.add(VariationReader.read(e, weight(e))));
    TYPES.put("custom", TermReader::custom);
  }

  private final boolean maximize;
  private final ProblemBuilder problem;

  TermReader(boolean maximize, ProblemBuilder problem) {
    this.maximize = maximize;
    this.problem = problem;
  }

  void read(Entry entry) {
    String type = entry.section().choice("type", TYPES.keySet());
    if (maximize && !type.equals("linear")) {
      throw entry
          .section()
          .refusal("type", "must be linear: maximizing '" + type + "' is not a convex problem");
    }
    Objects.requireNonNull(TYPES.get(type)).accept(this, entry);
  }

  private static double weight(Entry entry) {
    double weight = entry.section().number("weight", Range.FINITE, 1);
    if (weight < 0) {
      throw entry
          .section()
          .refusal(
              "weight", "is " + weight + ", but with a negative weight the term is not convex");
    }
    return weight;
  }

  /** The term's weight times each variable's factor. The intercept is never penalized. */
  private static double[] penaltyWeights(Entry entry) {
    double[] weights = entry.space().variables().uniform(weight(entry), 0);
    double[] factors = entry.space().vector(entry.section(), "factors", Range.NONNEGATIVE, 1);
    int intercept = entry.space().variables().intercept();
    if (entry.section().find("factors") instanceof Node.Mapping byName
        && byName.entries().containsKey(Variables.INTERCEPT)
        && factors[intercept] != 0) {
      throw entry.section().refusal("factors", "names the intercept, which no penalty applies to");
    }
    Arrays.setAll(weights, j -> weights[j] * factors[j]);
    return weights;
  }

  private void linear(Entry entry) {
    double weight = (maximize ? -1 : 1) * entry.section().number("weight", Range.FINITE, 1);
    double[] coefficients = entry.space().requiredVector(entry.section(), "coefficients");
    double constant = entry.section().number("constant", Range.FINITE, 0);
    problem.add(new LinearTerm(Vectors.scaled(weight, coefficients), weight * constant));
  }

  private void squaredNorm(Entry entry) {
    double[] center = entry.space().vector(entry.section(), "center", Range.FINITE, 0);
    problem.add(new SquaredNorm(penaltyWeights(entry), center));
  }

  private void loss(Entry entry, String type) {
    if (!QuantileLevels.isOf(entry.section())) {
      if (entry.section().keys().contains("non-crossing")) {
        throw entry.section().refusal("non-crossing", "needs a quantile term with several levels");
      }
      problem.add(LossReader.read(entry, type, weight(entry)));
      return;
    }
    problem.addQuantiles(LossReader.mean(entry, new AbsoluteLoss(), Rule.FINITE, weight(entry)));
    if (entry.section().flag("non-crossing")) {
      problem.addNonCrossing(entry.table());
    }
  }

  private void custom(Entry entry) {
    int table = entry.tableOr(() -> new double[entry.space().count()]);
    problem.add(
        new CustomLoss(table, FunctionReader.read(entry), entry.rowWeight(), weight(entry)));
  }
}
