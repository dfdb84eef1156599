package io.fejer.method.workingset;

import io.fejer.certificate.Certificate;
import io.fejer.certificate.Evidence;
import io.fejer.certificate.Multipliers;
import io.fejer.conic.ConicSolution;
import io.fejer.conic.DualRepair;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.ColumnSums;
import io.fejer.linalg.Vectors;
import io.fejer.model.loss.Loss;
import io.fejer.model.loss.Tangent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Turns the multipliers of a master problem into those of the whole problem. */
record Certification(
    Plan plan,
    MasterProblem master,
    List<LossSample> samples,
    List<LossModel> models,
    Cancellation cancellation) {
  /**
   * The bound that a solution gives. The models' multipliers balance with each row standing for
   * others. A certificate lets a row speak only for itself, so they are moved to the minorants, and
   * repaired there.
   */
  LowerBound of(ConicSolution solution, double loosening) {
    int first = master.conic().cones().size();
    List<LossModel> minorants = models.stream().map(LossModel::minorant).toList();
    double[][] z = Arrays.copyOf(solution.z(), first + models.size());
    double[] tangentPoint = solution.tangentPoint();
    if (!minorants.equals(models)) {
      for (int l = 0; l < models.size(); l++) {
        z[first + l] = models.get(l).multipliersFor(minorants.get(l), z[first + l]);
      }
      DualRepair.Repaired repaired =
          DualRepair.of(master.with(minorants), tangentPoint, z, cancellation);
      z = repaired.z();
      tangentPoint = repaired.tangentPoint();
    }
    double[] x = master.point(solution.x());
    List<OfLoss> losses = new ArrayList<>();
    for (int l = 0; l < models.size(); l++) {
      losses.add(ofLoss(l, minorants.get(l), z[first + l], x));
    }
    List<MasterProblem.Listed> listed = master.listed(z);
    Multipliers multipliers =
        new Multipliers(
            losses.stream().map(OfLoss::slopes).toList(),
            of(Family.Role.MAXIMUM, listed, MasterProblem.Listed::multipliers),
            of(Family.Role.ORACLE, listed, MasterProblem.Listed::multipliers),
            of(Family.Role.CONSTRAINT, listed, MasterProblem.Listed::multipliers),
            Arrays.copyOf(tangentPoint, x.length),
            master.domain().in(z));
    // The objective that the evidence goes with has 0 for each maximum, and tangents for unsampled
    // rows.
    Evidence evidence =
        new Evidence(
            plan.problem().termValue(x) + losses.stream().mapToDouble(OfLoss::value).sum(),
            0,
            losses.stream().map(OfLoss::evidence).toList(),
            of(Family.Role.MAXIMUM, listed, rows -> new Evidence.OfMaximum(0, 0, rows.rows())),
            of(Family.Role.ORACLE, listed, rows -> new Evidence.OfMaximum(0, 0, rows.rows())),
            of(Family.Role.CONSTRAINT, listed, MasterProblem.Listed::rows));
    Certificate.Bound certificate = new Certificate.Bound(multipliers, loosening);
    return new LowerBound(plan.judge().estimate(x, certificate, evidence), certificate);
  }

  private <T> List<T> of(
      Family.Role role, List<MasterProblem.Listed> listed, Function<MasterProblem.Listed, T> part) {
    return IntStream.range(0, listed.size())
        .filter(f -> plan.families().get(f).role() == role)
        .mapToObj(f -> part.apply(listed.get(f)))
        .toList();
  }

  /** One loss's slopes, the evidence for them, and the value at x that goes with that. */
  private record OfLoss(Multipliers.Slopes slopes, Evidence.OfLoss evidence, double value) {}

  /** Sampled rows are in the order of their table. A whole table needs no rule. */
  private OfLoss ofLoss(int l, LossModel minorant, double[] z, double[] x) {
    LossSample sample = samples.get(l);
    Loss loss = plan.losses().get(l).loss();
    List<SampledRow> rows = sample.rows();
    long[] positions = new long[rows.size()];
    double[] slopes = new double[rows.size()];
    List<Evidence.LossRow> listed = new ArrayList<>();
    double value = sample.isComplete() ? 0 : sample.tangentsAt(x);
    double ruledSlopes = 0;
    Tangent tangent = new Tangent();
    for (int i = 0; i < slopes.length; i++) {
      SampledRow row = rows.get(i);
      positions[i] = row.position();
      slopes[i] = minorant.slope(i, z);
      listed.add(new Evidence.LossRow(row.a(), row.target(), row.weight()));
      double fit = row.a().dot(x);
      if (!sample.isComplete()) {
        loss.tangent(row.fit(), row.target(), sample.smoothing(), tangent);
      }
      value += row.weight() * (loss.value(fit, row.target()) - tangent.at(fit));
      ruledSlopes += (row.inflatedWeight() - row.weight()) * Math.abs(row.slope());
    }
    ColumnSums ruled = new ColumnSums(x.length);
    ruled.add(
        Vectors.scaled(1 / plan.scale(l), minorant.cost()),
        Vectors.scaled(1 / plan.scale(l), minorant.costMagnitudes()));
    double[] point = sample.isComplete() ? new double[0] : sample.point();
    return new OfLoss(
        new Multipliers.Slopes(point, sample.smoothing(), positions, slopes),
        Evidence.OfLoss.ofTangents(ruled, ruledSlopes, listed),
        plan.scale(l) * value);
  }
}
