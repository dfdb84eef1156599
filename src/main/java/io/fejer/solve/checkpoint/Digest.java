package io.fejer.solve.checkpoint;

import io.fejer.model.BadInputException;
import io.fejer.model.rows.Table;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The SHA-256 of any object's classes and contents, the same in every JVM. It passes over tables,
 * whose rows the engine hashes, and over transient fields. It also passes over a field that is
 * null, zero or false, so that a new setting with such a default leaves old checkpoints valid.
 */
final class Digest {
  private static final Set<Object> DEFAULTS = Set.of(0, 0L, 0.0, false);

  private final IdentityHashMap<Object, String> known = new IdentityHashMap<>();

  private Digest() {}

  static String of(Object value) {
    return new Digest().hash(value);
  }

  private String hash(Object value) {
    String hash = known.putIfAbsent(value, "a cycle");
    if (hash != null) {
      return hash;
    }
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      OutputStream sink = new DigestOutputStream(OutputStream.nullOutputStream(), sha);
      try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(sink, 512))) {
        contents(value, out);
      }
      hash = HexFormat.of().formatHex(sha.digest());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (NoSuchAlgorithmException | IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
    known.put(value, hash);
    return hash;
  }

  private void part(@Nullable Object value, DataOutputStream out) throws IOException {
    if (value == null || isSimple(value)) {
      new ValueWriter(out).write(value);
    } else {
      out.writeUTF(value instanceof Table ? "a table" : hash(value));
    }
  }

  private static boolean isSimple(Object value) {
    return value instanceof String
        || value instanceof Enum
        || Primitive.of(value.getClass()) != null
        || (value.getClass().isArray() && !(value instanceof Object[]));
  }

  private void contents(Object value, DataOutputStream out)
      throws IOException, IllegalAccessException {
    Collection<?> elements = elements(value);
    if (isSimple(value)) {
      part(value, out);
    } else if (elements != null) {
      for (Object element : elements) {
        part(element, out);
      }
    } else if (isOfTheJdk(value.getClass())) {
      serialized(value, out);
    } else {
      fields(value, out);
    }
  }

  /** The elements of a container, in an order that does not depend on hash codes. */
  private @Nullable Collection<?> elements(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> hash(Arrays.asList(entry.getKey(), entry.getValue())))
          .sorted()
          .toList();
    }
    if (value instanceof Set<?> set) {
      return set.stream().map(element -> hash(new Object[] {element})).sorted().toList();
    }
    if (value instanceof Optional<?> optional) {
      return optional.stream().toList();
    }
    if (value instanceof Object[] array) {
      return Arrays.asList(array);
    }
    return value instanceof Collection<?> collection ? collection : null;
  }

  private void fields(Object value, DataOutputStream out)
      throws IOException, IllegalAccessException {
    Class<?> own = value.getClass();
    // The name of a lambda's class differs from run to run.
    out.writeUTF(
        (own.isHidden() ? own.getNestHost() : own)
            .getName()
            .replaceFirst("^(io.fejer.model.)[a-z]+.", "$1"));
    for (Class<?> type = own; !isOfTheJdk(type); type = type.getSuperclass()) {
      for (Field field : lasting(type)) {
        Object content = field.get(value);
        if (content != null && !(isSimple(content) && DEFAULTS.contains(content))) {
          out.writeUTF(field.getName());
          part(content, out);
        }
      }
    }
  }

  private static List<Field> lasting(Class<?> type) {
    return Arrays.stream(type.getDeclaredFields())
        .filter(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0)
        .filter(Field::trySetAccessible)
        .sorted(Comparator.comparing(Field::getName))
        .toList();
  }

  private static boolean isOfTheJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
  }

  /** The JDK's fields are closed to reflection. */
  private static void serialized(Object value, DataOutputStream out) throws IOException {
    ObjectOutputStream objects = new ObjectOutputStream(out);
    try {
      objects.writeObject(value);
    } catch (ObjectStreamException e) {
      throw new BadInputException(
          "a checkpoint cannot identify a field of type %s; make it transient"
              .formatted(value.getClass().getName()),
          e);
    }
    objects.flush();
  }
}
