package io.fejer.method.newton;

import io.fejer.curvature.Gram;
import io.fejer.curvature.NormalSolver;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Vectors;
import io.fejer.model.term.Penalty;
import java.util.Optional;

/**
 * A whole Newton step on a face, in which each variable stops at its kink or bound. That may climb
 * steeply, so those that stopped are held, and further steps of the others make up for them. It is
 * the primal-dual active set method (Hintermueller, Ito and Kunisch, 2002), kept only if it gains.
 * Thousands of variables can leave a face so, where a search along the step would end after a few.
 *
 * @param downhill minus the slope at the start
 */
record Leap(Gram hessian, Penalty[] penalties, double[] start, double[] downhill) {
  /** Each step stops about a tenth as many variables as the last, so few are ever needed. */
  private static final int MOST_STEPS = 5;

  /** A first step that stops this share of the variables shows that the face is still far off. */
  private static final double FAR_OFF = 0.25;

  /**
   * A variable is held by this multiple of its curvature, so that one ordering serves all steps.
   */
  static final double HOLD = 1e12;

  /** The share of the slope that a further step leaves. */
  private static final double ACCURACY = 0.01;

  /** A lower point than the start, if one is found from a Newton step. */
  Optional<double[]> along(double[] first, int products, Cancellation cancellation) {
    double[] point = start.clone();
    boolean[] held = new boolean[point.length];
    for (int c = 0; c < point.length; c++) {
      held[c] = penalties[c].isCorner(start[c]);
    }
    double[] diagonal = hessian.diagonal();
    double[] step = first;
    // A first step that gains under half of its promise is worth mending too.
    double wanted = Vectors.dot(first, downhill) / 4;
    for (int n = 1; ; n++) {
      int stopped = take(step, point, held);
      double[] moved = Vectors.minus(point, start);
      double[] left = Vectors.minus(downhill, hessian.multiply(moved));
      double gain = (Vectors.dot(moved, downhill) + Vectors.dot(moved, left)) / 2;
      if (gain > wanted || stopped == 0 || stopped > FAR_OFF * point.length || n == MOST_STEPS) {
        return gain > 0 ? Optional.of(point) : Optional.empty();
      }
      double[] holds = diagonal.clone();
      for (int c = 0; c < point.length; c++) {
        holds[c] *= held[c] ? HOLD : 0;
        left[c] = held[c] ? 0 : left[c];
      }
      step = new NormalSolver(hessian.plus(holds), 0, cancellation).solve(left, ACCURACY, products);
      wanted = 0;
    }
  }

  /** Moves the variables that are not held, and counts those that stop. */
  private int take(double[] step, double[] point, boolean[] held) {
    int stopped = 0;
    for (int c = 0; c < point.length; c++) {
      if (!held[c] && step[c] != 0) {
        double end = penalties[c].cornerAhead(point[c], step[c]);
        held[c] = (end - point[c]) / step[c] <= 1;
        point[c] = held[c] ? end : point[c] + step[c];
        stopped += held[c] ? 1 : 0;
      }
    }
    return stopped;
  }
}
