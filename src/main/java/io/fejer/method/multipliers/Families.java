package io.fejer.method.multipliers;

import io.fejer.certificate.Multipliers;
import io.fejer.model.ObjectiveParts;
import io.fejer.model.Problem;
import io.fejer.model.constraint.Constraint;
import io.fejer.model.loss.Loss;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.loss.MultinomialLoss;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.DataStatistics;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The losses in the order of the objective's parts, and then the constraints. Each is a family of
 * rows with multipliers.
 *
 * @param scales the factor of each loss
 * @param byTable the families of each table
 * @param multinomials these follow the others, and are not counted among them
 */
record Families(
    List<MeanLoss> losses,
    double[] scales,
    List<Constraint> constraints,
    Map<Integer, List<Integer>> byTable,
    List<Classes> multinomials)
    implements Serializable {
  /** A multinomial loss with its factor, and its number as a family. */
  record Classes(MultinomialLoss term, double scale, int family) implements Serializable {
    ClassRows at(Block block, double[][] x, Augmentation augmentation, Totals totals) {
      return new ClassRows(
          term, scale, block, x, augmentation.centers().get(family).smoothing(), totals);
    }

    /** Where all classes are equally likely. */
    ClassRows atOrigin(Block block) {
      return new ClassRows(
          term, scale, block, new double[term.classes()][term.copies().width()], 0, new Totals());
    }
  }

  /** Those of a problem, with these losses for its own. */
  static Families of(List<MeanLoss> losses, Problem problem, DataStatistics statistics) {
    Families families =
        new Families(
            losses,
            new double[losses.size()],
            problem.constraints(),
            new HashMap<>(),
            new ArrayList<>());
    ObjectiveParts.of(problem)
        .multinomials()
        .forEach(
            term ->
                families.multinomials.add(
                    new Classes(term, term.scale(statistics), families.count())));
    for (int f = 0; f < families.size(); f++) {
      families.byTable.computeIfAbsent(families.table(f), unused -> new ArrayList<>()).add(f);
    }
    Arrays.setAll(families.scales, l -> losses.get(l).scale(statistics));
    return families;
  }

  int size() {
    return losses.size() + constraints.size();
  }

  /** The same with the multinomials. */
  int count() {
    return size() + multinomials.size();
  }

  boolean isLoss(int f) {
    return f < losses.size();
  }

  int table(int f) {
    return isLoss(f) ? losses.get(f).table() : constraints.get(f - losses.size()).table();
  }

  List<Integer> in(Block block) {
    return byTable.getOrDefault(block.table(), List.of());
  }

  /** Whether its rows have kinks or bounds, which the augmented Lagrangian must smooth. */
  boolean isAugmented(int f) {
    return !isLoss(f) || losses.get(f).loss().shape() == Loss.Shape.KINKED;
  }

  /** How low a repair may take a row's slope. Any but a loss's keeps its sign, and may double. */
  double leastSlope(int f, double target, double slope) {
    return isLoss(f) ? losses.get(f).loss().leastSlope(target) : Math.min(0, 2 * slope);
  }

  double greatestSlope(int f, double target, double slope) {
    return isLoss(f) ? losses.get(f).loss().greatestSlope(target) : Math.max(0, 2 * slope);
  }

  boolean areAll(Predicate<Loss.Shape> test) {
    return constraints.isEmpty()
        && (multinomials.isEmpty() || test.test(Loss.Shape.CURVED))
        && losses.stream().allMatch(term -> test.test(term.loss().shape()));
  }

  /**
   * A family's rows in a block, under the multipliers and the penalty of an outer step.
   *
   * @param units the roots of that step's inverse metric
   */
  Envelopes describe(int f, Block block, Augmentation augmentation, double[] units) {
    Multipliers.Slopes center = augmentation.centers().get(f);
    double sigma = augmentation.penalties()[f];
    return !isLoss(f)
        ? new AugmentedRows(
            block,
            constraints.get(f - losses.size()).rowBounds().orElseThrow(),
            center,
            sigma,
            units)
        : isAugmented(f)
            ? new AugmentedRows(block, losses.get(f), scales[f], center, sigma)
            : new SmoothRows(block, losses.get(f), scales[f], center.smoothing());
  }
}
