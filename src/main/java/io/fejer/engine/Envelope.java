package io.fejer.engine;

import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.Objects;
import org.apache.commons.io.input.ClassLoaderObjectInputStream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.io.Writable;
import org.apache.spark.SerializableWritable;
import org.jspecify.annotations.Nullable;

/**
 * Carries a value through whichever serializer the cluster is set to use, as Java's bytes. Spark's
 * Kryo cannot write records, and may be set to refuse every class that is not registered. Spark
 * itself registers {@link SerializableWritable}, so a value goes inside one of those. In the cache
 * it stays an object until it is spilled.
 */
final class Envelope<T extends Serializable> implements Writable {
  private @Nullable T content;

  /** Hadoop calls this, and then {@link #readFields}. */
  private Envelope() {}

  static <T extends Serializable> SerializableWritable<Envelope<T>> seal(T content) {
    Envelope<T> envelope = new Envelope<>();
    envelope.content = content;
    return new SerializableWritable<>(envelope);
  }

  static <T extends Serializable> T open(SerializableWritable<Envelope<T>> sealed) {
    return Objects.requireNonNull(sealed.value().content);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    byte[] bytes = SerializationUtils.serialize(content);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  @Override
  @SuppressWarnings("unchecked") // The bytes are those that write made of a T.
  public void readFields(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    try (var objects = new ClassLoaderObjectInputStream(loader, new ByteArrayInputStream(bytes))) {
      content = (T) objects.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }
}
