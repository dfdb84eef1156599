package io.fejer.solve.checkpoint;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * Whose checkpoint a file is.
 *
 * @param problem the digest of the problem without its rows
 * @param settings the digest of the method's settings
 * @param rows the engine's fingerprint of the rows
 * @param partitions the number of rows in each partition
 */
record Header(
    @JsonProperty("method") String method,
    @JsonProperty("problem") String problem,
    @JsonProperty("settings") String settings,
    @JsonProperty("rows") long rows,
    @JsonProperty("partitions") long[] partitions) {}
