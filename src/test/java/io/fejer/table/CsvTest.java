package io.fejer.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fejer.engine.Engine;
import io.fejer.engine.LocalEngine;
import io.fejer.job.Job;
import io.fejer.job.Jobs;
import io.fejer.model.BadInputException;
import io.fejer.model.rows.DataStatistics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void everyDivisionOfASmallFileGivesEachRowOnce(String newline) throws IOException {
    String text =
        "\uFEFFa, \"b\",note\n1,2,\"x,\"\"y\"\"\n3,4,z\"\n\n -5e-1 ,\"6\",\n,,\n7,.8,end"
            .replace("\n", newline);
    Path file = write("t.csv", text);

    for (int partitions = 1; partitions <= text.length() + 3; partitions++) {
      assertThat(Tables.read(file, Tables.columns("b", "a"), partitions))
          .isDeepEqualTo(new double[][] {{2, 1}, {6, -0.5}, {0.8, 7}});
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"%d,plain\n", "%d,\"two\nlines\"\r\n"})
  void everyDivisionOfALargeFileGivesEachRowOnce(String row) throws IOException {
    Path file =
        write(
            "t.csv",
            IntStream.range(0, 200_000)
                .mapToObj(row::formatted)
                .collect(Collectors.joining("", "a,note\n", "")));
    double[] expected = IntStream.range(0, 200_000).asDoubleStream().toArray();

    for (int partitions : new int[] {2, 7, 23}) {
      assertThat(
              Arrays.stream(Tables.read(file, Tables.columns("a"), partitions))
                  .mapToDouble(r -> r[0])
                  .toArray())
          .isEqualTo(expected);
    }
  }

  /** A thousand rows, of which two have these notes. */
  private Job withNotes(String first, String second, String options) throws IOException {
    write(
        "t.csv",
        IntStream.range(0, 1000)
            .mapToObj(i -> "%d,%s,1\n".formatted(i, i == 300 ? first : i == 700 ? second : "x"))
            .collect(Collectors.joining("", "a,note,b\n", "")));
    return new Jobs(folder)
        .read(
            "variables: [a]\nsubject-to: {type: linear, upper: b, data: {path: t.csv, "
                + options
                + "}}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"15\\\"\"",
        "\"say \\\"hi\\\", twice\"",
        "\"\\\"\n\\\\\"",
        "\"C:\\dir\\\"",
        "\"15\\\"\"\"",
        "15\"",
        "\"15\" nails"
      })
  void quotesAreEscapedEitherWayHoweverLateTheyCome(String note) throws IOException {
    for (int partitions : new int[] {1, 7}) {
      assertThat(Tables.read(withNotes(note, note, ""), partitions)).hasDimensions(1000, 2);
    }
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {"\"big,\"small", "\"big,small\"", "\",\"", "\"big,small"})
  void aStrayQuoteThatWouldTakeInRowsIsRefused(String first, String second) throws IOException {
    for (int partitions : new int[] {1, 7}) {
      assertThatThrownBy(() -> Tables.read(withNotes(first, second, "bad-rows: drop"), partitions))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("t.csv, line 302: a quote")
          .hasMessageContaining("data.quotes");
    }
    assertThat(Tables.read(withNotes(first, second, "quotes: none"), 7)).hasDimensions(1000, 2);
  }

  @Test
  void aJobThatNamesItsQuotingVouchesForCellsThatLookLikeRows() throws IOException {
    assertThat(Tables.read(withNotes("\"big", "small\"", "quotes: doubled"), 7))
        .hasDimensions(600, 2);
  }

  @Test
  void aFolderIsReadInOrderOfNamesAndRowsAreFoundInTheirFiles() throws IOException {
    write("2.csv", "b,a\n6,5\n8,7\n");
    write("1.csv", "a,b\n1,2\n3,4\n");
    write("_SUCCESS", "done");

    assertThat(Tables.read(folder, Tables.columns("a", "b"), 3))
        .isDeepEqualTo(new double[][] {{1, 2}, {3, 4}, {5, 6}, {7, 8}});
    try (Engine engine =
        new LocalEngine(List.of(Tables.table(folder.resolve("*.csv"), Tables.columns("a"))), 3)) {
      assertThat(engine.statistics().locate(0, 3))
          .isEqualTo(new DataStatistics.Origin(folder + "/2.csv", 2));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NaN", "inf", "1d", "1e", "1 2", "1e999", "0x10", "--1"})
  void aCellThatIsNoFiniteNumberIsRefusedWithItsPlace(String cell) throws IOException {
    Path file = write("t.csv", "a,b\n1,2\n\n3," + cell + "\n");

    assertThatThrownBy(() -> Tables.read(file, Tables.columns("a", "b"), 2))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("t.csv, line 4, column 'b'");
  }
}
