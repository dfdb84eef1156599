package io.fejer.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fejer.engine.Engine;
import io.fejer.engine.LocalEngine;
import io.fejer.job.Job;
import io.fejer.job.Jobs;
import io.fejer.model.BadInputException;
import io.fejer.model.rows.TableStatistics;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One table, saved in many ways. In the cases, a slash ends a line. */
class DialectTest {
  private static final String TABLE = "größe,note,effect\n1.5,\"a, b; c\",2\n-2,d,4.25\n";
  private static final double[][] ROWS = {{1.5, 2}, {-2, 4.25}};
  private static final String NAMED =
      "variables: [größe]\nminimize: {type: squared, target: effect, data: {path: t.csv, %s}}";
  private static final String UNNAMED =
      "subject-to: {type: linear, upper: 1, data: {path: t.csv, %s}}";

  @TempDir Path folder;

  private Job job(String job, String options, byte[] table) throws IOException {
    Files.write(folder.resolve("t.csv"), table);
    return new Jobs(folder).read(job.formatted(options));
  }

  private Job job(String job, String options, String table) throws IOException {
    return job(job, options, table.replace('/', '\n').getBytes(StandardCharsets.UTF_8));
  }

  private static void assertHasTheRows(Job job) {
    for (int partitions : new int[] {1, 5}) {
      assertThat(Tables.read(job, partitions)).isDeepEqualTo(ROWS);
    }
  }

  private static List<String> notices(Job job) {
    return job.problem().tables().get(0).notices(TableStatistics.EMPTY);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void encodingsAreFoundGzippedOrNot(String encoding) throws IOException {
    byte[] bytes = TABLE.getBytes(Charset.forName(encoding));
    assertHasTheRows(job(NAMED, "", bytes));
    assertHasTheRows(job(NAMED, "", Jobs.gzip(bytes)));
  }

  @ParameterizedTest
  @CsvSource({"windows-1251,доза", "Shift_JIS,表ポ"})
  void anAssumedCodePageIsNotedAndAnotherCanBeNamed(String encoding, String name)
      throws IOException {
    byte[] bytes = (name + ",b\n1.5,2\n-2,4.25\n").getBytes(Charset.forName(encoding));
    assertThat(notices(job(UNNAMED, "", bytes)))
        .singleElement()
        .asString()
        .contains("windows-1252");
    Job job = job(UNNAMED, "encoding: " + encoding, bytes);
    assertThat(job.problem().variables().names()).containsExactly(name, "b");
    assertHasTheRows(job);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "größe;note;effect/1.5;a, b;2/-2;d;4.25",
        "größe;note, long;effect/1,5;a;2/-2;d;4,25",
        "größe\tnote\teffect/1,5\tRoute 66\t2/-2\t\t4,25",
        "größe|effect/1.5|2/-2|4.25",
        "  größe   effect/ 1.5   2 / -2 \t 4.25",
        "# größe effect/1.5 2/-2 4.25",
        "# größe,effect/1.5,2/-2,4.25",
        "größe,effect/\"1,5\",2/-2,\"4,25\"",
        "\"größe\",\"effect\"/\"1.5\",\" 2 \"/\"-2\",\"4.25\"",
        " GRÖSSE , Effect\u00a0/1.5, 2/\u22122, 4.25",
        "gro\u0308ße,effect/1.5,2/-2,4.25",
        "//größe,effect/  /1.5,2/,/-2,4.25//",
        "größe,effect,/1.5,2,/-2,4.25,,",
        ",größe,effect/0,1.5,2/1,-2,4.25",
        "größe,effect,tags/1.5,2,a;10;20;30;40/-2,4.25,b;11;21;31;41",
        "größe;version;effect/1,5;1.2;2/-2;1.3;4,25",
        "sep=;/größe;effect/1,5;2/-2;4,25",
        "A title/größe,effect/1.5,2/-2,4.25",
        "A title,,/,,/größe,note,effect/1.5,a,2/-2,b,4.25",
        "Trial 3, March//größe,effect/1.5,2/-2,4.25",
        "Exported,2024//größe,effect/1.5,2/-2,4.25",
        "Inputs,,Outputs/größe,note,effect/1.5,a,2/-2,b,4.25"
      })
  void layoutsAreFound(String table) throws IOException {
    assertHasTheRows(job(NAMED, "", table));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.5,2/-2,4.25", "1,5;2/-2;4,25", "1.5 2/-2 4.25", "1.5, 2,/-2, 4.25,"})
  void aTableWithoutAHeaderKeepsItsFirstRow(String table) throws IOException {
    Job job = job(UNNAMED, "", table);
    assertHasTheRows(job);
    assertThat(job.problem().variables().names()).containsExactly("x1", "x2");
    assertThat(notices(job)).singleElement().asString().contains("no header");
    assertHasTheRows(job(NAMED, "header: [größe, effect]", table));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "header: true~2019,2020/1.5,2/-2,4.25",
        "skip: 1~A title/1.5,2/-2,4.25",
        "skip: 1~in,out/a,b/1.5,2/-2,4.25",
        "decimal: point~a;b/1.500;2/-2;4.250",
        "decimal: comma~a;b/1,500;2/-2;4,250",
        "delimiter: \":\"~a:b/1.5:2/-2:4.25"
      })
  void theJobSettlesWhatTheFileLeavesOpen(String options, String table) throws IOException {
    assertHasTheRows(job(UNNAMED, options, table));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      value = {
        "~a,b/\"1,643.83\",\"-1,200\"/\"1,234,567\",0.125",
        "~\"1,643.83\",-1200/\"12,34,567\",0.125",
        "~a;b/1.643,83;-1.200/1.234.567;0,125",
        "~a\tb/1.643,83\t-1.200/1234567\t0,125",
        "~a;b/1 643,83;\u22121\u00a0200/1\u202f234\u202f567;0,125",
        "~a;b/1'643.83;-1'200/1\u2019234\u2019567;0.125",
        "decimal: comma~a;b/1643,83;-1.200/1234567;0,125"
      })
  void thousandsSeparatorsAreReadWhereTheyHaveOneReading(String options, String table)
      throws IOException {
    assertThat(Tables.read(job(UNNAMED, Objects.requireNonNullElse(options, ""), table), 2))
        .isDeepEqualTo(new double[][] {{1643.83, -1200}, {1234567, 0.125}});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"größe\" \"effect\"/\"1\" 1.5 2/\"2\" -2 4.25",
        "\"größe\";\"effect\"/\"Fiat 128\";1,5;2/\"Volvo\";-2;4,25",
        "größe,effect/7,1.5,2/3,-2,4.25",
        "größe\teffect/a\t1.5\t2/b\t-2\t4.25",
        "\"\",\"größe\",\"effect\"/\"1\",1.5,2/\"2\",-2,4.25",
        ",größe,effect/0,1.5,2/1,-2,4.25",
        "Unnamed: 0,größe,effect/0,1.5,2/1,-2,4.25"
      })
  void rowNamesAndAnIndexAreLeftOutWithANote(String table) throws IOException {
    Job job = job(UNNAMED, "", table);

    assertThat(job.problem().variables().names()).containsExactly("größe", "effect");
    assertHasTheRows(job);
    assertThat(notices(job)).singleElement().asString().contains("left out");
  }

  @ParameterizedTest
  @CsvSource({
    "'a,b,c', '[a, b]', '', 4, 1",
    "'a,b,c', '[a, b]', 'row-names: false', 1, 0",
    "'a,b,c', '[a, c]', '', 1, 1",
    "'id,b,c', '[id, b]', '', 1, 0"
  })
  void anEmptyLastCellAfterRowNumbersIsSettledByTheJobOrWarnedOf(
      String header, String variables, String options, double first, int warnings)
      throws IOException {
    Job job =
        job("variables: " + variables + "\n" + UNNAMED, options, header + "/1,4,5,/2,6,7,/3,8,9,");

    assertThat(Tables.read(job, 2)[0][0]).isEqualTo(first);
    assertThat(Tables.warnings(job, 2)).hasSize(warnings).allMatch(w -> w.contains("row-names"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "a,b/1,-2/3,5/4.5,7/8.5,10~true",
        "n,a,b/x,1,2/Grand Total,9,9//~true",
        "a,b/1,NA/3,5/4.5,7/8.5,12~true",
        "a,b/1,-2/3,5/4.5,7/8.5,11~false",
        "a,b/1,0/0,1/1,1~false",
        "n,a,b/Total,1,2/y,9,9~false",
        "n,a,b/x,1,2/y,1,2/Total,2,~false"
      })
  void aLastLineThatLooksLikeTotalsIsWarnedOfHoweverTheFileIsDivided(String table, boolean totals)
      throws IOException {
    Job job = job("variables: [a, b]\n" + UNNAMED, "bad-rows: drop", table);

    for (int partitions : new int[] {1, 3, 40}) {
      assertThat(Tables.warnings(job, partitions))
          .hasSize(totals ? 1 : 0)
          .allMatch(warning -> warning.startsWith("t.csv: the last line looks like totals"));
    }
  }

  @Test
  void trueAndFalseAreOneAndZero() throws IOException {
    assertThat(Tables.read(job(UNNAMED, "", "a,b/True,FALSE"), 1))
        .isDeepEqualTo(new double[][] {{1, 0}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "a;b/1.500;2~line 2, column 'a': '1.500' may have a decimal mark or a thousands separator",
        "a;b/1,500;2~may have a decimal mark or a thousands separator",
        "a;b/0,5;2/1.500;2~line 3, column 'a': '1.500' may have",
        "a;b/0,5;2/1.5;2~line 2, column 'a': '0,5' has a decimal comma",
        "a,b/\"1,200\",2.5~may have a decimal mark or a thousands separator",
        "a,b/\"1,20.5\",2~has thousands separators in odd places",
        "a;b/1.200,5;2/1,200.5;2~line 2, column 'a': '1.200,5' has a decimal comma",
        "a,b/1,2/(3),2~is not a plain number",
        "a,b/1,2/１．５,2~is not a plain number",
        "a,b/1,2/30%,2~is not a plain number",
        "a,b/1,5,2~line 2: has 3 cells, but the table has 2 columns; a decimal comma",
        "a,b/1,2/inf,2~'inf' is not a finite number",
        "0,1,2/5,6,7~may be a header or a row",
        "high,5/1,2/3,4~may be a header or a row",
        "a,a/1,2~two columns are named 'a'",
        "PK\u0003\u0004abc~a ZIP archive or a workbook"
      })
  void whatIsAmbiguousIsRefusedAndNeverDropped(String table, String words) {
    assertThatThrownBy(() -> Tables.read(job(UNNAMED, "bad-rows: drop", table), 2))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("t.csv")
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "a,b/mg,kg/1,2/3,4~2",
        "a,b/NA,NA/1,2/3,4~2",
        "1,/1,2/3,4/5,6~1",
        "T//a,b/1,2/x,4~5"
      })
  void aBadRowNearTheTopIsNotMistakenForATitle(String table, int line) {
    assertThatThrownBy(() -> Tables.read(job(UNNAMED, "", table), 1))
        .hasMessageContaining("line " + line + ", column");
  }

  @Test
  void aSecondLineOfTextIsNamedAsTheCause() {
    assertThatThrownBy(() -> job(NAMED, "", "in,out/größe,effect/1,2/3,4"))
        .hasMessageContaining("set data.skip");
    assertThatThrownBy(() -> Tables.read(job(NAMED, "", "größe,effect/cm,kg/1,2/3,4"), 1))
        .hasMessageContaining("units");
  }

  @Test
  void namesThatDifferOnlyInCaseAreKeptApart() throws IOException {
    String job = "variables: [a, A]\n" + UNNAMED;
    assertHasTheRows(job(job, "", "A,a/2,1.5/4.25,-2"));
    assertThatThrownBy(() -> job(job, "", "a,b/1,2")).hasMessageContaining("both 'a' and 'A'");
  }

  @Test
  void aGzipFileThatIsCutShortIsRefused() throws IOException {
    String rows =
        new Random(1)
            .doubles(20_000)
            .mapToObj(v -> v + "\n")
            .collect(Collectors.joining("", "a\n", ""));
    byte[] whole = Jobs.gzip(rows.getBytes(StandardCharsets.UTF_8));
    assertThatThrownBy(
            () -> Tables.read(job(UNNAMED, "", Arrays.copyOf(whole, whole.length - 100)), 2))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cut short");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 40})
  void droppedRowsAreCountedAndTheRestKeepTheirNumbers(int partitions) throws IOException {
    IntPredicate kept = row -> row % 7 != 1 && (row < 9000 || row > 12_000) && row < 19_990;
    String table =
        IntStream.rangeClosed(1, 20_000)
            .mapToObj(row -> row + (kept.test(row) ? ",1" : ",NA"))
            .collect(Collectors.joining("/", "a,b/", ""));
    int[] expected = IntStream.rangeClosed(1, 20_000).filter(kept).toArray();
    Job job = job(UNNAMED, "bad-rows: drop", table);
    assertThat(Arrays.stream(Tables.read(job, partitions)).mapToInt(row -> (int) row[0]).toArray())
        .isEqualTo(expected);
    try (Engine engine = new LocalEngine(job.problem().tables(), partitions)) {
      assertThat(
              IntStream.range(0, expected.length)
                  .map(at -> (int) engine.statistics().locate(0, at).row())
                  .toArray())
          .isEqualTo(expected);
      assertThat(job.problem().tables().get(0).notices(engine.statistics().table(0)))
          .singleElement()
          .asString()
          .contains("dropped " + (20_000 - expected.length) + " of 20000 rows");
    }
  }
}
