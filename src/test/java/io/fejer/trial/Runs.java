package io.fejer.trial;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fejer.cli.Cli;
import io.fejer.storage.Location;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** A folder on any file system that holds a job, the visits table, checkpoints and results. */
record Runs(Location folder) {
  /** The default method proves its optimum in a few passes. */
  static final String QUANTILE =
      """
      minimize: {type: quantile, level: 0.9, data: visits.csv, target: mdvis, intercept: true}
      subject-to: {type: linear, data: visits.csv, intercept: true, lower: 1}
      """;

  /** It goes on long enough to be killed, and then stops at its limit. */
  static final String LONG =
      """
      minimize: {type: absolute, data: visits.csv, target: mdvis, intercept: true}
      method: {name: dasm}
      partitions: 4
      stop: {step: 0, iterations: 200}
      """;

  static Runs of(Location folder, String job) throws IOException {
    try (Writer text = folder.child("job.yaml").createText();
        Writer rows = folder.child("visits.csv").createText()) {
      text.write(job);
      rows.write(Files.readString(Path.of("data/randhie.csv")));
    }
    return new Runs(folder);
  }

  /** The arguments that solve the job in a folder, and save after every iteration. */
  static Object[] solveIn(String folder, Object... flags) {
    Stream<Object> own =
        Stream.of(
            "solve",
            folder + "/job.yaml",
            "--out",
            folder + "/out",
            "--checkpoint",
            folder + "/saves",
            "--checkpoint-every",
            1);
    return Stream.concat(own, Arrays.stream(flags)).toArray();
  }

  Object[] solve(Object... flags) {
    return solveIn(folder.label(), flags);
  }

  /** The iteration of the newest checkpoint that is begun, or 0. */
  long newestSave() throws IOException {
    return folder.child("saves").files().stream()
        .map(file -> file.location().name())
        .filter(name -> name.endsWith(".fejer"))
        .mapToLong(name -> Long.parseLong(name.replaceAll("\\D", "")))
        .max()
        .orElse(0);
  }

  String solution() throws IOException {
    return read("out/solution.csv");
  }

  JsonNode result() throws IOException {
    return new ObjectMapper().readTree(read("out/result.json"));
  }

  /** What the local engine gives for the same job in as many partitions. */
  String localSolution(Path scratch) throws IOException {
    Cli local = new Cli(scratch);
    Cli.run(
        "solve",
        folder.child("job.yaml"),
        "--out",
        local.out(),
        "--engine",
        "local",
        "--partitions",
        result().get("partitions"));
    return local.read("solution.csv");
  }

  private String read(String name) throws IOException {
    try (InputStream in = folder.child(name).open()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
