package io.fejer.table;

import io.fejer.engine.Scan;
import io.fejer.engine.TableScanner;
import io.fejer.model.BadInputException;
import io.fejer.model.LinearPredictor;
import io.fejer.model.rows.Table;
import io.fejer.model.rows.TableStatistics;
import io.fejer.storage.Location;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;

/**
 * The file, or the folder of files, that receives predictions. They are written to one side, so a
 * refusal leaves nothing behind, and an earlier output as it was.
 *
 * @param single whether the target is one file
 */
public record PredictionFiles(Location target, boolean single, boolean parquet) {
  private static final Pattern PART = Pattern.compile("part-\\d{5}\\.(csv|parquet)");

  /** Runs a scan on the engine that the user chose. */
  public interface Runner {
    <R extends Serializable> TableScanner.Outcome<R> scan(Table table, Scan<R> scan);
  }

  /**
   * What was written.
   *
   * @param blank the rows that have no prediction, since they lack a value
   * @param notices what was found out about the data's layout
   */
  public record Tally(long rows, long blank, List<String> notices, List<String> warnings) {}

  /** Whether the target is free, or holds nothing but earlier predictions. */
  public boolean isReplaceable() throws IOException {
    if (!target.exists()) {
      return true;
    }
    FileStatus[] content = target.fileSystem().listStatus(target.path());
    if (target.isFolder()
        && (single
            || !Stream.of(content)
                .allMatch(
                    file -> file.isFile() && PART.matcher(file.getPath().getName()).matches()))) {
      return false;
    }
    if (Stream.of(content).allMatch(file -> file.getLen() == 0)) {
      return true;
    }
    try {
      List<String> columns = FileSource.of(target).columnsOtherThan(Set.of());
      return !columns.isEmpty()
          && columns.get(columns.size() - 1).matches(LinearPredictor.OUTPUT + "(@[\\d.]+)?");
    } catch (BadInputException e) {
      return false;
    }
  }

  /** Predicts for every row of a source, in order, after the columns that are kept. */
  public Tally write(
      Scorer scorer, Source source, List<String> kept, boolean unseenAsReference, Runner runner) {
    Table table = source.table(scorer.selection(kept, unseenAsReference));
    List<String> outputs = scorer.predictor().outputs();
    SheetFormat format =
        new SheetFormat(
            parquet,
            Stream.concat(kept.stream(), outputs.stream()).toList(),
            Stream.concat(source.kinds(kept).stream(), outputs.stream().map(name -> CellKind.REAL))
                .toList());
    Location staging = target.sibling(".writing-" + UUID.randomUUID());
    PredictionScan scan = new PredictionScan(scorer, format, kept.size(), staging.child("parts"));
    try {
      try {
        // It also shows that the place can be written, before any row is read.
        Location empty = staging.child("empty");
        format.create(empty).close();
        TableScanner.Outcome<PredictionScan.Written> outcome = runner.scan(table, scan);
        Location whole = gather(scan, outcome.found(), empty);
        target.delete();
        whole.moveTo(target);
        return new Tally(
            outcome.found().rows(),
            outcome.found().blank(),
            table.notices(TableStatistics.EMPTY),
            outcome.warnings());
      } finally {
        staging.delete();
      }
    } catch (IOException e) {
      throw new BadInputException("cannot write to --out " + target + ": " + e.getMessage(), e);
    }
  }

  /** The file or folder that is to become the target. */
  private Location gather(PredictionScan scan, PredictionScan.Written written, Location empty)
      throws IOException {
    List<Location> parts = written.parts().stream().map(scan::part).toList();
    if (parts.isEmpty()) {
      empty.moveTo(scan.part(0));
      return single ? scan.part(0) : scan.folder();
    }
    if (!scan.folder().exists() || scan.folder().files().size() < parts.size()) {
      throw new IOException(
          "the executors wrote to their own disks; give a place that all the machines share");
    }
    if (!single || parts.size() == 1) {
      return single ? parts.get(0) : scan.folder();
    }
    Location whole = empty.sibling("whole");
    scan.format().concatenate(parts, empty, whole);
    return whole;
  }
}
