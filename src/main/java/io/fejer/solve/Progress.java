package io.fejer.solve;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * One iteration, as the method saw it, in the user's sense. What is not known is NaN. Part of the
 * API.
 *
 * @param seconds the solving time so far
 * @param change the relative change that {@code stop.step} is compared with
 */
public record Progress(
    @JsonProperty("iteration") long iteration,
    @JsonProperty("passes") long passes,
    @JsonProperty("seconds") double seconds,
    @JsonProperty("objective") double objective,
    @JsonProperty("violation") double violation,
    @JsonProperty("bound") double bound,
    @JsonProperty("change") double change) {}
