package io.fejer.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import io.fejer.model.BadInputException;
import io.fejer.storage.Location;
import io.fejer.storage.Storage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compressed and checksummed files give all their rows, or a refusal. */
class DamagedFilesTest {
  private static final double[] VALUES = new Random(1).doubles(30_000).toArray();
  private static final byte[] TEXT =
      Arrays.stream(VALUES)
          .mapToObj(v -> v + "\n")
          .collect(Collectors.joining("", "a\n", ""))
          .getBytes(UTF_8);
  private static final Configuration HADOOP = new Configuration(false);

  @TempDir Path folder;

  private static byte[] packed(String extension, byte[] text) throws IOException {
    if (extension.equals("zst")) {
      return Zstd.compress(text);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressionCodecFactory(HADOOP)
            .getCodec(new org.apache.hadoop.fs.Path("t." + extension))
            .createOutputStream(bytes)) {
      out.write(text);
    }
    return bytes.toByteArray();
  }

  private static double[] read(Path path) {
    return Arrays.stream(Tables.read(path, Tables.columns("a"), 3))
        .mapToDouble(row -> row[0])
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bz2", "deflate", "lz4", "snappy", "zst"})
  void everyCompressionIsReadWithItsEmptyPartsAndRefusedIfCutShort(String extension)
      throws IOException {
    byte[] whole = packed(extension, TEXT);
    Files.write(folder.resolve("0.csv." + extension), packed(extension, new byte[0]));
    Path file = Files.write(folder.resolve("1.csv." + extension), whole);
    Files.write(folder.resolve("2.csv." + extension), packed(extension, new byte[0]));
    Files.write(folder.resolve("3.csv." + extension), packed(extension, "a\n".getBytes(UTF_8)));
    Files.writeString(folder.resolve("4.csv"), "\n");

    assertThat(read(folder)).isEqualTo(VALUES);

    Files.write(file, Arrays.copyOf(whole, whole.length - 100));
    assertThatThrownBy(() -> read(folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("1.csv." + extension)
        .message()
        .containsAnyOf("cut short", "damaged");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bz2", "zst"})
  void streamsLaidEndToEndAreAllReadUnderAnyName(String extension) throws IOException {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    both.write(packed(extension, "a\n1\n".getBytes(UTF_8)));
    both.write(packed(extension, "2\n".getBytes(UTF_8)));

    assertThat(read(Files.write(folder.resolve("t.csv"), both.toByteArray())))
        .containsExactly(1, 2);
  }

  private Path withChecksums() throws IOException {
    Path file = folder.resolve("t.csv");
    try (FileSystem hadoop = FileSystem.newInstanceLocal(HADOOP);
        OutputStream out = hadoop.create(new org.apache.hadoop.fs.Path(file.toString()))) {
      out.write(TEXT);
    }
    return file;
  }

  @Test
  void aFileThatDiffersFromHadoopsChecksumsIsRefusedAndLeftInPlace() throws IOException {
    Path file = withChecksums();
    assertThat(read(file)).isEqualTo(VALUES);
    byte[] changed = TEXT.clone();
    changed[new String(TEXT, UTF_8).lastIndexOf('7')] = '8';

    for (byte[] bytes : new byte[][] {changed, Arrays.copyOf(TEXT, 4096)}) {
      Files.write(file, bytes);
      assertThatThrownBy(() -> read(file))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("t.csv: it does not match its checksum")
          .hasMessageContaining("remove .t.csv.crc");
      assertThat(file).hasBinaryContent(bytes);
    }
  }

  @Test
  void writingOverAFileDropsItsOldChecksums() throws IOException {
    Path file = withChecksums();
    Location place = Storage.standard().locate(file.toString());
    try (Writer out = place.createText()) {
      out.write("a\n1\n");
    }

    assertThat(read(file)).containsExactly(1);
  }
}
