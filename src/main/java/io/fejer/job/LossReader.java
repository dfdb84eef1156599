package io.fejer.job;

import io.fejer.model.loss.AbsoluteLoss;
import io.fejer.model.loss.GammaLoss;
import io.fejer.model.loss.HingeLoss;
import io.fejer.model.loss.HuberLoss;
import io.fejer.model.loss.LogisticLoss;
import io.fejer.model.loss.Loss;
import io.fejer.model.loss.MaxAbsolute;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.loss.Offset;
import io.fejer.model.loss.PoissonLoss;
import io.fejer.model.loss.QuantileLoss;
import io.fejer.model.loss.ShortfallLoss;
import io.fejer.model.loss.SquaredLoss;
import io.fejer.model.loss.Tail;
import io.fejer.model.loss.TweedieLoss;
import io.fejer.table.Rule;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a loss that is a mean over rows, for the objective or for a limit. */
final class LossReader {
  static final String CVAR = "cvar";
  static final String MAX_ABSOLUTE = "max-absolute";

  private static final Range POWER = new Range(p -> p > 1 && p < 2, "a number between 1 and 2");

  /** How to read a loss's own keys, and what its targets must be. */
  private record Kind(Function<Section, Loss> loss, Rule targets) {}

  private static final Map<String, Kind> KINDS = new LinkedHashMap<>();

  static {
    KINDS.put("squared", new Kind(s -> new SquaredLoss(), Rule.FINITE));
    KINDS.put("absolute", new Kind(s -> new AbsoluteLoss(), Rule.FINITE));
    KINDS.put(
        "quantile",
        new Kind(s -> new QuantileLoss(s.number("level", Range.FRACTION, 0.5)), Rule.FINITE));
    KINDS.put(
        "huber", new Kind(s -> new HuberLoss(s.number("delta", Range.POSITIVE, 1)), Rule.FINITE));
    KINDS.put("hinge", new Kind(s -> new HingeLoss(), Rule.LABEL));
    KINDS.put("logistic", new Kind(s -> new LogisticLoss(), Rule.LABEL));
    KINDS.put("poisson", new Kind(s -> new PoissonLoss(), Rule.NONNEGATIVE));
    KINDS.put("gamma", new Kind(s -> new GammaLoss(), Rule.POSITIVE));
    KINDS.put(
        "tweedie", new Kind(s -> new TweedieLoss(s.number("power", POWER)), Rule.NONNEGATIVE));
  }

  private LossReader() {}

  static Set<String> types() {
    return KINDS.keySet();
  }

  static MeanLoss read(Entry entry, String type, double weight) {
    Kind kind = Objects.requireNonNull(KINDS.get(type));
    return mean(entry, kind.loss.apply(entry.section()), kind.targets, weight);
  }

  static MeanLoss mean(Entry entry, Loss loss, Rule targets, double weight) {
    return new MeanLoss(
        entry.table(),
        loss,
        entry.column("target", targets),
        entry.rowWeight(),
        weight,
        offset(entry));
  }

  static double tailLevel(Entry entry) {
    return entry.section().number("level", Range.FRACTION);
  }

  /** The mean in a {@link Tail}, before its rows gain the threshold. */
  static MeanLoss shortfall(Entry entry, double weight) {
    return new MeanLoss(
        entry.table(),
        new ShortfallLoss(),
        entry.column("target", Rule.FINITE, 0),
        entry.rowWeight(),
        weight / (1 - tailLevel(entry)),
        offset(entry));
  }

  static MaxAbsolute maximum(Entry entry, double weight) {
    return new MaxAbsolute(
        entry.table(), entry.column("target", Rule.FINITE), weight, offset(entry));
  }

  private static @Nullable Offset offset(Entry entry) {
    boolean hasOffset = entry.section().has("offset");
    return entry.section().has("exposure") || hasOffset
        ? new Offset(
            entry.column("offset", Rule.FINITE, 0), entry.column("exposure", Rule.POSITIVE, 1))
        : null;
  }
}
