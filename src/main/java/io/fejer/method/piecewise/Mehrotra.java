package io.fejer.method.piecewise;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.fejer.certificate.Tolerances;
import io.fejer.engine.Engine;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Vectors;
import io.fejer.method.Claim;
import io.fejer.method.DriverTerms;
import io.fejer.method.Method;
import io.fejer.method.Standing;
import io.fejer.model.Problem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The predictor-corrector method of Mehrotra ("On the implementation of a primal-dual interior
 * point method", 1992). With a partner z or w for each finite end of a piece, the central path is
 *
 * <pre>
 * ridge terms + cost + B'u = 0,   t - kink - q u + z - w = 0,   (u - low) z = mu,   (high - u) w = mu.
 * </pre>
 *
 * With D = 1 / (q + z / (u - low) + w / (high - u)), a Newton step is one system in B'DB. For
 * quantiles this is the Frisch-Newton method of Portnoy and Koenker (1997).
 */
final class Mehrotra implements Method<Mehrotra.State> {
  /** The share of the way to the boundary that a step goes. */
  private static final double TO_BOUNDARY = 0.995;

  /** The predictor only sets the centering, so it needs fewer digits than the step. */
  private static final double PREDICTOR_ACCURACY = 1e-3;

  private static final double ACCURACY = 1e-5;

  /** The share of the allowed gap from which the face is usually right. */
  private static final double NEAR = 0.1;

  /** The step that gets near aims at this share of that gap, which is still clear of rounding. */
  private static final double LANDING = 0.25;

  /** The gap may take this many iterations to halve. Without an optimum it never does. */
  private static final int MOST_IDLE = 25;

  /**
   * Rounding halts the iterates at about this share of the objective, or at this share squared of
   * the first gap.
   */
  private static final double FINEST = 1e-12;

  /**
   * All that the method carries from one iteration to the next.
   *
   * @param spent the work that conjugate gradients needed, by which a factor may be due at once
   * @param first the first gap
   * @param least the gap when it was last halved
   * @param idle the iterations since then
   */
  record State(
      @JsonProperty("at") Iterate at,
      @JsonProperty("spent") double spent,
      @JsonProperty("first") double first,
      @JsonProperty("least") double least,
      @JsonProperty("idle") int idle,
      @JsonProperty("report") Report report) {}

  private final double[] start;
  private final Problem problem;
  private final Engine engine;
  private final Tolerances tolerances;
  private final Cancellation cancellation;
  private final DriverTerms h;
  private @Nullable Pieces pieces;

  Mehrotra(
      double[] start,
      Problem problem,
      Engine engine,
      Tolerances tolerances,
      Cancellation cancellation) {
    this.start = start;
    this.problem = problem;
    this.engine = engine;
    this.tolerances = tolerances;
    this.cancellation = cancellation;
    h = new DriverTerms(problem);
  }

  @Override
  public State start() {
    return new State(
        Iterate.zero(h.clip(start), 0), 0, 0, Double.POSITIVE_INFINITY, 0, Report.NONE);
  }

  @Override
  public State step(State state, long n) {
    if (pieces == null) {
      pieces = new Pieces(problem, engine, h, cancellation);
    }
    Iterate at = state.at.u().length == 0 ? Iterate.start(pieces, state.at.x()) : state.at;
    NewtonSystem system = new NewtonSystem(pieces, at, state.spent, cancellation);
    double gap = at.gap();
    double first = state.first > 0 ? state.first : gap;
    double objective = pieces.value(system.residuals) + problem.termValue(at.x());
    double size =
        Math.max(pieces.size(system.residuals, problem.termValue(at.x())), FINEST * first);
    boolean isLast = state.idle == MOST_IDLE || gap <= FINEST * size;

    Iterate predictor =
        system.direction(new double[pieces.count], new double[pieces.count], PREDICTOR_ACCURACY);
    double near = NEAR * tolerances.gap() * size;
    Iterate next = correct(system, predictor, gap, gap > near ? LANDING * near : 0);
    isLast |= !Double.isFinite(next.gap()) || !Vectors.isFinite(next.x());
    boolean halved = gap < state.least / 2;
    Report report =
        new Report(objective, pieces.violation(at.x(), system.residuals), Double.NaN, Claim.NONE);
    if (isLast || gap <= near) {
      Face ahead = Face.ahead(system, predictor);
      Face clear = ahead.at(at.x());
      // A row on its kink pays for the rounding of its fit, which an iterate keeps clear of. Where
      // the objective is tiny beside the fits, the iterate is then the better point.
      boolean isBlurred =
          report.violation() == 0 && ahead.lossOnKinks() > clear.lossOnKinks() + NEAR * near;
      List<Face> faces = new ArrayList<>(isBlurred ? List.of(clear, ahead) : List.of(ahead));
      if (isLast) {
        faces.add(Face.inside(system));
      }
      for (Face face : faces) {
        Report own = face.report(problem, engine.statistics(), tolerances, FINEST * first);
        if (own.claim().isMade()) {
          report = own;
          break;
        }
      }
    }
    return new State(
        isLast ? at : next,
        system.solver.spent(),
        first,
        halved ? gap : state.least,
        isLast ? MOST_IDLE + 1 : halved ? 0 : state.idle + 1,
        report);
  }

  /**
   * The step toward the central path, with Mehrotra's choice of mu and the predictor's second-order
   * terms.
   */
  private Iterate correct(NewtonSystem system, Iterate predictor, double gap, double leastGap) {
    Iterate at = system.at;
    boolean isLinear =
        Vectors.largestMagnitude(system.pieces.smoothings) == 0
            && Vectors.largestMagnitude(h.curvatures()) == 0;
    Iterate.Lengths lengths = at.lengths(predictor, 1, isLinear);
    double mu =
        gap > 0
            ? Math.max(leastGap, Math.pow(at.gap(predictor, lengths) / gap, 3) * gap)
                / at.pairs(system.pieces.shares)
            : 0;
    // The second-order terms hold only as far as the predictor can go.
    double trust = Math.sqrt(lengths.ofU() * lengths.ofX());
    double[] above =
        Vectors.plus(
            Vectors.scaled(mu, system.pieces.shares),
            -trust,
            Vectors.times(predictor.u(), predictor.z()));
    double[] below =
        Vectors.plus(
            Vectors.scaled(mu, system.pieces.shares),
            trust,
            Vectors.times(predictor.u(), predictor.w()));
    Iterate d = system.direction(above, below, ACCURACY);

    return at.along(d, at.lengths(d, TO_BOUNDARY, isLinear));
  }

  @Override
  public Standing standing(State state) {
    return state.report.standing(h.clip(state.at.x()), state.idle > MOST_IDLE);
  }
}
