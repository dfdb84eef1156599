package io.fejer.cli;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.LoggerConfig;
import org.apache.logging.log4j.core.config.Property;
import org.jspecify.annotations.Nullable;

/**
 * Listens to the parts of Spark that get executors. Only their log says why none come, and it is
 * usually off. What they write still reaches the log as its own level allows.
 */
final class SchedulerLog extends AbstractAppender {
  private static final List<String> LOGGERS =
      List.of(
          "org.apache.spark.scheduler.TaskSchedulerImpl",
          "org.apache.spark.scheduler.cluster",
          "org.apache.spark.deploy.client",
          "org.apache.spark.deploy.yarn",
          "org.apache.hadoop.ipc.Client");

  /** What is logged only as information: YARN's diagnosis, and that YARN cannot be reached. */
  private static final Pattern DIAGNOSTICS =
      Pattern.compile(
          "(?<=diagnostics: \\[[^]]{1,60}] ).+|(?<=diagnostics: )(?!N/A|\\[).+|Retrying connect to server: \\S+");

  private @Nullable Configuration attachedTo;
  private List<String> added = List.of();
  private volatile String reason = "";

  SchedulerLog() {
    super("fejer", null, null, true, Property.EMPTY_ARRAY);
  }

  /** The last warning or diagnosis, or nothing. */
  String reason() {
    return reason;
  }

  /** Spark may set its log up anew as it starts, so this is to be called again and again. */
  synchronized void attach() {
    if (LogManager.getContext(false) instanceof LoggerContext context
        && !context.getConfiguration().equals(attachedTo)) {
      Configuration configuration = context.getConfiguration();
      start();
      // A logger that the user has set up is left as it is.
      added =
          LOGGERS.stream().filter(name -> !configuration.getLoggers().containsKey(name)).toList();
      for (String name : added) {
        LoggerConfig usual = configuration.getLoggerConfig(name);
        Level level =
            usual.getLevel().isLessSpecificThan(Level.INFO) ? usual.getLevel() : Level.INFO;
        LoggerConfig logger = new LoggerConfig(name, level, false);
        logger.addAppender(this, null, null);
        configuration.addLogger(name, logger);
      }
      attachedTo = configuration;
      context.updateLoggers();
    }
  }

  synchronized void detach() {
    if (attachedTo != null && LogManager.getContext(false) instanceof LoggerContext context) {
      added.forEach(attachedTo::removeLogger);
      context.updateLoggers();
      attachedTo = null;
      reason = "";
    }
  }

  @Override
  public void append(LogEvent event) {
    String message = event.getMessage().getFormattedMessage();
    Matcher diagnostics = DIAGNOSTICS.matcher(message);
    if (diagnostics.find()) {
      reason = diagnostics.group().strip();
    } else if (event.getLevel().isMoreSpecificThan(Level.WARN)) {
      reason = message.lines().findFirst().orElse("");
    }
    if (LogManager.getContext(false) instanceof LoggerContext context) {
      LoggerConfig usual =
          context.getConfiguration().getLoggerConfig(event.getLoggerName()).getParent();
      if (usual != null && event.getLevel().isMoreSpecificThan(usual.getLevel())) {
        usual.log(event);
      }
    }
  }
}
