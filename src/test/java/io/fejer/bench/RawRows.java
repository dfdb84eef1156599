package io.fejer.bench;

import io.fejer.model.rows.Block;
import io.fejer.model.rows.Split;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Copies a job's first table for the peers: each row's coefficients, then its named columns. */
final class RawRows {
  private RawRows() {}

  /** The arguments are the job, and the file that receives little-endian doubles. */
  public static void main(String[] arguments) throws IOException {
    try (OutputStream out = Files.newOutputStream(Path.of(arguments[1]))) {
      for (Split split : Workers.job(arguments[0]).problem().tables().get(0).divide(1).get(0)) {
        try (Split.Reader reader = split.open(false)) {
          for (Block block = reader.next(); block != null; block = reader.next()) {
            out.write(bytes(block));
          }
        }
      }
    }
  }

  private static byte[] bytes(Block block) {
    int k = block.matrix().columns();
    byte[] bytes = new byte[Double.BYTES * block.rows() * (k + block.columns().length)];
    DoubleBuffer values = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    for (int i = 0; i < block.rows(); i++) {
      values.put(block.matrix().row(i).toArray(k)).put(block.named(i));
    }
    return bytes;
  }
}
