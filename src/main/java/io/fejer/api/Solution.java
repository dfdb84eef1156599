package io.fejer.api;

import io.fejer.certificate.NamedMultiplier;
import io.fejer.solve.Result;
import io.fejer.solve.Status;
import java.util.List;

/**
 * How a run ended, and where. The objective and the violation come from a last exact pass at {@link
 * #values}. A number that is not known is NaN.
 */
public final class Solution {
  /**
   * A constraint and its weight.
   *
   * @param source the name of the {@link Rows}; {@code subject-to[n]} for the n-th condition, from
   *     0, if it has no rows; or {@code domain}
   * @param row counted from 1 in the source; in the domain, the variable's number, or 0 for the
   *     whole set
   * @param side {@code lower} or {@code upper}, or what else names the inequality within the row
   */
  public record Multiplier(String source, long row, String side, double value) {}

  private final Result result;

  Solution(Result result) {
    this.result = result;
  }

  public Status status() {
    return result.status();
  }

  /** Why the run ended, in words that may change between versions. */
  public String reason() {
    return result.reason();
  }

  /** The names of the variables, with {@code intercept} if any rows add it. */
  public List<String> variables() {
    return result.variables().names();
  }

  /**
   * One value for each of the {@link #variables}: the optimum if the status says so, and otherwise
   * the method's best or last point.
   */
  public double[] values() {
    return result.solution().clone();
  }

  public double objective() {
    return result.objective();
  }

  /** No feasible point has a better objective than this. */
  public double bound() {
    return result.bound();
  }

  /** The distance from the objective to the bound, relative to the objective. */
  public double gap() {
    return result.gap();
  }

  /** The worst violation of a constraint, on that constraint's own scale. */
  public double maxViolation() {
    return result.maxViolation();
  }

  /** The relative imbalance of the multipliers behind the bound. */
  public double dualResidual() {
    return result.dualResidual();
  }

  public long iterations() {
    return result.iterations();
  }

  /** The sweeps over all rows after loading. */
  public long passes() {
    return result.passes();
  }

  /** The time spent after loading. */
  public double seconds() {
    return result.seconds();
  }

  /**
   * The binding constraints, each with the rate at which loosening it improves the objective. Empty
   * if there is no bound.
   */
  public List<Multiplier> multipliers() {
    return copy(result.multipliers());
  }

  /**
   * Constraints that contradict each other when they are added with these weights. Empty unless the
   * status is infeasible.
   */
  public List<Multiplier> conflict() {
    return copy(result.conflict());
  }

  /**
   * A direction from the values along which the objective improves for ever. Empty unless the
   * status is unbounded.
   */
  public double[] ray() {
    return result.ray();
  }

  /** What to know about this point, such as separated classes or dependent columns. */
  public List<String> warnings() {
    return result.warnings();
  }

  private static List<Multiplier> copy(List<NamedMultiplier> rows) {
    return rows.stream()
        .map(m -> new Multiplier(m.source(), m.row(), m.side(), m.value()))
        .toList();
  }

  @Override
  public String toString() {
    return status().label() + " (" + reason() + "), objective " + objective();
  }
}
