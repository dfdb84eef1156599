package io.fejer.model;

import com.fasterxml.jackson.annotation.JsonTypeName;

/** Applies a user's operator to a copy of the point, and reports its faults. */
@JsonTypeName("user-operator")
public record UserOperator(Operator operator) implements Operator {
  @Override
  public double[] apply(double[] x) {
    String name = operator.getClass().getName();
    double[] image;
    try {
      image = operator.apply(x.clone()).clone();
    } catch (RuntimeException e) {
      throw new BadInputException(name + " threw " + e, e);
    }
    if (image.length != x.length) {
      throw new BadInputException(
          "%s returned a point of length %d for %d variables"
              .formatted(name, image.length, x.length));
    }
    return image;
  }
}
