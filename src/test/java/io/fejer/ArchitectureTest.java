package io.fejer;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.fejer.certificate.Verdict;
import io.fejer.model.constraint.Constraint;
import io.fejer.model.decide.Decisions;
import io.fejer.model.loss.Loss;
import io.fejer.model.loss.RowTerm;
import io.fejer.solve.Result;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

public class ArchitectureTest {
  /** From the bottom up. Packages on one line are of one layer. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("linalg"),
          List.of("design"),
          List.of("model"),
          List.of("curvature"),
          List.of("encoding"),
          List.of("storage"),
          List.of("engine"),
          List.of("conic"),
          List.of("certificate"),
          List.of("method"),
          List.of("solve"),
          List.of("analysis"),
          List.of("report"),
          List.of("mps", "table"),
          List.of("job"),
          List.of("experiment"),
          List.of("cli", "api", "ml", "example"));

  public static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.fejer");

  private static String[] packages(List<List<String>> layers) {
    return layers.stream()
        .flatMap(List::stream)
        .map(name -> "io.fejer." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void everyClassIsInALayer() {
    noClasses().should().resideOutsideOfPackages(packages(LAYERS)).check(PRODUCT);
  }

  @Test
  void importsPointDownward() {
    for (int top = 1; top < LAYERS.size(); top++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(0, top)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(top, LAYERS.size())))
          .check(PRODUCT);
    }
  }

  @Test
  void sparkAppearsOnlyAtTheEdges() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            packages(
                List.of(
                    List.of("storage", "engine", "table", "job", "api", "ml", "cli", "example"))))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(PRODUCT);
  }

  /** Its first use from two threads at once can corrupt its constants, and it then exits with 0. */
  @Test
  void noMethodCallsTheTranslatedLapack() {
    noClasses()
        .that()
        .resideInAnyPackage(
            packages(List.of(List.of("model", "conic", "certificate", "method", "experiment"))))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.netlib..")
        .check(PRODUCT);
  }

  @Test
  void methodsKnowNoFilesOrPrinting() {
    noClasses()
        .that()
        .resideInAPackage("io.fejer.method..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.fejer.storage..", "org.apache.hadoop..", "java.nio.file..")
        .orShould()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(PRODUCT);
  }

  @Test
  void theConicSolverStandsAloneAndTheCheckerDoesNotUseIt() {
    noClasses()
        .that()
        .resideInAPackage("io.fejer.conic..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(List.of(List.of("model", "storage", "engine"))))
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage("io.fejer.certificate..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.fejer.conic..", "io.fejer.curvature..", "io.fejer.linalg.sparse..")
        .check(PRODUCT);
  }

  /**
   * All the code that the checker can run, but for the engine's passes and the definitions of the
   * losses, constraints, domains and terms. It holds no factorization.
   */
  private static final List<String> CHECKER_MAY_REACH =
      List.of(
          """
      design.CodedMatrix design.ColumnSums design.DenseMatrix design.EmbeddedMatrix design.Embedding
      design.Exact design.Field design.Matrix design.SparseMatrix
      linalg.Roots linalg.Rounding linalg.Row linalg.Slice linalg.Vectors linalg.dense.SemidefiniteMatrix
      linalg.kernel.DenseKernels linalg.kernel.FastestKernels linalg.kernel.KernelChoice
      linalg.kernel.Kernels linalg.kernel.PlainKernels linalg.kernel.VectorKernels linalg.random.Draws
      model.BadInputException model.Copies model.ObjectiveParts model.Problem model.RowFunction
      model.UserFunction model.Variables model.rows.Block model.rows.Column model.rows.DataStatistics
      model.rows.Fold model.rows.RowNotes model.rows.TableStatistics model.rows.View
      """
              .split("\\s+"));

  @Test
  void theCheckerRunsOnlyAShortListOfClasses() {
    Deque<JavaCodeUnit> waiting = new ArrayDeque<>();
    PRODUCT.stream()
        .filter(type -> type.getPackageName().startsWith("io.fejer.certificate"))
        .forEach(type -> waiting.addAll(type.getCodeUnits()));
    Set<JavaCodeUnit> seen = new HashSet<>();
    Set<String> reached = new TreeSet<>();
    while (!waiting.isEmpty()) {
      JavaCodeUnit code = waiting.pop();
      String name = code.getOwner().getName().replaceAll("\\$.*", "");
      if (name.startsWith("io.fejer.") && !name.startsWith("io.fejer.engine.") && seen.add(code)) {
        reached.add(name.substring("io.fejer.".length()));
        Stream.concat(
                code.getCallsFromSelf().stream(), code.getCodeUnitReferencesFromSelf().stream())
            .flatMap(call -> call.getTarget().resolveMember().stream())
            .forEach(waiting::add);
        // Decisions are the claim that is judged, whatever code makes them.
        code.getOwner().getAllSubclasses().stream()
            .filter(type -> !code.getOwner().isEquivalentTo(Decisions.class))
            .flatMap(type -> overriding(type, code))
            .forEach(waiting::add);
      }
    }
    reached.removeIf(
        name ->
            name.matches(
                "(certificate|example|model\\.(loss|constraint|domain|term|decide))\\..*"));
    assertThat(reached).isSubsetOf(CHECKER_MAY_REACH);
  }

  private static Stream<? extends JavaCodeUnit> overriding(JavaClass type, JavaCodeUnit code) {
    return type.getMethods().stream()
        .filter(
            method ->
                method.getName().equals(code.getName())
                    && method.getRawParameterTypes().equals(code.getRawParameterTypes()));
  }

  @Test
  void onlyTheCheckerMakesVerdictsAndOnlyTheLoopMakesResults() {
    Map<Class<?>, String> makers =
        Map.of(Verdict.class, "io.fejer.certificate", Result.class, "io.fejer.solve");
    makers.forEach(
        (made, maker) ->
            assertThat(PRODUCT.get(made).getConstructorCallsToSelf())
                .isNotEmpty()
                .allMatch(call -> call.getOriginOwner().getPackageName().startsWith(maker)));
  }

  /**
   * One exception has a closed form for a single ellipsoid, which its paper gives. The other is a
   * loss itself.
   */
  @Test
  void noMethodOrCheckAsksForTheTypeOfALossOrAConstraint() {
    assertThat(
            PRODUCT.stream()
                .flatMap(type -> type.getCodeUnits().stream())
                .flatMap(code -> code.getInstanceofChecks().stream())
                .filter(
                    check ->
                        Stream.of(Loss.class, RowTerm.class, Constraint.class)
                            .anyMatch(check.getRawType()::isAssignableTo))
                .map(check -> check.getOwner().getOwner().getSimpleName()))
        .containsExactlyInAnyOrder("LinearOracle", "WorkingResponse");
  }
}
