package io.fejer.method.multipliers;

import io.fejer.engine.Engine;
import io.fejer.method.Evaluation;
import io.fejer.model.Problem;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs the pass at a point, unless that was the last one. It holds nothing that a resumed run
 * cannot make again.
 */
final class Evaluator {
  private final MultipliersSettings settings;
  private final Problem problem;
  private final Engine engine;
  private final List<RowFamily> families;
  private final DriverTerms h;
  private @Nullable GradientPass lastPass;
  private @Nullable Evaluated lastDrawn;
  private @Nullable Evaluated lastBeside;

  Evaluator(
      MultipliersSettings settings,
      Problem problem,
      Engine engine,
      List<RowFamily> families,
      DriverTerms h) {
    this.settings = settings;
    this.problem = problem;
    this.engine = engine;
    this.families = families;
    this.h = h;
  }

  /**
   * What is known at x. Where the controls keep an earlier sample, the pass sums only the value and
   * the gradient, which takes a fraction of the time.
   */
  @SuppressWarnings("ReferenceEquality") // Equal arrays would only cost a pass.
  Evaluated at(double[] x, Augmentation augmentation, Controls controls, int level) {
    if (!controls.isKept() || Arrays.equals(x, controls.drawnAt())) {
      return drawing(controls.isKept() ? controls.drawnAt() : x, augmentation, level);
    }
    Evaluated drawn = drawing(controls.drawnAt(), augmentation, level);
    if (lastBeside == null || lastBeside.x() != x) {
      lastBeside = drawn.movedTo(x, Evaluation.slope(problem, engine, x, 0), problem, h);
    }
    return lastBeside;
  }

  @SuppressWarnings("ReferenceEquality")
  private Evaluated drawing(double[] x, Augmentation augmentation, int level) {
    if (lastDrawn == null
        || lastPass == null
        || lastPass.x() != x
        || lastPass.augmentation() != augmentation
        || lastPass.level() != level) {
      GradientPass pass =
          new GradientPass(
              families,
              augmentation,
              x,
              h.cornered(x),
              settings.keptValues(),
              level,
              settings.seed(),
              engine.partitions());
      lastBeside = null;
      lastDrawn = Evaluated.of(x, engine.run(pass), problem, h);
      lastPass = pass;
    }
    return lastDrawn;
  }
}
