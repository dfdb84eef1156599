package io.fejer.solve.checkpoint;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;

/** Turns format 1's values into format 2's. Most have the same names in both. */
record Format1Migration(Format1Reader reader) implements Format.Contents {
  @Override
  public <T> T next(Class<T> type) throws IOException {
    return StoredJson.MAPPER.treeToValue(reader.next(), type);
  }

  @Override
  public Record state(String method, Record fresh) throws IOException {
    ObjectNode old = (ObjectNode) reader.next();
    ObjectNode start = StoredJson.MAPPER.valueToTree(fresh);
    JsonNode state =
        switch (method) {
          case "working-set" -> workingSet(old, start);
          // A run that found a conflict saved the state before it, so there never is one.
          case "inexact-projection" -> old.set("conflict", start.get("conflict"));
          default -> old;
        };
    return StoredJson.MAPPER.treeToValue(state, fresh.getClass());
  }

  /**
   * Format 1 did not note where a sampled row or a cut came from, which a certificate must say. So
   * the run keeps its best point, and takes its next point as a warm start, whose pass brings the
   * rows that matter again.
   */
  private static JsonNode workingSet(ObjectNode old, ObjectNode start) {
    ((ObjectNode) start.get("trial")).put("kind", "warm start").set("x", old.get("trial").get("x"));
    ObjectNode best = (ObjectNode) old.get("best").deepCopy();
    best.set("isFeasible", best.remove("feasible"));
    return Double.isNaN(best.get("objective").asDouble()) ? start : start.set("incumbent", best);
  }
}
