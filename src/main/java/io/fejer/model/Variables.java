package io.fejer.model;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.List;
import java.util.stream.IntStream;

/** The names of the unknowns, in order. One named {@code intercept} escapes penalties. */
@JsonTypeName("variables")
public record Variables(List<String> names) {
  public static final String INTERCEPT = "intercept";

  public Variables {
    names = List.copyOf(names);
  }

  /** x1, x2, ..., xn. */
  public static Variables numbered(int count) {
    return new Variables(IntStream.rangeClosed(1, count).mapToObj(j -> "x" + j).toList());
  }

  public int count() {
    return names.size();
  }

  /** The position of the intercept, or -1. */
  public int intercept() {
    return names.lastIndexOf(INTERCEPT);
  }

  /** A vector with one value for the intercept and another for all the rest. */
  public double[] uniform(double value, double atIntercept) {
    return names.stream().mapToDouble(n -> n.equals(INTERCEPT) ? atIntercept : value).toArray();
  }
}
