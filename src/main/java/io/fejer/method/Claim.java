package io.fejer.method;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.fejer.certificate.Certificate;

/** A point that a method asks the checker to judge now, and its certificate. */
public record Claim(
    @JsonProperty("point") double[] point, @JsonProperty("certificate") Certificate certificate) {
  public static final Claim NONE = new Claim(new double[0], Certificate.NONE);

  public boolean isMade() {
    return !(certificate instanceof Certificate.None);
  }
}
