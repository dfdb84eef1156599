package io.fejer.method.multipliers;

import io.fejer.certificate.Certificate;
import io.fejer.certificate.Multipliers;
import io.fejer.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the multipliers that a pass found as the checker takes them. */
record Certificates(Problem problem, List<RowFamily> families) {
  /**
   * The checker judges a variable without a ridge or a kink by how collinear the listed rows are,
   * so this many of a smooth loss's sampled rows are listed for each, and for a few more.
   */
  private static final int WITNESSES = 16;

  /** The bound at a point; none if too many multipliers would have to be listed. */
  Certificate bound(Evaluated at, Augmentation augmentation, int unabsorbed) {
    List<Multipliers.Slopes> losses = new ArrayList<>();
    List<List<Multipliers.OfRow>> constraints = new ArrayList<>();
    for (int f = 0; f < families.size(); f++) {
      Listing listing = at.listings().get(f);
      boolean isLoss = families.get(f) instanceof RowFamily.OfLoss;
      if (!families.get(f).isAugmented()) {
        losses.add(witnesses(at, f, unabsorbed).at(at.x()));
      } else if (listing.isComplete() && isLoss) {
        losses.add(listing.at(at.x()));
      } else if (listing.isComplete()) {
        constraints.add(ofRows(listing.at(at.x())));
      } else if (isLoss && augmentation.centers().get(f).point().length == 0) {
        // About multipliers of zero, the envelope's slopes are those of the rule for a smoothed
        // kink.
        losses.add(
            new Multipliers.Slopes(
                at.x(), 1 / augmentation.penalties()[f], new long[0], new double[0]));
      } else {
        return Certificate.NONE;
      }
    }
    return new Certificate.Bound(
        new Multipliers(
            losses, List.of(), List.of(), constraints, at.x(), new double[0], List.of()),
        0);
  }

  private static Listing witnesses(Evaluated at, int family, int unabsorbed) {
    RowSample sample = at.sample();
    Listing listing = new Listing(sample.rows());
    long wanted = (long) WITNESSES * (unabsorbed + WITNESSES);
    int stride = (int) Math.max(1, sample.rows() / wanted);
    for (int r = 0; r < sample.rows() && unabsorbed > 0 && at.isDrawnHere(); r += stride) {
      RowSample.Drawn drawn = sample.drawn(r);
      if (drawn.family() == family) {
        listing.add(drawn.position(), drawn.slope());
      }
    }
    return listing;
  }

  private static List<Multipliers.OfRow> ofRows(Multipliers.Slopes listed) {
    double[] nowhere = {};
    return IntStream.range(0, listed.positions().length)
        .mapToObj(
            n ->
                new Multipliers.OfRow(
                    listed.positions()[n], new double[] {listed.slopes()[n]}, nowhere))
        .toList();
  }
}
