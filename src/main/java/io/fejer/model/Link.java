package io.fejer.model;

/** How a loss's t = a.x + offset + log(exposure) becomes a prediction. */
public enum Link {
  IDENTITY,
  LOG,
  LOGIT;

  /** The link of a loss with this type in a job. */
  public static Link of(String loss) {
    return switch (loss) {
      case "poisson", "gamma", "tweedie" -> LOG;
      case "logistic" -> LOGIT;
      default -> IDENTITY;
    };
  }

  /** The prediction at t. StrictMath gives the same bits on every executor. */
  public double inverse(double t) {
    return switch (this) {
      case IDENTITY -> t;
      case LOG -> StrictMath.exp(t);
      case LOGIT -> 1 / (1 + StrictMath.exp(-t));
    };
  }
}
