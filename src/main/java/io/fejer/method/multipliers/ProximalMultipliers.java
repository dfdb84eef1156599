package io.fejer.method.multipliers;

import io.fejer.certificate.Certificate;
import io.fejer.certificate.Tolerances;
import io.fejer.engine.Engine;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Rounding;
import io.fejer.linalg.Vectors;
import io.fejer.method.Claim;
import io.fejer.method.Method;
import io.fejer.method.Standing;
import io.fejer.method.workingset.WorkingSetSettings;
import io.fejer.model.Problem;
import java.util.List;
import java.util.Optional;

/**
 * The loop of the method. An iteration takes one Newton step, or else, if that would gain little
 * beside an outer step, it updates the multipliers and raises the penalties.
 */
final class ProximalMultipliers implements Method<State> {

  /**
   * The relative error rule: a Newton step that gains less than this share of an outer one ends it.
   */
  private static final double INNER_ERROR = 0.1;

  /** The share of the model's slope that a Newton step may leave. */
  private static final double ACCURACY = 0.1;

  /** The same where a sample stands for other rows. Further work would only fit its errors. */
  private static final double SAMPLED_ACCURACY = 0.3;

  /**
   * A whole step must gain this share of what its model promised, or a better length is searched.
   */
  private static final double SUFFICIENT = 0.1;

  /**
   * Below this share of the value, a gain is measured by the slopes, since rounding blurs values.
   */
  private static final double FAINT = 1e-10;

  /** The share of the allowed gap that the rows may take. The variables may take as much again. */
  private static final double GAP_SHARE = 0.45;

  /** After a claim is refused, the residual must fall by this factor before the next. */
  private static final double NEXT_CLAIM = 10;

  /**
   * The curvature of smooth losses changes little while the objective falls by this share, so one
   * sample serves for all those steps.
   */
  private static final double SAME_CURVATURE = 0.02;

  private static final int MOST_IDLE = 10;

  /**
   * The search for a conflict takes more rows as the penalty grows, each counted as this many
   * values.
   */
  private static final int ROW_VALUES = 16;

  /**
   * Constraints that can be met are violated by less than the reciprocal of their penalty, about.
   * Those whose violation times the penalty is above this may conflict.
   */
  private static final double SUSPECT = 1e3;

  /**
   * By this factor, the penalty would magnify the rounding of a fit into the multipliers
   * themselves.
   */
  private static final double MOST_PENALTY = 1e14;

  private final MultipliersSettings settings;
  private final Problem problem;
  private final Engine engine;
  private final Tolerances tolerances;
  private final Cancellation cancellation;
  private final List<RowFamily> families;
  private final DriverTerms h;

  private final Evaluator evaluator;
  private final KeptProducts keptProducts = new KeptProducts();

  ProximalMultipliers(
      MultipliersSettings settings,
      Problem problem,
      Engine engine,
      Tolerances tolerances,
      Cancellation cancellation) {
    this.settings = settings;
    this.problem = problem;
    this.engine = engine;
    this.tolerances = tolerances;
    this.cancellation = cancellation;
    families = RowFamily.of(problem, engine.statistics());
    h = new DriverTerms(problem);
    evaluator = new Evaluator(settings, problem, engine, families, h);
  }

  @Override
  public State start() {
    Augmentation none = new Augmentation(List.of(), new double[0], new double[0]);
    return new State(
        h.clip(settings.start()),
        none,
        Controls.FIRST,
        Double.POSITIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        0,
        State.Report.NONE);
  }

  @Override
  public State step(State state, long n) {
    Augmentation augmentation =
        n == 1 ? new Survey(families, state.x()).run(engine, h) : state.augmentation();
    Controls controls = state.controls();
    Evaluated at = evaluator.at(state.x(), augmentation, controls, controls.level());
    NewtonStep.Result newton =
        new NewtonStep(
                at,
                h,
                columns ->
                    new Curvature(
                        columns,
                        at,
                        h,
                        augmentation.inverseMetric(),
                        controls.damping(),
                        controls.secants(),
                        keptProducts),
                cancellation)
            .solve(at.sample().hasRoom() ? ACCURACY : SAMPLED_ACCURACY);
    return newton.decrease() <= INNER_ERROR * at.totals().movement && !rowsAreSettled(at)
        ? outerStep(state, at, augmentation)
        : innerStep(state, at, augmentation, newton);
  }

  private State innerStep(
      State state, Evaluated at, Augmentation augmentation, NewtonStep.Result newton) {
    Controls controls = state.controls();
    int level = controls.nextLevel(at);
    double length = 1;
    Evaluated next =
        controls.whole() ? evaluator.at(newton.point(), augmentation, controls, level) : at;
    double gain = gain(at, next);
    if (!controls.whole() || !(gain >= SUFFICIENT * newton.decrease())) {
      double[] step = Vectors.minus(newton.point(), at.x());
      length =
          new LineSearch(families, augmentation, at.x(), step)
              .best(engine, h.slopeAlong(at.x(), step));
      controls = controls.redrawing();
      level = controls.nextLevel(at);
      double[] x = length == 1 ? newton.point() : h.clip(Vectors.plus(at.x(), length, step));
      next = evaluator.at(x, augmentation, controls, level);
      gain = gain(at, next);
    }
    boolean keepsSample =
        !isAugmented()
            && !next.sample().hasRoom()
            && Math.max(gain, next.drawnValue() - next.value())
                <= SAME_CURVATURE * Math.abs(next.value());
    return reached(
        state,
        next,
        augmentation,
        controls.after(at, next, length, keepsSample),
        gain > Rounding.FEW * at.forces());
  }

  private State outerStep(State state, Evaluated at, Augmentation augmentation) {
    // The constraints come last, and all have the same penalty.
    double penalty =
        problem.constraints().isEmpty() ? 0 : augmentation.penalties()[families.size() - 1];
    if (penalty * at.totals().violation > SUSPECT) {
      int most = (int) Math.min((double) settings.keptValues() / ROW_VALUES, penalty);
      Optional<Certificate> conflict =
          WorkingSetSettings.conflictAmong(
              new ConflictSearch(problem.constraints(), at.x(), most).run(engine),
              at.x(),
              problem,
              engine,
              tolerances,
              cancellation);
      if (conflict.isPresent()) {
        State.Report report =
            new State.Report(
                at.objective(), at.totals().violation, Double.NaN, conflict.get(), true);
        return new State(
            at.x(),
            augmentation,
            state.controls(),
            state.claimed(),
            state.least(),
            MOST_IDLE,
            report);
      }
    }
    Augmentation next = augmentation.next(families, at);
    Controls controls = state.controls().restarted(at);
    boolean hopeful =
        at.totals().movement > Rounding.FEW * Rounding.FEW * at.forces() && penalty < MOST_PENALTY;
    return reached(
        state, evaluator.at(at.x(), next, controls, controls.level()), next, controls, hopeful);
  }

  private boolean isAugmented() {
    return families.stream().anyMatch(RowFamily::isAugmented);
  }

  /** How far the augmented Lagrangian fell. */
  private double gain(Evaluated from, Evaluated to) {
    double fall = from.value() - to.value();
    if (!(Math.abs(fall) <= FAINT * Math.abs(from.value()))) {
      return fall;
    }
    double[] step = Vectors.minus(to.x(), from.x());
    return -(Vectors.dot(from.gradient(), step) + Vectors.dot(to.gradient(), step)) / 2
        - h.separableChange(from.x(), to.x());
  }

  /**
   * The objective may hold a constant, such as an outlier's size. Two sizes without one may ask for
   * more.
   */
  private double allowedGap(Evaluated at) {
    double robust = Math.abs(problem.termValue(at.x())) + at.totals().lossWithoutOutliers();
    return tolerances.gap() * Math.min(Math.abs(at.objective()), Math.min(at.forces(), robust));
  }

  private boolean rowsAreSettled(Evaluated at) {
    return Math.abs(at.totals().gap) <= GAP_SHARE * allowedGap(at)
        && at.totals().violation <= tolerances.violation();
  }

  private State reached(
      State before, Evaluated at, Augmentation augmentation, Controls controls, boolean gained) {
    double allowed = allowedGap(at);
    Evaluated.Stationarity stationarity = at.stationarity(h, GAP_SHARE * allowed / 10);
    Certificate certificate =
        new Certificates(problem, families).bound(at, augmentation, stationarity.unabsorbed());
    boolean listsRows = isAugmented() || stationarity.unabsorbed() > 0;
    boolean bounds =
        stationarity.residual() <= tolerances.dualResidual()
            && (listsRows || stationarity.againstKinks() <= tolerances.dualResidual())
            && !(certificate instanceof Certificate.None);
    double gap = at.totals().gap + stationarity.drop();
    boolean progressed = gained || stationarity.residual() < before.least() / 2;
    boolean proves =
        bounds
            && Math.abs(gap) <= 2 * GAP_SHARE * allowed
            && at.totals().violation <= tolerances.violation()
            && stationarity.residual() <= before.claimed() / NEXT_CLAIM;
    if (proves && !at.isDrawnHere() && stationarity.unabsorbed() > 0) {
      // The certificate lists some sampled rows, with their slopes at this very point.
      Controls fresh = controls.redrawing();
      return reached(
          before,
          evaluator.at(at.x(), augmentation, fresh, fresh.level()),
          augmentation,
          fresh,
          gained);
    }
    return new State(
        at.x(),
        augmentation,
        controls,
        proves ? stationarity.residual() : before.claimed(),
        progressed ? stationarity.residual() : before.least(),
        progressed ? 0 : before.idle() + 1,
        new State.Report(
            at.objective(),
            at.totals().violation,
            bounds ? at.objective() - gap : Double.NaN,
            certificate,
            proves));
  }

  @Override
  public Standing standing(State state) {
    State.Report report = state.report();
    return new Standing(
        state.x(),
        report.objective(),
        report.violation(),
        Double.NaN,
        report.bound(),
        report.certificate(),
        List.of(),
        report.proves() ? new Claim(state.x(), report.certificate()) : Claim.NONE,
        state.idle() >= MOST_IDLE ? "numerical trouble: Newton's steps gain nothing more" : null);
  }
}
