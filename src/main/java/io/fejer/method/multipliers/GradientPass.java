package io.fejer.method.multipliers;

import io.fejer.curvature.RowSample;
import io.fejer.engine.Pass;
import io.fejer.linalg.random.Draws;
import io.fejer.method.Listing;
import io.fejer.model.rows.Block;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The rows' part of the augmented Lagrangian at x: its value, its gradient, the next multipliers,
 * and a sample of its Hessian.
 *
 * @param focus the units in which a row's leverage is taken
 * @param drawsSmooth whether the sample is also of the smooth losses
 * @param capacity the rows of the sample, and quota those of one partition; 0 for no sample
 */
record GradientPass(
    Families families,
    Augmentation augmentation,
    double[] x,
    double[] focus,
    boolean drawsSmooth,
    int capacity,
    int quota,
    int mostListed,
    long seed)
    implements Pass<GradientPass.Partial> {
  /** The figures beside a sampled row. */
  static final int FAMILY = 0;

  static final int WEIGHT = 1;
  static final int SLOPE = 2;
  static final int CURVATURE = 3;
  static final int TARGET = 4;

  /** A sampled row takes about this many bytes. */
  static final int ROW_BYTES = 200;

  /** What some rows gave. */
  record Partial(Totals totals, ColumnTotals columns, List<Listing> listings, RowSample sample)
      implements Serializable {}

  @Override
  public long partialBytes() {
    return (long) ColumnTotals.FIELDS * Double.BYTES * x.length + (long) ROW_BYTES * quota;
  }

  Partial empty(ColumnTotals columns) {
    List<Listing> listings = new ArrayList<>();
    for (int f = 0; f < families.count(); f++) {
      listings.add(new Listing(mostListed));
    }
    return new Partial(new Totals(), columns, listings, emptySample(x.length));
  }

  static RowSample emptySample(int dimension) {
    return new RowSample(dimension, new int[] {1}, TARGET + 1);
  }

  @Override
  public Partial sweep(int partition, Iterable<Block> blocks) {
    Partial found = empty(new ColumnTotals(x.length));
    double[] units = families.constraints().isEmpty() ? new double[0] : augmentation.units();
    List<double[][]> parts =
        families.multinomials().stream().map(own -> own.term().split(x)).toList();
    List<double[][]> foci =
        families.multinomials().stream().map(own -> own.term().split(focus)).toList();
    for (Block block : blocks) {
      for (int m = 0; m < parts.size(); m++) {
        Families.Classes own = families.multinomials().get(m);
        if (own.term().table() == block.table()) {
          ClassRows rows = own.at(block, parts.get(m), augmentation, found.totals);
          rows.addTo(found.totals, found.columns);
          if (drawsSmooth) {
            rows.draw(own.family(), foci.get(m), seed + own.family(), found.sample, quota);
          }
        }
      }
      for (int f : families.in(block)) {
        Envelopes rows = families.describe(f, block, augmentation, units);
        Envelopes.Derivatives own = take(f, rows, found);
        if (drawsSmooth || families.isAugmented(f)) {
          draw(f, rows, own, found.sample);
        }
      }
    }
    found.sample.thin(quota);
    return found;
  }

  /** Summing by block keeps the rounding of a billion terms small. */
  Envelopes.Derivatives take(int f, Envelopes rows, Partial found) {
    Totals totals = new Totals(found.totals);
    Envelopes.Derivatives own = rows.evaluate(x, totals, found.listings.get(f));
    found.columns.add(rows.block.matrix(), 0, rows.weighted(own.slopes()), own.curvatures());
    found.totals.add(totals);
    return own;
  }

  /** Draws rows by their leverage. A rare level's rows have the most. */
  void draw(int f, Envelopes rows, Envelopes.Derivatives own, RowSample sample) {
    Block block = rows.block;
    // Few rows near a kink have curvature.
    double[] lengths = families.isAugmented(f) ? null : block.matrix().productNorms(focus);
    for (int i = 0; i < block.rows(); i++) {
      double length =
          lengths != null
              ? lengths[i]
              : own.curvatures()[i] > 0 ? block.matrix().productNorm(i, focus) : 0;
      if (length > 0) {
        offer(f, rows, own, i, own.curvatures()[i] * length * length, sample);
      }
    }
    sample.endBlock(block.matrix(), quota);
  }

  private void offer(
      int f, Envelopes rows, Envelopes.Derivatives own, int i, double leverage, RowSample sample) {
    long position = rows.block.position() + i;
    double draw = Draws.uniform(seed + f, position);
    if (sample.takes(0, leverage, draw)) {
      double target = families.isLoss(f) ? families.losses().get(f).target().at(rows.block, i) : 0;
      sample.add(
          i,
          position,
          0,
          leverage,
          draw,
          f,
          rows.weights[i],
          own.slopes()[i],
          own.curvatures()[i],
          target);
      if (sample.size() > 2L * quota) {
        sample.endBlock(rows.block.matrix(), quota);
      }
    }
  }

  @Override
  public Partial merge(Partial earlier, Partial later) {
    earlier.totals.add(later.totals);
    earlier.columns.add(later.columns);
    for (int f = 0; f < families.size(); f++) {
      earlier.listings.get(f).add(later.listings.get(f));
    }
    earlier.sample.add(later.sample, capacity);
    return earlier;
  }
}
