package io.fejer.job;

import io.fejer.linalg.Vectors;
import io.fejer.model.loss.AbsoluteLoss;
import io.fejer.model.loss.CustomLoss;
import io.fejer.model.loss.HingeLoss;
import io.fejer.model.loss.HuberLoss;
import io.fejer.model.loss.LogisticLoss;
import io.fejer.model.loss.Loss;
import io.fejer.model.loss.MaxAbsolute;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.loss.QuantileLoss;
import io.fejer.model.loss.RowTerm;
import io.fejer.model.loss.SquaredLoss;
import io.fejer.model.term.L1Norm;
import io.fejer.model.term.LinearTerm;
import io.fejer.model.term.Quadratic;
import io.fejer.model.term.SquaredNorm;
import io.fejer.model.term.Term;
import io.fejer.table.Rule;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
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
        (r, e) -> r.terms.add(new Quadratic(e.space().matrix(e.section()), weight(e))));
    TYPES.put("l1", (r, e) -> r.terms.add(new L1Norm(e.space().variables().uniform(weight(e), 0))));
    TYPES.put("squared", (r, e) -> r.mean(e, new SquaredLoss(), Rule.FINITE));
    TYPES.put("absolute", (r, e) -> r.mean(e, new AbsoluteLoss(), Rule.FINITE));
    TYPES.put(
        "quantile",
        (r, e) ->
            r.mean(
                e,
                new QuantileLoss(e.section().number("level", Range.FRACTION, 0.5)),
                Rule.FINITE));
    TYPES.put(
        "huber",
        (r, e) ->
            r.mean(e, new HuberLoss(e.section().number("delta", Range.POSITIVE, 1)), Rule.FINITE));
    TYPES.put("hinge", (r, e) -> r.mean(e, new HingeLoss(), Rule.LABEL));
    TYPES.put("logistic", (r, e) -> r.mean(e, new LogisticLoss(), Rule.LABEL));
    TYPES.put(
        "max-absolute",
        (r, e) ->
            r.rowTerms.add(new MaxAbsolute(e.table(), e.column("target", Rule.FINITE), weight(e))));
    TYPES.put("custom", TermReader::custom);
  }

  private final boolean maximize;
  private final List<Term> terms = new ArrayList<>();
  private final List<RowTerm> rowTerms = new ArrayList<>();

  TermReader(boolean maximize) {
    this.maximize = maximize;
  }

  List<Term> terms() {
    return terms;
  }

  List<RowTerm> rowTerms() {
    return rowTerms;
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

  private void linear(Entry entry) {
    double weight = (maximize ? -1 : 1) * entry.section().number("weight", Range.FINITE, 1);
    double[] coefficients = entry.space().requiredVector(entry.section(), "coefficients");
    double constant = entry.section().number("constant", Range.FINITE, 0);
    terms.add(new LinearTerm(Vectors.scaled(weight, coefficients), weight * constant));
  }

  private void squaredNorm(Entry entry) {
    double[] center = entry.space().vector(entry.section(), "center", Range.FINITE, 0);
    terms.add(new SquaredNorm(entry.space().variables().uniform(weight(entry), 0), center));
  }

  private void mean(Entry entry, Loss loss, Rule targets) {
    rowTerms.add(
        new MeanLoss(
            entry.table(),
            loss,
            entry.column("target", targets),
            entry.rowWeight(),
            weight(entry)));
  }

  private void custom(Entry entry) {
    int table = entry.tableOr(() -> new double[entry.space().count()]);
    rowTerms.add(
        new CustomLoss(table, FunctionReader.read(entry), entry.rowWeight(), weight(entry)));
  }
}
