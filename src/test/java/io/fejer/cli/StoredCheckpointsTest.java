package io.fejer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fixtures are never made again: if one fails, users' checkpoints no longer resume. */
class StoredCheckpointsTest {
  private static final String CHECKPOINT = "checkpoint-000000000002.fejer";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "working-set",
        "fdsm",
        "fdsm-3",
        "inexact-projection",
        "inexact-prox",
        "accelerated-prox"
      })
  void eachMethodResumesFromFormat1(String method) throws IOException {
    assertResumes(Path.of("src/test/resources/format-1", method));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "working-set",
        "multipliers",
        "dasm",
        "fdsm",
        "fdsm-3",
        "inexact-projection",
        "inexact-prox",
        "accelerated-prox"
      })
  void eachMethodResumesFromFormat2(String method) throws IOException {
    assertResumes(Path.of("src/test/resources/format-2", method));
  }

  private void assertResumes(Path stored) throws IOException {
    Path saves = Files.createDirectory(folder.resolve("saves"));
    Files.copy(stored.resolve(CHECKPOINT), saves.resolve(CHECKPOINT));
    Cli cli = new Cli(folder);
    cli.solve(stored.resolve("job.yaml"), "--partitions", 2);
    JsonNode unbroken = cli.result();

    cli.solve(stored.resolve("job.yaml"), "--checkpoint", saves);

    assertThat(cli.result().get("resumedFrom").asInt()).isEqualTo(2);
    assertThat(cli.result().get("status")).isEqualTo(unbroken.get("status"));
    assertThat(cli.result().get("objective").asDouble())
        .isCloseTo(unbroken.get("objective").asDouble(), withinPercentage(1e-4));
  }
}
