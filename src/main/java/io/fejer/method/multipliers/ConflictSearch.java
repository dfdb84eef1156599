package io.fejer.method.multipliers;

import io.fejer.engine.Engine;
import io.fejer.engine.Pass;
import io.fejer.model.constraint.Constraint;
import io.fejer.model.constraint.ConstraintRow;
import io.fejer.model.constraint.ViolationScan;
import io.fejer.model.rows.Block;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Copies the constraints that x violates most. Where constraints conflict, the iterates tend to the
 * point of least squared violation, and the rows that it violates conflict among themselves (Chiche
 * and Gilbert, "How the augmented Lagrangian algorithm can deal with an infeasible convex quadratic
 * optimization problem", 2016).
 */
record ConflictSearch(List<Constraint> constraints, double[] x, int most)
    implements Pass<ConflictSearch.Partial> {
  record Violated(int constraint, ConstraintRow row, double violation) implements Serializable {}

  record Partial(List<Violated> rows) implements Serializable {}

  /** The rows of each constraint, in their order. */
  List<List<ConstraintRow>> run(Engine engine) {
    List<Violated> worst = engine.run(this).rows;
    return IntStream.range(0, constraints.size())
        .mapToObj(
            c ->
                worst.stream()
                    .filter(found -> found.constraint == c)
                    .map(Violated::row)
                    .sorted(Comparator.comparingLong(ConstraintRow::position))
                    .toList())
        .toList();
  }

  @Override
  public Partial sweep(int partition, Iterable<Block> blocks) {
    Partial found = new Partial(new ArrayList<>());
    ViolationScan scan = ViolationScan.measuringAll();
    for (Block block : blocks) {
      for (int c = 0; c < constraints.size(); c++) {
        Constraint constraint = constraints.get(c);
        int count = constraint.table() == block.table() ? scan.find(constraint, block, x, 0) : 0;
        for (int n = 0; n < count; n++) {
          int i = scan.row(n);
          found.rows.add(
              new Violated(
                  c,
                  constraint.copy(block, i, x),
                  constraint.worse(0, block, i, scan.side(n), x, scan.excess(n))));
        }
      }
      if (found.rows.size() > 2 * most) {
        trim(found);
      }
    }
    return trim(found);
  }

  private Partial trim(Partial found) {
    found.rows.sort(Comparator.comparingDouble(Violated::violation).reversed());
    found.rows.subList(Math.min(most, found.rows.size()), found.rows.size()).clear();
    return found;
  }

  @Override
  public Partial merge(Partial earlier, Partial later) {
    earlier.rows.addAll(later.rows);
    return trim(earlier);
  }
}
