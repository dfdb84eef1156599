package io.fejer.method.inexact;

import io.fejer.engine.Engine;
import io.fejer.linalg.Vectors;
import io.fejer.method.Evaluation;
import io.fejer.method.Method;
import io.fejer.method.Proof;
import io.fejer.method.Standing;
import io.fejer.method.Tolerances;
import io.fejer.method.workingset.WorkingSetSettings;
import io.fejer.model.Problem;
import io.fejer.model.term.LinearTerm;
import java.util.List;

/** Minimizes over the domain and every constraint row, by a run of working-set for each call. */
record RowOracle(Problem problem, Engine engine, Tolerances tolerances) implements LinearOracle {
  /** The oracle's error is charged to a projection's tolerance, which falls as a step's square. */
  private static final double GAP = 1e-9;

  private static final int MOST_ITERATIONS = 500;

  RowOracle {
    WorkingSetSettings.DEFAULT.review(problem);
  }

  @Override
  public Vertex minimize(double[] c) {
    double length = Vectors.norm(c);
    double[] direction = Vectors.scaled(length > 0 ? 1 / length : 0, c);
    Problem linear =
        new Problem(
            problem.variables(),
            false,
            problem.domain(),
            List.of(new LinearTerm(direction, 0)),
            List.of(),
            problem.constraints(),
            problem.tables());
    // A mixture of points is judged on its own scale, which may be smaller than theirs.
    Tolerances strict = new Tolerances(GAP, tolerances.violation() / 10, tolerances.dualResidual());
    Standing end = finish(WorkingSetSettings.DEFAULT.bind(linear, engine, strict));
    if (end.proof() instanceof Proof.Conflict conflict) {
      throw new ProjectionFailure("the constraints contradict each other", conflict);
    }
    if (end.proof() instanceof Proof.Ray) {
      throw new ProjectionFailure(
          "inexact-projection needs a bounded feasible set, and this one is not; bound the domain,"
              + " or use working-set");
    }
    if (end.proof() instanceof Proof.Bound bound
        && bound.dualResidual() <= tolerances.dualResidual()
        && Evaluation.audit(linear, engine, end.point()).violation() <= tolerances.violation()) {
      double slack = Math.max(0, Vectors.dot(direction, end.point()) - bound.value());
      return new Vertex(end.point(), length * slack);
    }
    throw new ProjectionFailure("the oracle over the rows found no vertex: " + end.ending());
  }

  private static <S extends Record> Standing finish(Method<S> method) {
    S state = method.start();
    for (int n = 1; n <= MOST_ITERATIONS && method.standing(state).ending() == null; n++) {
      state = method.step(state, n);
    }
    return method.standing(state);
  }
}
