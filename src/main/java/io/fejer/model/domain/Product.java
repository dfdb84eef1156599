package io.fejer.model.domain;

import com.fasterxml.jackson.annotation.JsonTypeName;
import io.fejer.linalg.Row;
import io.fejer.linalg.Slice;
import io.fejer.model.ConicForm;
import io.fejer.model.Copies;
import io.fejer.model.SliceForm;
import io.fejer.model.constraint.Cut;
import io.fejer.model.term.L1Norm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Each copy of the variables lies in the same set. The variables after them are free. */
@JsonTypeName("product")
public record Product(Domain each, Copies copies) implements Domain {
  @Override
  public double[] shrinkOnto(double[] x, double[] thresholds) {
    double[] u = new L1Norm(thresholds).prox(x, 1);
    for (Slice slice : copies.slices()) {
      double[] part = each.shrinkOnto(slice.of(x), slice.of(thresholds));
      System.arraycopy(part, 0, u, slice.start(), part.length);
    }
    return u;
  }

  @Override
  public double violation(double[] x) {
    return copies.slices().stream()
        .mapToDouble(slice -> each.violation(slice.of(x)))
        .max()
        .orElseThrow();
  }

  @Override
  public boolean isBounded() {
    return each.isBounded() && copies.count() * copies.width() == copies.dimension();
  }

  @Override
  public boolean holdsRay(double[] d) {
    return copies.slices().stream().allMatch(slice -> each.holdsRay(slice.of(d)));
  }

  @Override
  public Box bounds(int dimension) {
    return each.bounds(copies.width()).copied(copies);
  }

  @Override
  public ConicForm.Dual addConicForm(ConicForm form, int dimension) {
    List<ConicForm.Dual> duals =
        copies.slices().stream()
            .map(slice -> each.addConicForm(new SliceForm(form, slice), copies.width()))
            .toList();
    return z -> duals.stream().flatMapToDouble(dual -> Arrays.stream(dual.in(z))).toArray();
  }

  @Override
  public int multiplierLength(int dimension) {
    return copies.count() * each.multiplierLength(copies.width());
  }

  /** The sum of the copies' cuts. Its weight is the rate at which loosening all of them pays. */
  @Override
  public Cut cut(double[] multiplier, double[] x) {
    int length = each.multiplierLength(copies.width());
    double[] slope = new double[x.length];
    double[] sizes = new double[x.length];
    List<Cut> cuts = new ArrayList<>();
    for (Slice slice : copies.slices()) {
      double[] own = new Slice(cuts.size() * length, length, multiplier.length).of(multiplier);
      Cut cut = each.cut(own, slice.of(x)).on(slice);
      cut.slope().addTo(slope, 1);
      cut.slopeMagnitudes().addMagnitudesTo(sizes, 1);
      cuts.add(cut);
    }
    return new Cut(
        Row.dense(slope),
        Row.dense(sizes),
        cuts.stream().mapToDouble(Cut::value).sum(),
        cuts.stream().mapToDouble(Cut::magnitude).sum(),
        cuts.stream().mapToDouble(Cut::weight).sum(),
        cuts.get(0).side(),
        cuts.get(0).scale());
  }
}
