package io.fejer.method.workingset;

import io.fejer.linalg.Ranks;
import io.fejer.model.constraint.ConstraintRow;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** The distinct rows with the highest scores, up to a fixed number, in the order that they came. */
final class Shortlist implements Serializable {
  private final int capacity;
  private DistinctRows rows = new DistinctRows(0);
  private double[] scores = new double[16];
  private double threshold = Double.NEGATIVE_INFINITY;

  Shortlist(int capacity) {
    this.capacity = capacity;
  }

  /** Whether a row with this score is worth copying. */
  boolean wants(double score) {
    return score > threshold;
  }

  double threshold() {
    return threshold;
  }

  void add(double score, ConstraintRow row) {
    if (rows.add(row)) {
      scoreLast(score);
    }
    if (rows.size() >= 2 * capacity) {
      trim();
    }
  }

  private void scoreLast(double score) {
    int place = rows.size() - 1;
    if (place == scores.length) {
      scores = Arrays.copyOf(scores, 2 * place + 1);
    }
    scores[place] = Double.isNaN(score) ? Double.POSITIVE_INFINITY : score;
  }

  /** Keeps no more rows than the capacity. */
  Shortlist trim() {
    if (rows.size() < capacity) {
      return this;
    }
    DistinctRows all = rows;
    int[] best = Ranks.highest(scores, all.size(), capacity);
    rows = new DistinctRows(capacity);
    threshold = Double.POSITIVE_INFINITY;
    for (int n = 0; n < best.length; n++) {
      rows.add(all, best[n]);
      scores[n] = scores[best[n]];
      threshold = Math.min(threshold, scores[n]);
    }
    return this;
  }

  /** A new list with the best of both, up to this many rows. */
  Shortlist merge(Shortlist other, int count) {
    Shortlist merged = new Shortlist(count);
    for (Shortlist list : List.of(this, other)) {
      for (int n = 0; n < list.rows.size(); n++) {
        if (merged.rows.add(list.rows, n)) {
          merged.scoreLast(list.scores[n]);
        }
      }
    }
    return merged.trim();
  }

  List<ConstraintRow> rows() {
    return rows.list();
  }
}
