package io.fejer.report;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fejer.certificate.Certificate;
import io.fejer.certificate.Multipliers;
import io.fejer.model.BadInputException;
import io.fejer.storage.Location;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The certificate in a result folder. It is written without Jackson's data binding, whose start-up
 * would take a quarter of a small job's time.
 */
public final class CertificateFile {
  static final String NAME = "certificate.json";
  private static final int FORMAT = 1;

  private CertificateFile() {}

  /** Writes it, if there is one. */
  static void write(Certificate certificate, Location file) throws IOException {
    Map<String, Object> claim = new LinkedHashMap<>();
    if (certificate instanceof Certificate.Bound bound) {
      claim.put("claim", "bound");
      claim.put("multipliers", tree(bound.multipliers()));
      claim.put("loosening", bound.loosening());
    } else if (certificate instanceof Certificate.Conflict conflict) {
      claim.put("claim", "conflict");
      claim.put("multipliers", tree(conflict.multipliers()));
    } else if (certificate instanceof Certificate.Ray ray) {
      claim.put("claim", "ray");
      claim.put("direction", ray.direction());
    } else {
      return;
    }
    try (Writer out = file.createText()) {
      Json.write(out, object("format", FORMAT, "certificate", claim));
    }
  }

  private static Map<String, Object> tree(Multipliers multipliers) {
    return object(
        "losses",
        multipliers.losses().stream().map(CertificateFile::tree).toList(),
        "maxima",
        tree(multipliers.maxima()),
        "oracles",
        tree(multipliers.oracles()),
        "constraints",
        tree(multipliers.constraints()),
        "quadratics",
        multipliers.quadratics(),
        "domain",
        multipliers.domain(),
        "limits",
        multipliers.limits().stream()
            .map(limit -> object("value", limit.value(), "slopes", tree(limit.slopes())))
            .toList());
  }

  private static Map<String, Object> tree(Multipliers.Slopes loss) {
    return object(
        "point",
        loss.point(),
        "smoothing",
        loss.smoothing(),
        "positions",
        loss.positions(),
        "slopes",
        loss.slopes());
  }

  private static List<List<Map<String, Object>>> tree(List<List<Multipliers.OfRow>> lists) {
    return lists.stream()
        .map(
            rows ->
                rows.stream()
                    .map(
                        row ->
                            object(
                                "position",
                                row.position(),
                                "value",
                                row.value(),
                                "point",
                                row.point()))
                    .toList())
        .toList();
  }

  private static Map<String, Object> object(Object... namesAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int n = 0; n < namesAndValues.length; n += 2) {
      object.put((String) namesAndValues[n], namesAndValues[n + 1]);
    }
    return object;
  }

  /**
   * The certificate of a result folder. A single file, or a folder without one, has none.
   *
   * @throws BadInputException if it is there but cannot be read
   */
  public static Certificate read(Location place) {
    Location file = place.child(NAME);
    try {
      return place.isFolder() && file.exists() ? parse(file) : Certificate.NONE;
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          file + " is not a certificate: " + e.getOriginalMessage().lines().findFirst().orElse(""),
          e);
    } catch (IOException e) {
      throw file.refusal(e);
    }
  }

  private static Certificate parse(Location file) throws IOException {
    ObjectMapper mapper =
        new ObjectMapper()
            .enable(
                DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .setDefaultSetterInfo(JsonSetter.Value.forValueNulls(Nulls.FAIL, Nulls.FAIL));
    JsonNode root;
    try (InputStream in = file.open()) {
      root = mapper.readTree(in);
    }
    if (!root.path("format").isInt() || !root.path("certificate").isObject()) {
      throw new BadInputException(
          file + " is not a certificate: it needs the keys format and certificate");
    }
    if (root.get("format").asInt() != FORMAT) {
      throw new BadInputException(
          "%s has format %s, and this version of Fejer reads format %d"
              .formatted(file, root.get("format"), FORMAT));
    }
    return mapper.treeToValue(root.get("certificate"), Certificate.class);
  }
}
