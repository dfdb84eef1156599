package io.fejer.experiment.image;

import io.fejer.model.BadInputException;
import java.util.List;

/**
 * The best steps (a, a0) in Tables 1, 2 and 3 of the fixed-point paper. Each row of a table here is
 * a transform, with the pairs for the delays 0, 1 and 3. For longer delays all are (0.9, 0.9).
 */
public enum PaperTable {
  CAFE(
      "astronaut.png",
      new double[][] {
        {0.7, 0.5, 0.9, 0.9, 0.9, 0.9},
        {0.5, 0.3, 0.9, 0.9, 0.9, 0.9},
        {0.7, 0.2, 0.5, 0.7, 0.9, 0.9},
        {0.5, 0.1, 0.4, 0.5, 0.9, 0.8},
        {0.9, 0.1, 0.2, 0.5, 0.9, 0.8}
      }),
  BLUE_LAGOON(
      "coffee.png",
      new double[][] {
        {0.6, 0.3, 0.9, 0.9, 0.9, 0.9},
        {0.7, 0.3, 0.9, 0.9, 0.9, 0.9},
        {0.9, 0.2, 0.3, 0.9, 0.9, 0.9},
        {0.9, 0.1, 0.2, 0.7, 0.8, 0.8},
        {0.9, 0.1, 0.4, 0.2, 0.9, 0.6}
      }),
  PAGODA(
      "chelsea.png",
      new double[][] {
        {0.5, 0.2, 0.7, 0.8, 0.9, 0.9},
        {0.9, 0.3, 0.8, 0.9, 0.9, 0.9},
        {0.8, 0.2, 0.9, 0.5, 0.9, 0.9},
        {0.9, 0.1, 0.3, 0.3, 0.8, 0.7},
        {0.9, 0.1, 0.2, 0.5, 0.9, 0.6}
      });

  /** The delays that the tables have. */
  public static final List<Integer> DELAYS = List.of(0, 1, 3, 5, 10, 20);

  /** The paper's limit. */
  private static final int ITERATIONS = 500;

  /** Both a and a0 at a delay of 5 or more. */
  private static final double LONGEST = 0.9;

  private final String standIn;

  // It is never written to, nor given out.
  @SuppressWarnings("ImmutableEnumChecker")
  private final double[][] steps;

  PaperTable(String standIn, double[][] steps) {
    this.standIn = standIn;
    this.steps = steps;
  }

  public static PaperTable numbered(int number) {
    if (number < 1 || number > values().length) {
      throw new BadInputException("--table must be 1, 2 or 3, not " + number);
    }
    return values()[number - 1];
  }

  /** The shipped photograph that stands in for the paper's, which is not available. */
  public String standIn() {
    return standIn;
  }

  /** The run with the table's best step at this delay, or at the next above. */
  public Inpainting best(Transform transform, int delay) {
    double[] row =
        switch (transform) {
          case ROWS -> steps[0];
          case COLUMNS -> steps[1];
          case HAAR -> steps[2];
          case TV -> steps[3];
          case HAAR_TV -> steps[4];
        };
    int at = 2 * (int) DELAYS.stream().filter(shorter -> shorter < delay).count();
    return at < row.length
        ? new Inpainting(transform, delay, row[at], row[at + 1], ITERATIONS)
        : new Inpainting(transform, delay, LONGEST, LONGEST, ITERATIONS);
  }
}
