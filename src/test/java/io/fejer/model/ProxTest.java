package io.fejer.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fejer.Samples;
import io.fejer.linalg.Vectors;
import io.fejer.model.constraint.Constraint;
import io.fejer.model.constraint.CustomConstraint;
import io.fejer.model.domain.Ball;
import io.fejer.model.domain.Box;
import io.fejer.model.domain.Domain;
import io.fejer.model.domain.L1Ball;
import io.fejer.model.domain.Simplex;
import io.fejer.model.rows.Block;
import io.fejer.model.term.L1Norm;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** p is the prox of f at x exactly when f(u) >= f(p) + (x - p).(u - p) for every u. */
class ProxTest {
  private static final int K = 4;

  private final Random random = new Random(3);

  static Stream<Domain> domains() {
    return Stream.of(
        new Box(new double[] {-1, 0.5, Double.NEGATIVE_INFINITY, 0}, new double[] {1, 2, -0.1, 0}),
        new Ball(new double[] {1, -1, 0.2, 0}, 1.2),
        new Simplex(2),
        new L1Ball(1.5));
  }

  private double[] near(double[] p) {
    return Vectors.plus(p, Math.pow(10, random.nextInt(4) - 3), Samples.normal(random, K));
  }

  private static double pull(double[] x, double[] p, double[] u) {
    return Vectors.dot(Vectors.minus(x, p), Vectors.minus(u, p));
  }

  @Test
  void theProxOfL1IsOptimal() {
    L1Norm term = new L1Norm(new double[] {0.3, 0.8, 0.1, 0});
    for (int trial = 0; trial < 500; trial++) {
      double[] x = Samples.normal(random, K);
      double[] p = term.prox(x, 0.7);
      double[] u = near(p);
      assertThat(0.7 * (term.value(u) - term.value(p)))
          .isGreaterThanOrEqualTo(pull(x, p, u) - 1e-12);
    }
  }

  @ParameterizedTest
  @MethodSource("domains")
  void theProxOfL1OverADomainIsOptimal(Domain domain) {
    for (int trial = 0; trial < 1000; trial++) {
      L1Norm l1 = new L1Norm(trial % 2 == 0 ? new double[K] : new double[] {0.3, 0.8, 0.1, 0});
      double[] x = Vectors.scaled(2, Samples.normal(random, K));
      double[] p = trial % 2 == 0 ? domain.project(x) : domain.shrinkOnto(x, l1.weights());
      double[] u = domain.project(near(p));
      assertThat(domain.violation(p)).isLessThan(1e-14);
      assertThat(l1.value(u) - l1.value(p)).isGreaterThanOrEqualTo(pull(x, p, u) - 1e-12);
    }
  }

  @ParameterizedTest
  @MethodSource("io.fejer.model.SubgradientTest#constraints")
  void aProjectionMakesAnObtuseAngleWithEveryFeasiblePoint(Constraint constraint) {
    Block block = SubgradientTest.block(random);
    ToDoubleFunction<double[]> g =
        x -> constraint.excess(block, 0, 0, constraint.measure(block, 0, x));
    int feasible = 0;
    for (int trial = 0; trial < 4000; trial++) {
      double[] x = Vectors.scaled(2, Samples.normal(random, K));
      if (g.applyAsDouble(x) <= 0) {
        continue;
      }
      double[] p = x.clone();
      constraint.projectionMove(block, 0, 0, x, g.applyAsDouble(x)).addTo(p, 1);
      if (!(constraint instanceof CustomConstraint)) {
        assertThat(g.applyAsDouble(p)).isCloseTo(0, within(1e-10));
      }
      double[] u = near(trial % 2 == 0 ? p : block.matrix().row(0).toArray(K));
      if (g.applyAsDouble(u) <= 0) {
        feasible++;
        assertThat(pull(x, p, u)).isLessThan(1e-10);
      }
    }
    assertThat(feasible).isGreaterThan(100);
  }
}
