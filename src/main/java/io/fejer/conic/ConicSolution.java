package io.fejer.conic;

/**
 * The end of a solve.
 *
 * @param z each cone's multipliers, one for each of its rows
 * @param tangentPoint the x at which c + P x + G'z is zero; it is x but for the last digits
 * @param error the largest relative error in the optimality conditions; infinite if not measured
 */
public record ConicSolution(
    ConicStatus status, double[] x, double[][] z, double[] tangentPoint, double error) {
  private static final double ACCURATE = 1e-10;

  static ConicSolution unmeasured(ConicStatus status, Iterate point) {
    return new ConicSolution(status, point.x(), point.z(), point.x(), Double.POSITIVE_INFINITY);
  }

  /** Whether it is solved, or stalled so near to that as makes no difference. */
  public boolean isAccurate() {
    return error <= ACCURATE;
  }

  public boolean isSolved() {
    return status == ConicStatus.SOLVED;
  }
}
