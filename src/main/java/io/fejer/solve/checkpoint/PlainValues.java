package io.fejer.solve.checkpoint;

import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The bytes by which a digest knows null, a primitive, text, an enum, or an array of primitives.
 */
final class PlainValues {
  private static final Map<Class<?>, Character> CODES =
      Map.of(
          Boolean.class,
          'Z',
          Byte.class,
          'B',
          Character.class,
          'C',
          Short.class,
          'S',
          Integer.class,
          'I',
          Long.class,
          'J',
          Float.class,
          'F',
          Double.class,
          'D');

  private PlainValues() {}

  static boolean isPlain(Object value) {
    return value instanceof String
        || value instanceof Enum
        || CODES.containsKey(value.getClass())
        || (value.getClass().isArray() && !(value instanceof Object[]));
  }

  static void write(@Nullable Object value, Function<Class<?>, String> names, DataOutputStream out)
      throws IOException {
    if (value == null) {
      out.writeByte('N');
    } else if (value instanceof String text) {
      out.writeByte('T');
      out.writeInt(text.length());
      out.writeChars(text);
    } else if (value instanceof Enum<?> constant) {
      begin('E', names.apply(constant.getDeclaringClass()), out);
      out.writeUTF(constant.name());
    } else if (value.getClass().isArray()) {
      begin('A', value.getClass().getName(), out);
      out.writeInt(Array.getLength(value));
      for (int i = 0; i < Array.getLength(value); i++) {
        primitive(Array.get(value, i), out);
      }
    } else {
      out.writeByte('P');
      out.writeByte(Objects.requireNonNull(CODES.get(value.getClass())));
      primitive(value, out);
    }
  }

  private static void begin(char tag, String type, DataOutputStream out) throws IOException {
    out.writeByte(tag);
    out.writeShort(0);
    out.writeUTF(type);
    out.writeUTF("");
  }

  private static void primitive(Object value, DataOutputStream out) throws IOException {
    switch (Objects.requireNonNull(CODES.get(value.getClass()))) {
      case 'Z' -> out.writeBoolean((Boolean) value);
      case 'B' -> out.writeByte((Byte) value);
      case 'C' -> out.writeChar((Character) value);
      case 'S' -> out.writeShort((Short) value);
      case 'I' -> out.writeInt((Integer) value);
      case 'J' -> out.writeLong((Long) value);
      case 'F' -> out.writeFloat((Float) value);
      default -> out.writeLong(Double.doubleToRawLongBits((Double) value));
    }
  }
}
