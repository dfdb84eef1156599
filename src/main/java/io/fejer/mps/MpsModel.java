package io.fejer.mps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What an MPS file says, with the format's rules for what it leaves unsaid. */
public final class MpsModel {
  /** One unit in the last of six digits, the fewest that writers print. */
  private static final double PRINTED_ROUNDING = 1e-5;

  /** What cancellation leaves of an entry that should be zero, beside its diagonal's size. */
  private static final double COMPUTED_ROUNDING = 1e-14;

  /** A row of type N, L, G or E. What the file has not given is NaN. */
  public static final class Row {
    public final char type;
    public final Map<Integer, Double> coefficients = new TreeMap<>();
    double rightSide = Double.NaN;
    double range = Double.NaN;

    Row(char type) {
      this.type = type;
    }

    public double side() {
      return Double.isNaN(rightSide) ? 0 : rightSide;
    }

    public double lower() {
      if (type == 'L') {
        return Double.isNaN(range) ? Double.NEGATIVE_INFINITY : side() - Math.abs(range);
      }
      return type == 'E' && range < 0 ? side() + range : side();
    }

    public double upper() {
      if (type == 'G') {
        return Double.isNaN(range) ? Double.POSITIVE_INFINITY : side() + Math.abs(range);
      }
      return type == 'E' && range > 0 ? side() + range : side();
    }
  }

  /** A variable. A bound that the file has not given is NaN. */
  public static final class Column {
    public final int index;
    public double givenLower = Double.NaN;
    double givenUpper = Double.NaN;

    Column(int index) {
      this.index = index;
    }

    /** A negative upper bound takes the default lower bound of zero away. */
    public double lower() {
      if (Double.isNaN(givenLower)) {
        return givenUpper < 0 ? Double.NEGATIVE_INFINITY : 0;
      }
      return givenLower;
    }

    public double upper() {
      return Double.isNaN(givenUpper) ? Double.POSITIVE_INFINITY : givenUpper;
    }
  }

  public final Map<String, Row> rows = new LinkedHashMap<>();
  public final Map<String, Column> columns = new LinkedHashMap<>();

  /** The entries of Q in x'Qx / 2, both above and below the diagonal, by row and column. */
  public final Map<List<Integer>, Double> quadratic = new HashMap<>();

  /** The readings that the user should know of. */
  public final Set<String> notices = new LinkedHashSet<>();

  /** What may be a mistake in the file. */
  public final List<String> warnings = new ArrayList<>();

  public @Nullable Row objective;
  public boolean maximize;

  /**
   * Gives two mirrored entries of Q their mean, where only rounding parts them. That leaves x'Qx as
   * it is. A larger difference stays, since it may be a triangle that was taken for the whole.
   */
  void symmetrize() {
    for (List<Integer> at : List.copyOf(quadratic.keySet())) {
      int i = at.get(0);
      int j = at.get(1);
      double here = q(i, j);
      double mirrored = q(j, i);
      double rounding =
          PRINTED_ROUNDING * Math.max(Math.abs(here), Math.abs(mirrored))
              + COMPUTED_ROUNDING * Math.sqrt(Math.abs(q(i, i) * q(j, j)));
      if (here != mirrored && Math.abs(here - mirrored) <= rounding) {
        quadratic.put(at, (here + mirrored) / 2);
        quadratic.put(List.of(j, i), (here + mirrored) / 2);
      }
    }
  }

  private double q(int i, int j) {
    return quadratic.getOrDefault(List.of(i, j), 0.0);
  }

  public List<String> variables() {
    return new ArrayList<>(columns.keySet());
  }
}
