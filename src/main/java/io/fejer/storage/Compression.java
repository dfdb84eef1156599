package io.fejer.storage;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.jspecify.annotations.Nullable;

/** How a file of text is packed. Formats with a signature are known by it, whatever the name. */
public enum Compression {
  NONE,
  GZIP,
  BZIP2,
  /** Read with Spark's library, since Hadoop's codec needs a native one that few machines have. */
  ZSTD,
  /** Deflate, LZ4, Snappy, or a codec that the cluster adds. Hadoop knows them by the name. */
  HADOOP_CODEC;

  private static final Pattern EXTENSION =
      Pattern.compile("(?i)\\.(gz|bz2|zstd?|deflate|lz4|snappy|lzo)$");

  /** BZh, a block size, and the signature of a block or of the stream's end. */
  private static final Pattern BZIP2_HEAD =
      Pattern.compile("425a683[1-9](314159265359|177245385090)");

  /** Printable ASCII, tabs and line breaks. */
  private static final Pattern ASCII_HEAD = Pattern.compile("(0[9ad]|[2-7].)*+");

  private static final int BUFFER = 1 << 16;

  /** The name without the extension of a compression. */
  public static String plainName(String name) {
    return EXTENSION.matcher(name).replaceFirst("");
  }

  /** Whether a file's name says that it is compressed. */
  public static boolean isNamedIn(String name) {
    return EXTENSION.matcher(name).find();
  }

  /**
   * Finds a file's compression.
   *
   * @param head its first bytes, in hexadecimal
   */
  static Compression of(Location file, String head) {
    if (head.startsWith("1f8b")) {
      return GZIP;
    }
    if (BZIP2_HEAD.matcher(head).lookingAt()) {
      return BZIP2;
    }
    if (head.startsWith("28b52ffd")) {
      return ZSTD;
    }
    // Hadoop's codecs are slow to load, so plain text is not put to them. A file that was unpacked
    // on its way here may still have the name of a format with a signature.
    boolean plain =
        ASCII_HEAD.matcher(head).matches() || file.name().matches("(?i).*\\.(csv|gz|bz2|zst)");
    return plain || codec(file) == null ? NONE : HADOOP_CODEC;
  }

  private static @Nullable CompressionCodec codec(Location file) {
    return new CompressionCodecFactory(file.storage().configuration()).getCodec(file.path());
  }

  /** The file's bytes as they were before packing. */
  InputStream open(Location file) throws IOException {
    return switch (this) {
      case NONE -> file.open();
      case GZIP -> UnpackedStream.of(file, "gzip", in -> new GZIPInputStream(in, BUFFER));
      case BZIP2 ->
          UnpackedStream.of(
              file,
              "bzip2",
              in -> new BZip2CompressorInputStream(new BufferedInputStream(in, BUFFER), true));
      case ZSTD -> UnpackedStream.of(file, "zstd", ZstdInputStreamNoFinalizer::new);
      case HADOOP_CODEC -> {
        CompressionCodec codec = Objects.requireNonNull(codec(file));
        yield UnpackedStream.of(file, codec.getDefaultExtension(), codec::createInputStream);
      }
    };
  }
}
