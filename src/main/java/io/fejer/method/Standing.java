package io.fejer.method;

import io.fejer.certificate.Certificate;
import io.fejer.linalg.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a method stands after an iteration. Values refer to the minimized function, serve only for
 * progress and the stop rules, and are NaN where they are not known.
 *
 * @param point the answer, were the run to end now
 * @param objective the latest objective that the method saw
 * @param violation the latest worst violation that the method saw
 * @param change the relative change that {@code stop.step} is compared with
 * @param bound the bound that the method expects of its certificate
 * @param certificate what the point would be checked with
 * @param fallbacks earlier points, in case the closing pass finds this one to be worse
 * @param claim what would end the run if the checker accepts it
 * @param ending why the method has no more to do, or null while it has
 */
public record Standing(
    double[] point,
    double objective,
    double violation,
    double change,
    double bound,
    Certificate certificate,
    List<Fallback> fallbacks,
    Claim claim,
    @Nullable String ending) {
  /** A point whose objective and violation a pass has found. */
  public record Fallback(double[] point, double objective, double violation) {}

  /** The standing of a method that proves nothing, and leaves stopping to the loop. */
  public static Standing of(double[] point, double objective, double violation, double change) {
    return new Standing(
        point,
        objective,
        violation,
        change,
        Double.NaN,
        Certificate.NONE,
        List.of(),
        Claim.NONE,
        null);
  }

  /** The same, with a reason to end and what the checker may make of it. */
  public Standing ending(@Nullable String reason, Claim lastClaim) {
    return new Standing(
        point, objective, violation, change, bound, certificate, fallbacks, lastClaim, reason);
  }

  /** The papers' measure of change: |now - before| / (|before| + 1). */
  public static double change(double[] before, double[] now) {
    return Vectors.distance(now, before) / (Vectors.norm(before) + 1);
  }
}
