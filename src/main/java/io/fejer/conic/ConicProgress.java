package io.fejer.conic;

/**
 * Where the interior-point method stands.
 *
 * @param size what the gap is set against: the objective, or less if a constant inflates that
 * @param change the objective less its value at the start
 * @param gap the sum of the complementary products
 * @param residual the larger of the relative primal and dual residuals
 * @param variation about how much the objective changes when x moves by one unit
 * @param distance how far x is from the start, over how far the farthest row is
 * @param idle the iterations since the embedding's mu was last halved
 */
public record ConicProgress(
    int iteration,
    double objective,
    double size,
    double change,
    double gap,
    double residual,
    double tau,
    double kappa,
    double variation,
    double distance,
    int idle) {}
