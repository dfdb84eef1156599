package io.fejer.curvature;

import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Solves systems in a {@link Gram} matrix by conjugate gradients. They are preconditioned by the
 * diagonal, and any {@link LongRows} or {@link LongColumns}, until they have cost as much as a
 * factor would, and by that factor from then on. So the work is within twice that of the better
 * choice, which no one could tell beforehand.
 */
public final class NormalSolver {
  /**
   * This share of the diagonal is added, a few hundred roundings of it. Aliased columns then stay
   * about where they are, and need no search.
   */
  public static final double SHIFT = 1e-13;

  /**
   * An exact factor M differs from the matrix by an E of about the shift's size. Its solution z
   * leaves at most sqrt(z'Ez / z'Mz) of b, and nearly always the square of that. Below this square,
   * further steps would gain no more than the shift itself loses.
   */
  private static final double SOLVED_AT_ONCE = 1e-9;

  /** Without a factor, a solve gives what it has after this many steps. */
  private static final int MOST_STEPS = 2000;

  private final Gram given;

  /** The system, which has the shift only where it has none of its own. */
  private final Gram gram;

  private final Preconditioner plan;
  private final Cancellation cancellation;
  private final double[] inverseDiagonal;
  private final List<double[]> corrections = new ArrayList<>();
  private final List<Integer> fixed = new ArrayList<>();
  private @Nullable UnaryOperator<double[]> factor;
  private @Nullable UnaryOperator<double[]> rough;
  private double spent;

  /** The work since the first factor, by which a finer one may be due; NaN once it is made. */
  private double spentSince;

  /** Takes the work that conjugate gradients are already known to need, which may be 0. */
  public NormalSolver(Gram given, double expected, Cancellation cancellation) {
    this.given = given;
    this.cancellation = cancellation;
    inverseDiagonal = given.diagonal();
    plan =
        new Preconditioner(
            given.plus(Vectors.scaled(SHIFT, inverseDiagonal)),
            inverseDiagonal.clone(),
            cancellation);
    gram = new Gram(given.design(), given.weights(), given.shifts().clone());
    for (int j = 0; j < inverseDiagonal.length; j++) {
      gram.shifts()[j] += given.shifts()[j] > 0 ? 0 : SHIFT * inverseDiagonal[j];
      inverseDiagonal[j] = inverseDiagonal[j] > Double.MIN_NORMAL ? 1 / inverseDiagonal[j] : 0;
    }
    spent = Math.max(expected, fewProducts() * gram.productCost());
  }

  /** What a solve takes at least. */
  private int fewProducts() {
    return gram.design().isLargeAndSparse() ? Cost.PRECONDITIONED_PRODUCTS : Cost.FEW_PRODUCTS;
  }

  /** From now on it takes the course of a new solver. But it need not make its factor again. */
  void restart() {
    factor = null;
    rough = null;
    fixed.clear();
    corrections.clear();
    plan.isInVain = false;
    spent = fewProducts() * gram.productCost();
    spentSince = 0;
  }

  @SuppressWarnings("ReferenceEquality") // A solver polls the clock of its own run.
  boolean isFor(double[] weights, double[] shifts, Cancellation other) {
    return other == cancellation
        && Arrays.equals(weights, given.weights())
        && Arrays.equals(shifts, given.shifts());
  }

  /**
   * The work that it spent, or expected to, before it had a factor. An ordering in vain uses that
   * up.
   */
  public double spent() {
    return plan.isInVain ? 0 : spent;
  }

  public boolean hasFactor() {
    return factor != null;
  }

  /** The same as {@link #solve}, in the variables as they were before they were centered. */
  public double[] solveUncentered(double[] b, double accuracy) {
    return gram.design().centering().solve(centered -> solve(centered, accuracy), b);
  }

  /**
   * An x that leaves this share of b, in the norm of the preconditioner's inverse. A column of
   * zeros gets 0.
   */
  public double[] solve(double[] b, double accuracy) {
    return solve(b, accuracy, MOST_STEPS);
  }

  /** The same, or what these steps give. */
  public double[] solve(double[] b, double accuracy, int mostSteps) {
    // A solve to many digits is known to be long: every two of them take a few products.
    spent =
        Math.max(
            spent,
            Math.min(mostSteps, fewProducts() * -Math.log10(accuracy) / 2) * gram.productCost());
    double[] x = new double[b.length];
    double[] residual = b.clone();
    double[] direction = new double[b.length];
    double[] work = new double[b.length];
    double enough = 0;
    double last = Double.POSITIVE_INFINITY;
    for (int step = 0; step < mostSteps; step++) {
      cancellation.poll();
      boolean restarts = factorIfDue();
      double product = Vectors.dot(residual, precondition(residual, work));
      if (step == 0 || restarts) {
        enough = accuracy * accuracy * (Vectors.dot(b, x) + product);
        last = Double.POSITIVE_INFINITY;
      }
      if (!(product > enough)) {
        break;
      }
      if (step == 0 && isSolvedAtOnce(work, product)) {
        return work;
      }
      double kept = product / last;
      for (int j = 0; j < b.length; j++) {
        direction[j] = work[j] + kept * direction[j];
      }
      gram.multiply(direction, work);
      double length = product / Vectors.dot(direction, work);
      if (!(length > 0 && Double.isFinite(length))) {
        break;
      }
      Vectors.addScaled(x, length, direction);
      Vectors.addScaled(residual, -length, work);
      last = product;
      spent += factor == null ? gram.productCost() : 0;
      spentSince += factor == null || step == 0 ? 0 : gram.productCost();
    }
    return x;
  }

  /** Small systems take their steps anyway, which cost nothing. */
  private boolean isSolvedAtOnce(double[] z, double energy) {
    return factor != null
        && plan.isExact
        && fixed.isEmpty()
        && gram.design().isLarge()
        && SHIFT * plan.squaredSize(z) <= SOLVED_AT_ONCE * energy;
  }

  private boolean factorIfDue() {
    if (factor == null) {
      factor = plan.within(spent);
      if (factor == null && rough == null && fixed.isEmpty()) {
        rough = plan.meanwhile(spent);
        return rough != null;
      }
    } else if (spentSince >= gram.design().factorizations().finest().price()) {
      factor = gram.design().factorizations().finest().factor().apply(gram, cancellation);
      spentSince = Double.NaN;
    } else {
      return false;
    }
    List<Integer> earlier = List.copyOf(fixed);
    fixed.clear();
    corrections.clear();
    earlier.forEach(this::fix);
    return factor != null;
  }

  /**
   * Holds a variable at zero in all later solutions. The inverse K of the other variables' matrix
   * is K - K e e'K / e'K e, so the factor still serves.
   */
  public void fix(int j) {
    double[] column = precondition(Row.single(j, 1).toArray(gram.size()), new double[gram.size()]);
    if (column[j] > 0) {
      corrections.add(Vectors.scaled(1 / Math.sqrt(column[j]), column));
    }
    fixed.add(j);
  }

  private double[] precondition(double[] residual, double[] into) {
    for (int j : fixed) {
      residual[j] = 0;
    }
    UnaryOperator<double[]> inverse = factor != null ? factor : rough;
    if (inverse == null) {
      for (int j = 0; j < into.length; j++) {
        into[j] = inverseDiagonal[j] * residual[j];
      }
    } else {
      double[] solved = inverse.apply(residual);
      for (int j = 0; j < into.length; j++) {
        into[j] = inverseDiagonal[j] > 0 ? solved[j] : 0;
      }
    }
    for (double[] correction : corrections) {
      Vectors.addScaled(into, -Vectors.dot(correction, residual), correction);
    }
    for (int j : fixed) {
      into[j] = 0;
    }
    return into;
  }
}
