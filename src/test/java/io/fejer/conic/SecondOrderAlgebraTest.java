package io.fejer.conic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fejer.linalg.Vectors;
import org.junit.jupiter.api.Test;

class SecondOrderAlgebraTest {
  private static final double[] S = {5, 1, -2, 3};
  private static final double[] Y = {0.7, 0.3, 0.4, -0.1};

  @Test
  void divisionUndoesTheJordanProduct() {
    double[] b = Y.clone();
    Lorentz.multiply(S, b);
    assertThat(b[0]).isCloseTo(Vectors.dot(S, Y), within(1e-15));
    Lorentz.divide(S, b);
    assertThat(b).containsExactly(Y, within(1e-15));
  }

  @Test
  void theScalingTakesBothVectorsToOnePointAndFindsTheBoundary() {
    NesterovToddScaling scaling = new NesterovToddScaling(4);
    scaling.moveTo(S, 0, Y, 0);
    double[] fromS = S.clone();
    double[] fromY = Y.clone();
    scaling.undo(fromS, 0);
    scaling.apply(fromY, 0);
    assertThat(fromS).containsExactly(fromY, within(1e-14));

    double[] ds = {-1, 2, 0, 0};
    double[] edge = Vectors.plus(S, 1 / scaling.steepness(ds.clone(), new double[4]), ds);
    assertThat(edge[0]).isCloseTo(Lorentz.tailNorm(edge), within(1e-14));
  }
}
