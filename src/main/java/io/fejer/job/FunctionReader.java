package io.fejer.job;

import io.fejer.model.RowFunction;
import io.fejer.model.UserFunction;
import io.fejer.model.rows.Column;
import io.fejer.table.Rule;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Makes the user's function that a {@code custom} entry names. */
final class FunctionReader {
  private FunctionReader() {}

  static UserFunction read(Entry entry) {
    Section section = entry.section();
    List<Column> columns = new ArrayList<>();
    if (section.has("data")) {
      section.names("columns").forEach(name -> columns.add(entry.named(name, Rule.FINITE)));
    }
    return new UserFunction(instantiate(section, RowFunction.class), List.copyOf(columns));
  }

  /**
   * Makes the section's {@code class}, handing it the section's {@code parameters} if it takes any.
   */
  static <T> T instantiate(Section section, Class<T> kind) {
    if (section.find("class") instanceof Node.Given made && kind.isInstance(made.value())) {
      return kind.cast(made.value());
    }
    String name = section.text("class");
    Node given = section.find("parameters");
    if (given != null && !(given instanceof Node.Mapping)) {
      throw section.refusal("parameters", "must be a map");
    }
    try {
      // The class is not initialized until it is known to be of the right kind.
      Class<?> found = Class.forName(name, false, Thread.currentThread().getContextClassLoader());
      if (!kind.isAssignableFrom(found)) {
        throw section.refusal("class", name + " does not implement " + kind.getName());
      }
      boolean takesParameters =
          Arrays.stream(found.getConstructors())
              .anyMatch(c -> Arrays.equals(c.getParameterTypes(), new Class<?>[] {Map.class}));
      if (!takesParameters && given != null) {
        throw section.refusal(
            "parameters", "are given, but " + name + " has no constructor that takes a Map");
      }
      return kind.cast(
          takesParameters
              ? found
                  .getConstructor(Map.class)
                  .newInstance(given == null ? Map.of() : given.plain())
              : found.getConstructor().newInstance());
    } catch (ClassNotFoundException e) {
      throw section.refusal("class", name + " was not found; give its jar with --jars");
    } catch (InvocationTargetException e) {
      throw section.refusal("class", name + " could not be made: " + e.getCause());
    } catch (ReflectiveOperationException | LinkageError e) {
      throw section.refusal(
          "class", name + " needs a public constructor that takes nothing or a Map (" + e + ")");
    }
  }
}
