package io.fejer.method.diagnosis;

import io.fejer.engine.Engine;
import io.fejer.engine.Pass;
import io.fejer.linalg.Rounding;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.method.HeldRows;
import io.fejer.model.ObjectiveParts;
import io.fejer.model.Problem;
import io.fejer.model.loss.Loss;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.loss.MultinomialLoss;
import io.fejer.model.loss.Softmax;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.DataStatistics;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The rows that hold a fit in place: those of its constraints and maxima, and those of its losses
 * that have not vanished at x.
 *
 * @param floors for each loss and then each multinomial, the value up to which a row that never
 *     reaches zero has vanished; or -1
 * @param others the tables of the constraints and the maxima
 */
record Probe(
    List<MeanLoss> losses,
    List<MultinomialLoss> multinomials,
    double[] scales,
    double[] floors,
    Set<Integer> others,
    double[] x)
    implements Serializable {
  /**
   * A row feels a direction if their product is this share of its terms, which is well beyond the
   * direction's error.
   */
  private static final double FELT = 1e-7;

  static Probe of(
      Problem problem, DataStatistics statistics, double[] x, double objective, double gap) {
    ObjectiveParts parts = ObjectiveParts.of(problem);
    List<MeanLoss> losses = parts.withLimits();
    double[] floors = Vectors.filled(losses.size() + parts.multinomials().size(), -1);
    for (int m = 0; m < parts.multinomials().size(); m++) {
      floors[losses.size() + m] = floor(objective / parts.multinomials().get(m).weight(), gap);
    }
    for (int l = 0; l < parts.losses().size(); l++) {
      MeanLoss term = losses.get(l);
      if (term.loss().shape() == Loss.Shape.CURVED) {
        floors[l] = floor(objective / term.weight(), gap);
      }
    }
    Set<Integer> others = new HashSet<>();
    problem.constraints().forEach(constraint -> others.add(constraint.table()));
    parts.maxima().forEach(term -> others.add(term.table()));
    return new Probe(
        losses,
        parts.multinomials(),
        losses.stream().mapToDouble(term -> term.scale(statistics)).toArray(),
        floors,
        others,
        x);
  }

  private static double floor(double mean, double gap) {
    return mean <= Rounding.FEW ? Double.POSITIVE_INFINITY : gap * mean;
  }

  /**
   * Without a reference class, no loss feels a variable's copies move together. That was asked for,
   * so these rows hold them.
   */
  List<Row> commonShifts() {
    List<Row> rows = new ArrayList<>();
    for (MultinomialLoss term : multinomials) {
      for (int j = 0; term.reference() < 0 && j < term.copies().width(); j++) {
        int own = j;
        rows.add(
            new Row(
                term.copies().slices().stream().mapToInt(slice -> slice.start() + own).toArray(),
                Vectors.filled(term.classes(), 1)));
      }
    }
    return rows;
  }

  /**
   * Offers the contrasts between each row's own class and those that have not vanished beside it.
   */
  private void offerContrasts(int m, Block block, double[] direction, Spanning found) {
    MultinomialLoss term = multinomials.get(m);
    double[][] fits = term.fits(block.matrix(), term.split(x));
    double[][] moves = term.fits(block.matrix(), term.split(direction));
    double[] p = new double[fits.length];
    for (int i = 0; i < block.rows() && !found.isFull(); i++) {
      int y = term.classOf(block, i);
      Softmax.toChances(MultinomialLoss.gather(fits, i, p), y);
      for (int c = 0; c < p.length && term.rowWeight().at(block, i) > 0; c++) {
        if (moves[c][i] != moves[y][i] && p[c] > floors[losses.size() + m]) {
          Row a = term.contrast(block.matrix().row(i), c, y);
          if (Math.abs(a.dot(direction)) > FELT * a.magnitude(direction)) {
            found.offer(a);
          }
        }
      }
    }
  }

  boolean canVanish() {
    return Arrays.stream(floors).anyMatch(floor -> floor >= 0);
  }

  Probe withEveryRow() {
    return new Probe(losses, multinomials, scales, Vectors.filled(floors.length, -1), others, x);
  }

  /**
   * A weight for each row, which is 0 if it holds nothing. Those of least squares are its own, so
   * its factor serves.
   */
  private double[] weights(Block block) {
    double[] weights =
        Vectors.filled(
            block.rows(),
            others.contains(block.table()) ? Arrays.stream(scales).max().orElse(1) : 0);
    for (int l = 0; l < losses.size(); l++) {
      MeanLoss term = losses.get(l);
      if (term.table() == block.table()) {
        double[] fits = new double[floors[l] >= 0 ? block.rows() : 0];
        if (floors[l] >= 0) {
          term.fits(block, x, fits);
        }
        for (int i = 0; i < weights.length; i++) {
          boolean vanished =
              floors[l] >= 0
                  && term.loss().hasVanished(fits[i], term.target().at(block, i), floors[l]);
          weights[i] += vanished ? 0 : scales[l] * term.rowWeight().at(block, i);
        }
      }
    }
    return weights;
  }

  double[] weights(HeldRows held) {
    Block first = held.blocks().iterator().next();
    if (first.rows() == held.rows().rows()) {
      return weights(first);
    }
    double[] all = new double[held.rows().rows()];
    for (Block block : held.blocks()) {
      System.arraycopy(weights(block), 0, all, held.start(block.table()), block.rows());
    }
    return all;
  }

  /** Some rows that feel a direction, in one pass. It reads a table only until it has enough. */
  List<Row> rowsFeeling(double[] direction, Engine engine) {
    return engine.run(new Search(this, direction)).rows;
  }

  private record Search(Probe probe, double[] direction) implements Pass<Spanning> {
    @Override
    public Spanning sweep(int partition, Iterable<Block> blocks) {
      Spanning found = new Spanning(direction);
      double[] magnitudes = new double[Block.MAX_ROWS];
      for (Block block : blocks) {
        for (int m = 0; m < probe.multinomials.size(); m++) {
          if (probe.multinomials.get(m).table() == block.table()) {
            probe.offerContrasts(m, block, direction, found);
          }
        }
        double[] weights = probe.weights(block);
        if (Vectors.largestMagnitude(weights) > 0) {
          double[] products = block.matrix().multiply(direction);
          block.matrix().magnitudes(direction, magnitudes);
          for (int i = 0; i < weights.length && !found.isFull(); i++) {
            if (weights[i] > 0 && Math.abs(products[i]) > FELT * magnitudes[i]) {
              found.offer(block.matrix().row(i));
            }
          }
        }
        if (found.isFull()) {
          break;
        }
      }
      return found;
    }

    /** Its rows are about as many as the variables, at most. */
    @Override
    public long partialBytes() {
      return (long) Double.BYTES * direction.length;
    }

    @Override
    public Spanning merge(Spanning earlier, Spanning later) {
      later.rows.forEach(earlier::offer);
      return earlier;
    }
  }

  /**
   * Rows that are likely to span some columns: the first few for each column, wherever they are,
   * and as many again.
   */
  private static final class Spanning implements Serializable {
    private static final int EACH = 4;

    private final List<Row> rows = new ArrayList<>();
    private final byte[] wanted;
    private long missing;
    private long spare;

    Spanning(double[] direction) {
      wanted = new byte[direction.length];
      for (int j = 0; j < wanted.length; j++) {
        wanted[j] = (byte) (direction[j] == 0 ? 0 : EACH);
        missing += wanted[j];
      }
      spare = missing;
    }

    boolean isFull() {
      return missing == 0 && spare <= 0;
    }

    void offer(Row row) {
      long before = missing;
      for (int n = 0; n < row.values().length; n++) {
        if (row.values()[n] != 0 && wanted[row.index(n)] > 0) {
          wanted[row.index(n)]--;
          missing--;
        }
      }
      if (missing < before || spare-- > 0) {
        rows.add(row);
      }
    }
  }
}
