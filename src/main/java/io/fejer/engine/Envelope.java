package io.fejer.engine;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Objects;
import org.apache.commons.io.input.ClassLoaderObjectInputStream;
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

  /**
   * A SerializableWritable hands on a stream, under Kryo too, so no copy of the bytes is needed. It
   * is left open.
   */
  @Override
  public void write(DataOutput out) throws IOException {
    ObjectOutputStream objects = new ObjectOutputStream((OutputStream) out);
    objects.writeObject(content);
    objects.flush();
  }

  @Override
  @SuppressWarnings("unchecked") // The object is the T that write wrote.
  public void readFields(DataInput in) throws IOException {
    // Only the thread's loader is sure to see a session's own jars.
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    try {
      content = (T) new ClassLoaderObjectInputStream(loader, (InputStream) in).readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }
}
