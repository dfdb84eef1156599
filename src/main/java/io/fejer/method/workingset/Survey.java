package io.fejer.method.workingset;

import io.fejer.engine.Pass;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.model.constraint.ViolationScan;
import io.fejer.model.loss.CustomLoss;
import io.fejer.model.loss.RowSum;
import io.fejer.model.rows.Block;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The method's pass: the exact objective and violation at x, and the rows that matter near it. */
record Survey(
    double[] x,
    double[] units,
    List<FamilyQuery> families,
    List<LossQuery> losses,
    List<CustomLoss> customLosses,
    Budget budget)
    implements Pass<Survey.Findings> {
  /** The answers, in the order of the queries. */
  record Findings(List<Violators> families, List<LossSample> losses, List<Cut> cuts)
      implements Serializable {
    /** The rows to keep for each family, and then the cut of each user's loss. */
    List<List<KeptRow>> rows() {
      return Stream.concat(
              families.stream().map(Violators::rows),
              cuts.stream()
                  .map(
                      cut ->
                          List.of(
                              KeptRow.of(
                                  0,
                                  Row.dense(cut.slope),
                                  Double.NEGATIVE_INFINITY,
                                  cut.offset,
                                  0))))
          .toList();
    }
  }

  /**
   * A user's loss, unscaled, is at least {@code slope.x - offset}; and its value at the pass's
   * point.
   */
  record Cut(double[] slope, double offset, double value) implements Serializable {}

  @Override
  public Findings sweep(int partition, Iterable<Block> blocks) {
    List<Violators> violators =
        families.stream().map(query -> new Violators(query, budget)).toList();
    List<LossSampler> samplers = losses.stream().map(query -> new LossSampler(query, x)).toList();
    List<RowSum> sums = customLosses.stream().map(unused -> new RowSum(x.length)).toList();
    ViolationScan scan = ViolationScan.skippingSafeRows();
    for (Block block : blocks) {
      for (int f = 0; f < families.size(); f++) {
        if (families.get(f).family().constraint().table() == block.table()) {
          violators.get(f).take(families.get(f), block, x, units, scan);
        }
      }
      for (int l = 0; l < losses.size(); l++) {
        if (losses.get(l).term().table() == block.table()) {
          samplers.get(l).take(block);
        }
      }
      for (int c = 0; c < customLosses.size(); c++) {
        if (customLosses.get(c).table() == block.table()) {
          customLosses.get(c).accumulate(block, x, 0, sums.get(c));
        }
      }
    }
    return new Findings(
        violators.stream().map(Violators::finish).toList(),
        samplers.stream().map(LossSampler::finish).toList(),
        sums.stream()
            .map(
                sum ->
                    new Cut(
                        sum.subgradient(),
                        Vectors.dot(sum.subgradient(), x) - sum.value(),
                        sum.value()))
            .toList());
  }

  /** Changes neither argument, since a late result is merged again in the next iteration. */
  @Override
  public Findings merge(Findings a, Findings b) {
    return new Findings(
        each(families, f -> a.families.get(f).merge(b.families.get(f), families.get(f))),
        each(losses, l -> a.losses.get(l).merge(b.losses.get(l), losses.get(l).rows())),
        each(customLosses, c -> sum(a.cuts.get(c), b.cuts.get(c))));
  }

  private static Cut sum(Cut a, Cut b) {
    return new Cut(Vectors.plus(a.slope, 1, b.slope), a.offset + b.offset, a.value + b.value);
  }

  private static <T> List<T> each(List<?> queries, IntFunction<T> answer) {
    return IntStream.range(0, queries.size()).mapToObj(answer).toList();
  }
}
