package io.fejer.cli;

import io.fejer.engine.Engine;
import java.util.List;

/**
 * An engine with its rows loaded.
 *
 * @param warnings what may make the problem or its rows other than the user meant
 */
record Session(Engine engine, List<String> warnings) implements AutoCloseable {
  @Override
  public void close() {
    engine.close();
  }
}
