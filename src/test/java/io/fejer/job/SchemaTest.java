package io.fejer.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.fejer.model.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the JSON Schema to the reader of job files. */
class SchemaTest {
  private static final Path FILE = Path.of("docs/job.schema.json");

  private static Schema schema;
  private static JsonNode tree;

  @TempDir Path folder;

  @BeforeAll
  static void read() throws IOException {
    tree = new ObjectMapper().readTree(FILE.toFile());
    schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12).getSchema(tree);
  }

  static List<Path> shippedJobs() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("jobs"))) {
      return files.filter(file -> file.toString().endsWith(".yaml")).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("shippedJobs")
  void everyShippedJobIsValid(Path job) throws IOException {
    assertThat(schema.validate(Files.readString(job), InputFormat.YAML)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "subjectto: []",
        "maximize: {type: linear, coefficients: 1}",
        "subject-to: {type: linear, coefficients: 1}",
        "subject-to: {type: ball, radius: 1, upper: 1}",
        "subject-to: {type: ball, radius: 1, data: {random: normal}}",
        "subject-to: {type: cvar, level: 0.9, data: {random: normal, rows: 9}}",
        "subject-to: {type: cvar, upper: 1, data: {random: normal, rows: 9}}",
        "subject-to: {type: tweedie, power: 2, target: 1, upper: 1, data: {random: normal, rows: 9}}",
        "subject-to: {type: quantile, levels: [0.5], target: 1, upper: 1, data: {random: normal, rows: 9}}",
        "domain: {type: box, radius: 1}",
        "method: {name: dasm, delay: 1}",
        "stop: {gap: 2}"
      })
  void whatTheReaderRefusesIsInvalid(String line) {
    String job = "variables: 1\nminimize: {type: l1}\n" + line;
    assertThatThrownBy(() -> new Jobs(folder).read(job)).isInstanceOf(BadInputException.class);
    assertThat(schema.validate(job, InputFormat.YAML)).isNotEmpty();
  }

  /** The choices that the reader lists when it refuses the word zzzzzzzzz in a job. */
  private List<String> choices(String lines) {
    String message =
        catchThrowable(() -> new Jobs(folder).read("variables: 1\n" + lines)).getMessage();
    assertThat(message).contains("the choices are");
    return Pattern.compile("'([^']+)'")
        .matcher(message.substring(message.indexOf("the choices are")))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "/properties~zzzzzzzzz: 1",
        "/properties/stop/properties~minimize: {type: l1}|stop: {zzzzzzzzz: 1}",
        "/$defs/data/anyOf/1/properties~minimize: {type: squared, target: 1, data: {zzzzzzzzz: 1}}",
        "/$defs/term/properties/type/enum~minimize: {type: zzzzzzzzz}",
        "/$defs/constraint/properties/type/anyOf/0/enum~subject-to: {type: zzzzzzzzz}",
        "/$defs/domain/properties/type/enum~minimize: {type: l1}|domain: {type: zzzzzzzzz}",
        "/$defs/method/properties/name/enum~minimize: {type: l1}|method: {name: zzzzzzzzz}"
      })
  void theSchemaKnowsEveryChoiceOfTheReader(String pointer, String job) {
    List<String> known = new ArrayList<>(List.of("random", "sql", "table"));
    tree.at("/$defs/isLoss/properties/type/enum").forEach(value -> known.add(value.asText()));
    tree.at(pointer).fieldNames().forEachRemaining(known::add);
    tree.at(pointer).forEach(value -> known.add(value.asText()));
    assertThat(known).containsAll(choices(job.replace('|', '\n')));
  }

  @Test
  void theSchemaKnowsEveryKeyOfEveryMethod() {
    for (String name : choices("minimize: {type: l1}\nmethod: {name: zzzzzzzzz}")) {
      List<String> known = new ArrayList<>(List.of("name", "start"));
      for (JsonNode method : tree.at("/$defs/method/allOf")) {
        if (method.at("/if/properties/name/enum/0").asText().equals(name)) {
          method.at("/then/properties").fieldNames().forEachRemaining(known::add);
        }
      }
      assertThat(known)
          .as(name)
          .containsAll(choices("minimize: {type: l1}\nmethod: {name: " + name + ", zzzzzzzzz: 1}"));
    }
  }
}
