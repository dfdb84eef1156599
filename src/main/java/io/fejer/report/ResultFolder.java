package io.fejer.report;

import io.fejer.model.BadInputException;
import io.fejer.solve.Result;
import io.fejer.solve.Status;
import io.fejer.storage.Location;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The folder that receives a run's files. They are written in full to one side before any earlier
 * file is touched; the earlier result then moves to {@code previous/}; result.json arrives last. So
 * a result.json always describes the files beside it.
 */
public final class ResultFolder {
  static final String RESULT = "result.json";
  static final String SOLUTION = "solution.csv";
  private static final String HISTORY = "history.csv";
  static final String MULTIPLIERS = "multipliers.csv";
  static final String CONFLICT = "conflict.csv";
  static final String RAY = "ray.csv";
  private static final String REPORT = "report.html";
  private static final List<String> COMPANIONS =
      List.of(
          SOLUTION,
          HISTORY,
          MULTIPLIERS,
          CONFLICT,
          RAY,
          CertificateFile.NAME,
          ModelFile.NAME,
          REPORT);

  private final Location folder;
  private final Location staging;

  private ResultFolder(Location folder) {
    this.folder = folder;
    staging = folder.child(".writing-" + UUID.randomUUID());
  }

  /**
   * Makes sure that the folder can be written, so that no solving is wasted.
   *
   * @throws BadInputException if it cannot
   */
  public static ResultFolder prepare(Location folder) {
    ResultFolder prepared = new ResultFolder(folder);
    try {
      boolean existed = folder.exists();
      if (existed && !folder.isFolder()) {
        throw new BadInputException("--out " + folder + " is a file, not a folder");
      }
      prepared.staging.create().close();
      prepared.staging.delete();
      if (!existed) {
        folder.fileSystem().delete(folder.path(), false);
      }
    } catch (IOException e) {
      throw new BadInputException("cannot write to --out " + folder + ": " + e.getMessage(), e);
    }
    return prepared;
  }

  public void write(Run run) throws IOException {
    try {
      stage(run);
      setAsideEarlierResult();
      move(staging, folder);
    } finally {
      staging.delete();
    }
  }

  private void stage(Run run) throws IOException {
    Result result = run.result();
    ResultTables.vector(result.variables(), result.solution(), staging.child(SOLUTION));
    ResultTables.history(result.history(), staging.child(HISTORY));
    ResultTables.multipliers(result.multipliers(), staging.child(MULTIPLIERS));
    if (result.status() == Status.INFEASIBLE) {
      ResultTables.multipliers(result.conflict(), staging.child(CONFLICT));
    }
    if (result.status() == Status.UNBOUNDED) {
      ResultTables.vector(result.variables(), result.ray(), staging.child(RAY));
    }
    CertificateFile.write(result.certificate(), staging.child(CertificateFile.NAME));
    if (run.predictor() != null) {
      ModelFile.write(run.predictor(), staging.child(ModelFile.NAME));
    }
    HtmlReport.write(run, staging.child(REPORT));
    ResultJson.write(run, staging.child(RESULT));
  }

  /** A stopped run never displaces a conclusive one, however many of them follow it. */
  private void setAsideEarlierResult() throws IOException {
    Location previous = folder.child("previous");
    Location earlier = folder.child(RESULT);
    if (earlier.exists()
        && (ResultJson.isConclusive(earlier) || !ResultJson.isConclusive(previous.child(RESULT)))) {
      clear(previous);
      earlier.moveTo(previous.child(RESULT));
      move(folder, previous);
    }
    clear(folder);
  }

  private static void clear(Location place) throws IOException {
    place.child(RESULT).delete();
    for (String name : COMPANIONS) {
      place.child(name).delete();
    }
  }

  private static void move(Location from, Location to) throws IOException {
    for (String name : Stream.concat(COMPANIONS.stream(), Stream.of(RESULT)).toList()) {
      if (from.child(name).exists()) {
        from.child(name).moveTo(to.child(name));
      }
    }
  }
}
