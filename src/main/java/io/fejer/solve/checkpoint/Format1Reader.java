package io.fejer.solve.checkpoint;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads format 1 into the tree that format 2 would have under the same names. It loads no class.
 * Each value starts with a letter: N for null, P for a primitive, T for text, L for a list, R for a
 * record, A for an array, and = for the number of an earlier record or array. A class is a 2-byte
 * number, followed at its first use by its name and its components. Lengths take 4 bytes, text is
 * UTF-16, and the elements of a primitive array have no letters.
 */
final class Format1Reader {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  /** A class's name, and for a record the types and names of its components. */
  private record Type(String name, String components) {}

  private final DataInputStream in;
  private final List<Type> types = new ArrayList<>();
  private final List<JsonNode> earlier = new ArrayList<>();

  Format1Reader(DataInputStream in) {
    this.in = in;
  }

  JsonNode next() throws IOException {
    int tag = in.readUnsignedByte();
    return switch (tag) {
      case 'N' -> NODES.nullNode();
      case 'P' -> primitive(in.readUnsignedByte());
      case 'T' -> text();
      case 'L' -> list();
      case 'R' -> numbered(record(type()));
      case 'A' -> numbered(array(type()));
      case '=' -> earlier.get(in.readInt());
      default -> throw new StreamCorruptedException("no value has the tag " + tag);
    };
  }

  private JsonNode numbered(JsonNode value) {
    earlier.add(value);
    return value;
  }

  /** The code is the JVM's letter for the type. */
  private JsonNode primitive(int code) throws IOException {
    return switch (code) {
      case 'Z' -> NODES.booleanNode(in.readBoolean());
      case 'I' -> NODES.numberNode(in.readInt());
      case 'J' -> NODES.numberNode(in.readLong());
      case 'D' -> NODES.numberNode(in.readDouble());
      default ->
          throw new StreamCorruptedException("no state holds a primitive with the code " + code);
    };
  }

  private JsonNode text() throws IOException {
    return NODES.textNode(
        ByteBuffer.wrap(in.readNBytes(Character.BYTES * in.readInt())).asCharBuffer().toString());
  }

  private JsonNode list() throws IOException {
    ArrayNode list = NODES.arrayNode();
    for (int left = in.readInt(); left > 0; left--) {
      list.add(next());
    }
    return list;
  }

  private JsonNode record(Type type) throws IOException {
    ObjectNode record = NODES.objectNode();
    for (String component :
        type.components.isEmpty() ? new String[0] : type.components.split(", ", -1)) {
      record.set(component.substring(component.indexOf(' ') + 1), next());
    }
    return record;
  }

  private JsonNode array(Type type) throws IOException {
    if (type.name.equals("[D")) {
      return NODES.binaryNode(in.readNBytes(Double.BYTES * in.readInt()));
    }
    if (type.name.length() > 2) {
      return list();
    }
    ArrayNode array = NODES.arrayNode();
    for (int left = in.readInt(); left > 0; left--) {
      array.add(primitive(type.name.charAt(1)));
    }
    return array;
  }

  /** A class goes by its number, followed the first time by its name and components. */
  private Type type() throws IOException {
    int number = in.readUnsignedShort();
    if (number == types.size()) {
      types.add(new Type(in.readUTF(), in.readUTF()));
    }
    return types.get(number);
  }
}
