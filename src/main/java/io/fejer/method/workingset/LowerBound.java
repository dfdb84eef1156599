package io.fejer.method.workingset;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.fejer.certificate.Certificate;
import io.fejer.certificate.Multipliers;

/** A certificate, and the bound that the method expects the checker to get from it. */
record LowerBound(
    @JsonProperty("value") double value,
    @JsonProperty("certificate") Certificate.Bound certificate) {
  static LowerBound none(Plan plan) {
    return new LowerBound(
        Double.NEGATIVE_INFINITY, new Certificate.Bound(Multipliers.zero(plan.problem()), 0));
  }
}
