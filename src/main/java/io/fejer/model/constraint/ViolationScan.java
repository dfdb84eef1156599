package io.fejer.model.constraint;

import io.fejer.model.rows.Block;

/**
 * The inequalities of a block whose excess is above a level or is NaN, by side and then by row.
 * Nearly all rows hold, so finding the others is most of what a pass does. One instance serves the
 * blocks of one sweep in turn.
 */
public final class ViolationScan {
  private final boolean skips;
  private int[] candidates = {};
  private double[] measures = {};
  private int[] slots = {};
  private double[] excesses = {};
  private int count;

  private ViolationScan(boolean skips) {
    this.skips = skips;
  }

  /** Measures every row, as an audit must. */
  public static ViolationScan measuringAll() {
    return new ViolationScan(false);
  }

  /**
   * Finds the same to the bit, but skips the rows that their {@link SafeScreening} proves to hold.
   */
  public static ViolationScan skippingSafeRows() {
    return new ViolationScan(true);
  }

  /** Searches a block, and returns how many there are. */
  public int find(Constraint constraint, Block block, double[] x, double level) {
    int rows = block.rows();
    if (rows > candidates.length) {
      candidates = new int[rows];
      measures = new double[rows];
      slots = new int[2 * rows];
      excesses = new double[2 * rows];
    }
    int found =
        skips && SafeScreening.suits(block)
            ? block
                .memo()
                .of(constraint, SafeScreening.class, () -> new SafeScreening(constraint))
                .findAbove(block, x, level, candidates, measures)
            : constraint.findAbove(block, x, level, candidates, measures);
    count = 0;
    for (int side = 0; side < constraint.sides(); side++) {
      for (int n = 0; n < found; n++) {
        int i = candidates[n];
        double excess = constraint.excess(block, i, side, measures[i]);
        if (!(excess <= level)) {
          slots[count] = 2 * i + side;
          excesses[count++] = excess;
        }
      }
    }
    return count;
  }

  public int row(int n) {
    return slots[n] >> 1;
  }

  public int side(int n) {
    return slots[n] & 1;
  }

  public double excess(int n) {
    return excesses[n];
  }
}
