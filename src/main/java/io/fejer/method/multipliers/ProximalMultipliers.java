package io.fejer.method.multipliers;

import io.fejer.certificate.Certificate;
import io.fejer.certificate.Tolerances;
import io.fejer.engine.Engine;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Rounding;
import io.fejer.linalg.Vectors;
import io.fejer.method.Claim;
import io.fejer.method.DriverTerms;
import io.fejer.method.Evaluation;
import io.fejer.method.HeldRows;
import io.fejer.method.Method;
import io.fejer.method.Standing;
import io.fejer.method.newton.NewtonStep;
import io.fejer.method.newton.StepLength;
import io.fejer.method.workingset.WorkingSetSettings;
import io.fejer.model.ObjectiveParts;
import io.fejer.model.Problem;
import io.fejer.model.loss.Loss;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.loss.WorkingResponse;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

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
   * Where a search is cheap, it must come within this share of the promise.
   */
  private static final double SUFFICIENT = 0.1;

  /** The accuracy of a step whose model is the function itself. Rounding allows little more. */
  private static final double EXACT_ACCURACY = 1e-11;

  /** About what an l1 weight is beside the terms of its slope. */
  private static final double OF_WEIGHT = 0.01;

  /** The share of the allowed gap that rows which are as good as separated may take. */
  private static final double SEPARATED_SHARE = 0.01;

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
  private final Families families;
  private final DriverTerms h;
  private final boolean isHeld;
  private final boolean isSmooth;
  private @Nullable Rows rows;

  /** The last points, which a resumed run would work out again to the same bits. */
  private @Nullable Evaluated lastDrawn;

  private @Nullable Evaluated lastBeside;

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
    families = Families.of(ObjectiveParts.of(problem).losses(), problem, engine.statistics());
    h = new DriverTerms(problem);
    // Passes beat a crowded driver only if they can sum the exact Hessian.
    isHeld =
        families.multinomials().isEmpty()
            && (HeldRows.fit(problem, engine.statistics(), settings.keptValues())
                || (HeldRows.fitTightly(problem, engine.statistics(), settings.keptValues())
                    && !DistributedRows.isCheapToSum(problem, families, engine.statistics())));
    isSmooth = families.areAll(shape -> shape != Loss.Shape.KINKED);
  }

  private Rows rows() {
    if (rows == null) {
      rows =
          isHeld
              ? new DriverRows(HeldRows.of(problem, engine), h.intercept(), settings.seed())
              : MergedRows.orWhole(
                  new DistributedRows(settings, problem, families, engine, h),
                  families,
                  h.intercept(),
                  settings.seed());
    }
    return rows;
  }

  @Override
  public State start() {

    return new State(
        h.clip(settings.start()),
        Augmentation.NONE,
        Controls.first(false),
        Double.POSITIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        0,
        State.Report.NONE);
  }

  /** What is known at x. Beside an earlier sample, a pass sums only the value and the gradient. */
  private Evaluated at(double[] x, Augmentation augmentation, Controls controls) {
    double[] drawnAt = controls.isKept() ? controls.drawnAt() : x;
    if (lastDrawn == null
        || !Arrays.equals(lastDrawn.x(), drawnAt)
        || !lastDrawn.augmentation().equals(augmentation)) {

      lastDrawn =
          Evaluated.of(
              drawnAt, augmentation, rows().at(families, augmentation, drawnAt), problem, h);

      lastBeside = lastDrawn;
    }
    if (lastBeside == null || !Arrays.equals(lastBeside.x(), x)) {
      lastBeside = lastDrawn.movedTo(x, Evaluation.slope(problem, engine, x, 0), problem, h);
    }
    return lastBeside;
  }

  @Override
  public State step(State state, long n) {
    if (state.augmentation().inverseMetric().length == 0) {
      return open(state);
    }
    Evaluated at = at(state.x(), state.augmentation(), state.controls());
    at.rows().hessian().design().restartSolver();

    NewtonStep newton = newton(at, state.controls(), accuracy(at, state.least()));

    return newton.decrease() <= INNER_ERROR * at.totals().movement && !rowsAreSettled(at)
        ? outerStep(state, at)
        : innerStep(state, at, newton);
  }

  /**
   * Finds the scales. From a start of zero, a loss with a log link also moves toward the fit to its
   * {@link WorkingResponse}, since its own model there may be no guide. While the loss overflows,
   * that fit alone leads.
   */
  private State open(State state) {
    List<MeanLoss> working =
        families.losses().stream()
            .map(term -> WorkingResponse.of(term, engine.statistics()))
            .toList();
    Families opening = Families.of(working, problem, engine.statistics());
    Controls controls =
        Controls.first(
            rows().hasExactLosses()
                && !(working.isEmpty() && families.multinomials().isEmpty())
                && working.stream().allMatch(term -> term.loss().shape().isCurvedEverywhere()));
    Survey survey = new Survey(opening, state.x());

    double[] x = state.x();
    if (isHeld
        && families.areAll(Loss.Shape::isCurvedEverywhere)
        && working.equals(families.losses())) {
      // The Hessian's diagonal is all that a survey would find.
      Evaluated plain = at(x, survey.plain(), controls);
      lastDrawn = plain.with(survey.augmentation(plain.diagonal()));
      lastBeside = lastDrawn;
      return reached(state, lastDrawn, controls, true);
    }
    Augmentation first = survey.augmentation(rows().survey(survey), h);
    boolean guesses =
        !working.equals(families.losses()) && Vectors.largestMagnitude(settings.start()) == 0;
    for (int n = 0; guesses && n < MOST_IDLE; n++) {
      Evaluated model = Evaluated.of(x, first, rows().at(opening, first, x), problem, h);
      double[] guess = newton(model, controls, ACCURACY * ACCURACY).point();
      guesses = !Double.isFinite(at(x, first, controls).value());
      x = along(x, guess, length(guesses ? opening : families, x, guess, first));
    }
    return reached(state, at(x, first, controls), controls, true);
  }

  private NewtonStep newton(Evaluated at, Controls controls, double accuracy) {
    return NewtonStep.from(
        at.x(),
        at.gradient(),
        at.unheld(),
        new HessianModel(at, h, isHeld, controls, cancellation),
        h,
        accuracy,
        Math.max(accuracy, ACCURACY),
        cancellation);
  }

  /**
   * With an exact Hessian, it follows the slope down, so that the last steps converge fast (Dembo,
   * Eisenstat and Steihaug, 1982), but not far past the tolerance. Least squares is solved at once,
   * but not far past rounding.
   */
  private double accuracy(Evaluated at, double residual) {
    if (!at.rows().isExact()) {
      return SAMPLED_ACCURACY;
    }
    double wanted;
    if (families.areAll(Loss.Shape.SQUARE::equals)) {
      wanted = Math.max(EXACT_ACCURACY, ACCURACY * ACCURACY * Rounding.FEW / residual);
    } else if (h.hasL1()) {
      wanted = Math.max(OF_WEIGHT * residual, ACCURACY * tolerances.dualResidual() / residual);
    } else {
      wanted = Math.max(Math.sqrt(residual), ACCURACY * tolerances.gap() / residual);
    }
    return Math.min(ACCURACY, wanted);
  }

  private double length(Families of, double[] x, double[] end, Augmentation augmentation) {
    double[] step = Vectors.minus(end, x);
    DoubleUnaryOperator ofRows = rows().slopeAlong(of, augmentation, x, step);
    DoubleUnaryOperator ofTerms = h.slopeAlong(x, step);
    return StepLength.along(
        length -> ofRows.applyAsDouble(length) + ofTerms.applyAsDouble(length), h.reach(x, step));
  }

  private double[] along(double[] x, double[] end, double length) {
    return length == 1 ? end : h.along(x, Vectors.minus(end, x), length);
  }

  private State innerStep(State state, Evaluated at, NewtonStep newton) {
    Controls controls = state.controls();
    // On the driver a search costs less than a gradient, so it goes first unless the model is sure.
    boolean searchIsCheap = isHeld && !families.areAll(Loss.Shape.SQUARE::equals);
    boolean tries =
        controls.whole()
            && (!searchIsCheap
                || (isSmooth && newton.decrease() <= SAME_CURVATURE * Math.abs(at.value())));
    Augmentation augmentation =
        controls.isKept()
            ? at.augmentation()
            : at.augmentation().separatingBelow(SEPARATED_SHARE * allowedGap(at), families);
    double length = 1;
    Evaluated next = tries ? at(newton.point(), augmentation, controls) : at;
    double gain = at.gainTo(next, h);
    boolean suffices =
        searchIsCheap
            ? Math.abs(gain - newton.decrease()) <= SUFFICIENT * newton.decrease()
            : gain >= SUFFICIENT * newton.decrease();
    if (!tries || !suffices) {
      length = length(families, at.x(), newton.point(), at.augmentation());

      controls = controls.redrawing();
      next = at(along(at.x(), newton.point(), length), augmentation, controls);
      gain = at.gainTo(next, h);
    }
    boolean keepsSample =
        isSmooth
            && !next.rows().isExact()
            && Math.max(gain, next.drawnValue() - next.value())
                <= SAME_CURVATURE * Math.abs(next.value());
    boolean gained = gain > Rounding.FEW * at.termSize() && length < StepLength.LONGEST;
    return reached(state, next, controls.after(at, next, length, keepsSample), gained);
  }

  private State outerStep(State state, Evaluated at) {
    // The constraints come last, and all have the same penalty.
    double penalty =
        problem.constraints().isEmpty() ? 0 : at.augmentation().penalties()[families.size() - 1];
    if (penalty * at.totals().violation > SUSPECT) {
      int most = (int) Math.min((double) settings.keptValues() / ROW_VALUES, penalty);
      Optional<Certificate> conflict =
          WorkingSetSettings.conflictNear(at.x(), most, problem, engine, tolerances, cancellation);
      if (conflict.isPresent()) {
        State.Report report =
            new State.Report(
                at.objective(), at.totals().violation, Double.NaN, conflict.get(), true);
        return new State(
            at.x(),
            at.augmentation(),
            state.controls(),
            state.claimed(),
            state.least(),
            MOST_IDLE,
            report);
      }
    }
    Controls controls = state.controls().restarted();
    boolean hopeful =
        at.totals().movement > Rounding.FEW * Rounding.FEW * at.termSize()
            && penalty < MOST_PENALTY;
    return reached(
        state, at(at.x(), at.augmentation().next(families, at), controls), controls, hopeful);
  }

  /**
   * The objective may hold a constant, such as an outlier's size. Two sizes without one may ask for
   * more.
   */
  private double allowedGap(Evaluated at) {
    double robust = Math.abs(problem.termValue(at.x())) + at.totals().lossWithoutOutliers();
    return tolerances.gap() * Math.min(Math.abs(at.objective()), Math.min(at.termSize(), robust));
  }

  private boolean rowsAreSettled(Evaluated at) {
    return Math.abs(at.totals().gap) <= GAP_SHARE * allowedGap(at)
        && at.totals().violation <= tolerances.violation()
        && (!isHeld || hasAllDigits(at));
  }

  /** On the driver, a few more steps give the multipliers as many digits as the objective has. */
  private boolean hasAllDigits(Evaluated at) {
    return at.totals().movement <= tolerances.gap() * allowedGap(at);
  }

  private State reached(State before, Evaluated at, Controls controls, boolean gained) {
    double allowed = allowedGap(at);

    Stationarity near = new Stationarity(at, h, GAP_SHARE * allowed / 10);

    Certificates certificates = new Certificates(families, h, cancellation);
    Certificate certificate = certificates.plain(at);
    boolean bounds =
        near.residual() <= tolerances.dualResidual() && !(certificate instanceof Certificate.None);
    double gap = at.totals().gap + near.drop();
    double residual = Math.max(Math.max(near.residual(), near.ofWeights()), near.slope());
    boolean progressed = gained || residual < before.least() / 2;
    // On the driver, one more step gives the coefficients as many digits as the objective has.
    boolean closes =
        bounds
            && near.ofWeights() <= tolerances.dualResidual()
            && Math.abs(gap) <= 2 * GAP_SHARE * allowed
            && (!isHeld || (near.slope() <= tolerances.gap() && hasAllDigits(at)));
    // Where steps gain nothing, only the checker can tell whether rounding is to blame.
    boolean proves =
        at.totals().violation <= tolerances.violation()
            && !(closes && refinesFirst(before, at, certificates))
            && (closes
                ? residual <= before.claimed() / NEXT_CLAIM
                : !progressed && before.idle() == 0);
    if (proves && !at.isDrawnHere()) {
      // The certificate lists some sampled rows, with their slopes at this very point.
      return reached(
          before,
          at(at.x(), at.augmentation(), controls.redrawing()),
          controls.redrawing(),
          gained);
    }
    // If steps have stalled, the rounding of the fits is in the slopes, and no l1 term takes it up.
    IntPredicate needsRepair = j -> closes ? at.isUnabsorbed(j, h) : at.isLoose(j, h);
    if (proves) {
      certificate =
          closes && before.claimed() == Double.POSITIVE_INFINITY
              ? certificates.sparingly(at, needsRepair)
              : certificates.repaired(at, needsRepair);
    }
    return new State(
        at.x(),
        at.augmentation(),
        controls,
        proves && closes ? residual : before.claimed(),
        progressed ? residual : before.least(),
        progressed ? 0 : before.idle() + 1,
        new State.Report(
            at.objective(),
            at.totals().violation,
            bounds ? at.objective() - gap : Double.NaN,
            certificate,
            proves));
  }

  /** A second solve with the factor of least squares leaves only rounding, and little to repair. */
  private boolean refinesFirst(State before, Evaluated at, Certificates certificates) {
    return Double.isNaN(before.report().bound())
        && at.rows().isExact()
        && families.areAll(Loss.Shape.SQUARE::equals)
        && certificates.isDear(at, j -> at.isUnabsorbed(j, h));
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
