package io.fejer.engine;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectOutput;
import java.io.Serializable;
import java.util.Objects;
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

  /** A SerializableWritable hands on its own object stream, under Kryo too. */
  @Override
  public void write(DataOutput out) throws IOException {
    ((ObjectOutput) out).writeObject(content);
  }

  @Override
  @SuppressWarnings("unchecked") // The object is the T that write wrote.
  public void readFields(DataInput in) throws IOException {
    try {
      content = (T) ((ObjectInput) in).readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }
}
