package io.fejer.method.multipliers;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.fejer.certificate.Certificate;

/**
 * All that the method carries from one iteration to the next. The pass at x follows from it.
 *
 * @param claimed the residual at the last claim, which the next must improve on
 * @param least the least residual since the last step that gained beyond rounding
 * @param idle the iterations since then that did not halve it
 */
record State(
    @JsonProperty("x") double[] x,
    @JsonProperty("augmentation") Augmentation augmentation,
    @JsonProperty("controls") Controls controls,
    @JsonProperty("claimed") double claimed,
    @JsonProperty("least") double least,
    @JsonProperty("idle") int idle,
    @JsonProperty("report") Report report) {
  /**
   * What is known at x.
   *
   * @param proves whether the checker is likely to accept the certificate
   */
  record Report(
      @JsonProperty("objective") double objective,
      @JsonProperty("violation") double violation,
      @JsonProperty("bound") double bound,
      @JsonProperty("certificate") Certificate certificate,
      @JsonProperty("proves") boolean proves) {
    static final Report NONE =
        new Report(Double.NaN, Double.NaN, Double.NaN, Certificate.NONE, false);
  }
}
