package io.fejer.cli;

import io.fejer.job.Job;
import io.fejer.job.SolutionFile;
import io.fejer.method.Evaluation;
import io.fejer.report.Json;
import io.fejer.report.Notices;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    description = "Gives the objective and worst violation of any solution, in one pass.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  fejer verify jobs/rand.yaml fejer-out/rand",
      "  fejer verify model.mps other-solver.csv --json"
    },
    sortOptions = false)
final class VerifyCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Mixin private JobOptions options;

  @Parameters(
      index = "1",
      paramLabel = "SOLUTION.csv",
      description = "A file with the columns variable and value, or a result folder.")
  private String solution;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    Job job = options.read(List.of());
    double[] x = SolutionFile.read(options.locate(solution), job.problem().variables());
    Evaluation.Audit audit;
    try (Session session = options.open(job)) {
      session
          .warnings()
          .forEach(text -> command.commandLine().getErr().println("warning: " + text));
      audit = Evaluation.audit(job.problem(), session.engine(), x);
    }
    Map<String, Object> findings = new LinkedHashMap<>();
    findings.put("objective", job.problem().inUserSense(audit.objective()));
    findings.put("maxViolation", audit.violation());
    findings.put("feasible", audit.violation() <= job.settings().stop().tolerances().violation());
    Notices.of(job.inForce())
        .forEach(notice -> command.commandLine().getErr().println("note: " + notice));
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      Json.write(out, findings);
    } else {
      findings.forEach((name, value) -> out.printf("%-13s %s%n", name, value));
    }
    return 0;
  }
}
