package io.fejer.report;

import io.fejer.certificate.NamedMultiplier;
import io.fejer.model.Variables;
import io.fejer.solve.Progress;
import io.fejer.storage.CsvWriter;
import io.fejer.storage.Location;
import java.io.IOException;
import java.util.List;

/** The CSV files of a result. */
final class ResultTables {
  private ResultTables() {}

  static void vector(Variables variables, double[] values, Location file) throws IOException {
    try (CsvWriter out = new CsvWriter(file, "variable", "value")) {
      for (int j = 0; j < values.length; j++) {
        out.record(variables.names().get(j), values[j]);
      }
    }
  }

  static void history(List<Progress> history, Location file) throws IOException {
    try (CsvWriter out =
        new CsvWriter(
            file, "iteration", "passes", "seconds", "objective", "violation", "bound", "step")) {
      for (Progress p : history) {
        out.record(
            p.iteration(),
            p.passes(),
            p.seconds(),
            p.objective(),
            p.violation(),
            p.bound(),
            p.change());
      }
    }
  }

  static void multipliers(List<NamedMultiplier> multipliers, Location file) throws IOException {
    try (CsvWriter out = new CsvWriter(file, "source", "row", "side", "multiplier")) {
      for (NamedMultiplier m : multipliers) {
        out.record(m.source(), m.row(), m.side(), m.value());
      }
    }
  }
}
