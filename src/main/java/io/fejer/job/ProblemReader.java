package io.fejer.job;

import io.fejer.model.Problem;
import java.util.List;

/** Reads the part of a job that states the problem. Its variables are known from the start. */
interface ProblemReader {
  Space space();

  /** The number of variables, with those that users never see. */
  default int dimension() {
    return space().count();
  }

  /** Reads the problem, once the rest of the job has been read. */
  Problem read();

  /** What the user should check in how the problem was read. */
  default List<String> warnings() {
    return List.of();
  }
}
