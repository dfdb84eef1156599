package io.fejer.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An iterator that is written as one method. */
public abstract class Producer<T> implements Iterator<T> {
  private @Nullable T next;

  /** The next element, or null at the end and ever after. */
  protected abstract @Nullable T produce() throws IOException;

  @Override
  public final boolean hasNext() {
    if (next == null) {
      try {
        next = produce();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return next != null;
  }

  @Override
  public final T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    T element = Objects.requireNonNull(next);
    next = null;
    return element;
  }
}
