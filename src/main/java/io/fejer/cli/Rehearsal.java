package io.fejer.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;

/**
 * Solves a small job by each of the usual methods, so that the launcher can archive their classes.
 * Loading those from the jar would take a third of the time of a small solve.
 */
final class Rehearsal {
  private static final String VISITS = "data: ../data/randhie.csv, target: mdvis, intercept: true";

  /** A job of the jobs folder, and the flags that vary it. */
  private static final List<List<String>> RUNS =
      List.of(
          List.of("rand.yaml"),
          List.of("rand.yaml", "--method=working-set"),
          List.of("balls.yaml", "--set=method={name: working-set}", "--set=stop={}"),
          fit("poisson", "l1", "newton"),
          fit("squared", "squared-norm", "newton"),
          fit("absolute", "l1", "interior-point"));

  private Rehearsal() {}

  private static List<String> fit(String loss, String penalty, String method) {
    return List.of(
        "visits.yaml",
        "--method=" + method,
        "--set=subject-to=[]",
        "--set=categorical=[lncoins, lpi]",
        "--set=minimize=[{type: %s, %s}, {type: %s, weight: 1e-3}]"
            .formatted(loss, VISITS, penalty));
  }

  /** Takes the jobs folder, and then the flags that all runs have. */
  public static void main(String[] arguments) {
    System.exit(run(arguments));
  }

  /** Returns the worst exit code. */
  static int run(String... arguments) {
    PrintWriter silent = new PrintWriter(Writer.nullWriter());
    int code = 0;
    for (List<String> run : RUNS) {
      String[] line =
          Stream.of(
                  List.of("solve", arguments[0] + "/" + run.get(0)),
                  run.subList(1, run.size()),
                  List.of(arguments).subList(1, arguments.length))
              .flatMap(List::stream)
              .toArray(String[]::new);
      code = Math.max(code, Main.run(silent, new Invocation(silent), line));
    }
    return code;
  }
}
