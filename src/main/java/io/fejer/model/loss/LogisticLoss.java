package io.fejer.model.loss;

/** log(1 + exp(-y fit)), where y is 1 for a positive target and -1 otherwise. */
public record LogisticLoss() implements Loss {
  @Override
  public double value(double fit, double target) {
    double margin = target > 0 ? fit : -fit;
    return Math.max(0, -margin) + log1p(Math.exp(-Math.abs(margin)));
  }

  /**
   * log(1 + x), to full precision for small x too. The JDK's own is many times slower than its log.
   */
  public static double log1p(double x) {
    double sum = 1 + x;
    return Math.log(sum) + (x - (sum - 1)) / sum;
  }

  @Override
  public double slope(double fit, double target) {
    return target > 0 ? -1 / (1 + Math.exp(fit)) : 1 / (1 + Math.exp(-fit));
  }

  @Override
  public boolean isDifferentiable() {
    return true;
  }
}
