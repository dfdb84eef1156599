package io.fejer.job;

import io.fejer.model.FittedLoss;
import io.fejer.model.Problem;
import io.fejer.model.constraint.Constraint;
import io.fejer.model.domain.Domain;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a problem from a job's variables, domain, terms and constraints. */
final class EntryReader implements ProblemReader {
  private final Section job;
  private final Sources sources;
  private final boolean maximize;
  private final List<Section> objective;
  private final List<Section> constraints;
  private final Space space;
  private @Nullable FittedLoss fit;

  EntryReader(Section job, Sources sources) {
    this.job = job;
    this.sources = sources;
    maximize = job.has("maximize");
    if (maximize && job.has("minimize")) {
      throw job.refusal("maximize", "and minimize cannot both be given");
    }
    String sense = maximize ? "maximize" : "minimize";
    objective = job.sections(sense);
    constraints = job.sections("subject-to");
    if (objective.isEmpty() && constraints.isEmpty()) {
      throw job.refusal(sense, "is missing, and there are no constraints either");
    }
    List<Section> inOrder = new ArrayList<>();
    for (String key : job.keys()) {
      inOrder.addAll(
          key.equals(sense) ? objective : key.equals("subject-to") ? constraints : List.of());
    }
    space = VariableReader.read(job, inOrder, sources);
  }

  @Override
  public Space space() {
    return space;
  }

  @Override
  public Problem read() {
    Domain domain = DomainReader.read(job, space);
    TableSet tables = new TableSet(sources, space);
    TermReader terms = new TermReader(maximize);
    objective.forEach(section -> terms.read(new Entry(section, space, tables)));
    List<Constraint> read =
        constraints.stream()
            .map(section -> ConstraintReader.read(new Entry(section, space, tables)))
            .toList();
    job.finish();
    fit =
        FittedLossReader.read(
            Stream.concat(objective.stream(), constraints.stream())
                .map(section -> new Entry(section, space, tables))
                .toList());
    return new Problem(
        space.variables(), maximize, domain, terms.terms(), terms.rowTerms(), read, tables.build());
  }

  @Override
  public @Nullable FittedLoss fit() {
    return fit;
  }
}
