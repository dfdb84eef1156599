package io.fejer.cli;

import io.fejer.model.BadInputException;
import io.fejer.table.SparkFaults;
import java.io.PrintWriter;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** How a command ends: its exit code, and the one message that it prints if it fails. */
final class Outcome {
  static final int FAULT = 1;
  private static final int BAD_INPUT = 2;
  private static final int STOPPED = 4;

  private static final String RESULT_LIMIT = "spark.driver.maxResultSize";

  private final PrintWriter err;
  private String message = "its result.json gives the status and the reason";
  int code;

  Outcome(PrintWriter err) {
    this.err = err;
  }

  /** Prints the message, and returns the code. */
  int say(int exitCode, String words) {
    message = words;
    err.println("fejer: " + words);
    return exitCode;
  }

  int refuseArguments(ParameterException e) {
    say(BAD_INPUT, String.valueOf(e.getMessage()));
    UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  int fail(Exception e, Invocation invocation) {
    if (invocation.isAbandoned()) {
      return say(STOPPED, "interrupted while waiting for executors; no result was written");
    }
    String complaint = e instanceof BadInputException ? e.getMessage() : SparkFaults.complaint(e);
    if (complaint != null) {
      return say(BAD_INPUT, complaint);
    }
    if (String.valueOf(e.getMessage()).contains(RESULT_LIMIT)) {
      return say(
          BAD_INPUT,
          "a pass returns more than " + RESULT_LIMIT + " allows; raise it. " + e.getMessage());
    }
    say(FAULT, "internal fault");
    e.printStackTrace(err);
    return FAULT;
  }

  @Override
  public String toString() {
    return "Fejer ended with exit code " + code + ": " + message;
  }
}
