package io.fejer.cli;

import java.io.PrintWriter;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Turns the first SIGTERM or Ctrl-C into a request to stop. A second one ends the JVM as usual.
 *
 * <p>A shutdown hook would not do: Spark's and Hadoop's own hooks would close the context and the
 * file systems under the closing pass, and the exit code would be the signal's. So this uses {@code
 * sun.misc.Signal}, which JEP 260 keeps open for the purpose, by reflection, because javac's
 * warning about that class cannot be suppressed.
 */
final class Interrupts implements BooleanSupplier, AutoCloseable {
  private final PrintWriter err;
  private final Map<String, Object> earlierHandlers = new LinkedHashMap<>();
  private final Thread command = Thread.currentThread();
  private volatile boolean requested;

  private Interrupts(PrintWriter err) {
    this.err = err;
  }

  static Interrupts ofSignals(PrintWriter err) {
    Interrupts interrupts = new Interrupts(err);
    interrupts.listen();
    return interrupts;
  }

  /** Leaves the signals to their handlers, and heeds only an interrupt of this thread. */
  static Interrupts ofThread(PrintWriter err) {
    return new Interrupts(err);
  }

  private synchronized void listen() {
    try {
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo((Runnable) this::receive);
      Object handler =
          MethodHandleProxies.asInterfaceInstance(
              Class.forName("sun.misc.SignalHandler"),
              MethodHandles.dropArguments(run, 0, Object.class));
      for (String signal : List.of("TERM", "INT")) {
        earlierHandlers.put(signal, handle(signal, handler));
      }
    } catch (ReflectiveOperationException e) {
      err.println("warning: this JVM passes on no signals, so an interrupt will save nothing");
    }
  }

  /** Sets a signal's handler, and returns the one that it had. */
  private static Object handle(String name, Object handler) throws ReflectiveOperationException {
    Class<?> signal = Class.forName("sun.misc.Signal");
    return signal
        .getMethod("handle", signal, Class.forName("sun.misc.SignalHandler"))
        .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
  }

  private void receive() {
    requested = true;
    close();
    err.println("fejer: stopping after this iteration; interrupt again to quit at once");
    err.flush();
  }

  @Override
  public boolean getAsBoolean() {
    return requested || command.isInterrupted();
  }

  @Override
  public synchronized void close() {
    try {
      for (Map.Entry<String, Object> earlier : earlierHandlers.entrySet()) {
        handle(earlier.getKey(), earlier.getValue());
      }
      earlierHandlers.clear();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot restore the handler of a signal", e);
    }
  }
}
