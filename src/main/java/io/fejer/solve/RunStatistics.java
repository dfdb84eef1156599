package io.fejer.solve;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.fejer.engine.PartitionWork;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a run has done so far. A checkpoint holds it beside the method's state. The history has one
 * entry for each iteration.
 */
record RunStatistics(
    @JsonProperty("passes") long passes,
    @JsonProperty("seconds") double seconds,
    @JsonProperty("history") List<Progress> history,
    @JsonProperty("work") List<PartitionWork> work,
    @JsonProperty("maxStaleness") int maxStaleness) {
  static final RunStatistics EMPTY = new RunStatistics(0, 0, List.of(), List.of(), 0);

  /** The work in this course and then some more. Work in other partitions cannot be added up. */
  List<PartitionWork> workWith(List<PartitionWork> more) {
    return work.size() != more.size()
        ? more
        : IntStream.range(0, more.size()).mapToObj(p -> work.get(p).plus(more.get(p))).toList();
  }
}
