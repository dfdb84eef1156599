package io.fejer.storage;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.hadoop.io.compress.BlockDecompressorStream;
import org.jspecify.annotations.Nullable;

/**
 * The output of a decompressor. It tells the decompressor's failures, which mean a damaged file,
 * from those of the file system, and lets neither pass for the end of the file.
 */
final class UnpackedStream extends InputStream {
  /** Starts a decompressor on the stored bytes. */
  interface Decoder {
    InputStream over(InputStream stored) throws IOException;
  }

  /** Counts the stored bytes that were taken, and keeps the failure to get any. */
  private static final class Stored extends ProxyInputStream {
    long taken;
    @Nullable IOException failure;

    Stored(InputStream in) {
      super(in);
    }

    @Override
    protected void afterRead(int count) {
      taken += Math.max(count, 0);
    }

    @Override
    protected void handleIOException(IOException e) throws IOException {
      failure = e;
      throw e;
    }

    /** The JDK's gzip reads a further member only if bytes are said to be at hand. */
    @Override
    public int available() {
      return 1;
    }

    IOException explain(String format, Throwable e) {
      if (failure != null) {
        return failure;
      }
      return e instanceof EOFException end
          ? end
          : new DamagedFileException("damaged " + format + " data: " + e.getMessage(), e);
    }
  }

  private final Stored stored;
  private final String format;
  private final InputStream unpacked;
  private boolean ended;

  private UnpackedStream(Stored stored, String format, InputStream unpacked) {
    this.stored = stored;
    this.format = format;
    this.unpacked = unpacked;
  }

  static InputStream of(Location file, String format, Decoder decoder) throws IOException {
    Stored stored = new Stored(file.open());
    try {
      return new UnpackedStream(stored, format, decoder.over(stored));
    } catch (IOException | RuntimeException e) {
      stored.close();
      throw stored.explain(format, e);
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (ended) {
      return -1;
    }
    long before = stored.taken;
    int count;
    try {
      count = unpacked.read(buffer, offset, length);
    } catch (IOException | RuntimeException e) {
      throw stored.explain(format, e);
    }
    ended = count < 0;
    if (ended && (stored.failure != null || endsInsideBlock(stored.taken - before))) {
      throw stored.explain(format, new EOFException());
    }
    return count;
  }

  /**
   * Hadoop's LZ4 and Snappy end quietly in a block that is cut short. A whole file has nothing
   * after its last block, or only the length of an empty one.
   */
  private boolean endsInsideBlock(long unusedBytes) {
    return unpacked instanceof BlockDecompressorStream
        && unusedBytes != 0
        && unusedBytes != Integer.BYTES;
  }

  @Override
  public void close() throws IOException {
    try (stored) {
      unpacked.close();
    }
  }
}
