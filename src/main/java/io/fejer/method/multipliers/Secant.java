package io.fejer.method.multipliers;

import com.fasterxml.jackson.annotation.JsonProperty;

/** A step, and the change that it made in the gradient. */
record Secant(@JsonProperty("step") double[] step, @JsonProperty("change") double[] change) {}
