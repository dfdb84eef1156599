package io.fejer.engine;

import java.util.Iterator;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.jspecify.annotations.Nullable;

/** An iterator in a Spark task that ends the task when its job is cancelled. */
final class Killable<T> extends Producer<T> {
  private final TaskContext task = TaskContext.get();
  private final Iterator<T> elements;

  private Killable(Iterator<T> elements) {
    this.elements = elements;
  }

  static <T> Iterator<T> of(Iterator<T> elements) {
    return new Killable<>(elements);
  }

  @Override
  protected @Nullable T produce() {
    if (task.isInterrupted()) {
      throw new TaskKilledException();
    }
    return elements.hasNext() ? elements.next() : null;
  }
}
