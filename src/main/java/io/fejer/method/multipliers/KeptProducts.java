package io.fejer.method.multipliers;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one Newton step's model shares with the last while the sample and the free variables stay
 * the same: the sample in those variables, and its products with the recent steps. A resumed run
 * makes them again, to the same bits.
 */
final class KeptProducts {
  private final IdentityHashMap<Secant, double[]> products = new IdentityHashMap<>();
  private @Nullable SampledHessian whole;
  private @Nullable SampledHessian part;
  private int[] columns = {};

  /** The Hessian in some variables. It forgets the products with any other steps than these. */
  @SuppressWarnings("ReferenceEquality") // An equal sample would only cost the products.
  SampledHessian restrict(SampledHessian hessian, int[] free, List<Secant> secants) {
    if (part == null || hessian != whole || !Arrays.equals(free, columns)) {
      whole = hessian;
      columns = free;
      part = hessian.in(free);
      products.clear();
    }
    products.keySet().removeIf(kept -> secants.stream().noneMatch(secant -> secant == kept));
    return part;
  }

  /** A copy of the product of that Hessian with a secant's step s in those variables. */
  double[] product(Secant secant, double[] s) {
    return products
        .computeIfAbsent(secant, unused -> Objects.requireNonNull(part).multiply(s))
        .clone();
  }
}
