package bmta.analysis.chemistry;

import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

/**
 * The standard deviation of a zero-point energy between the samples.
 *
 * <p>What {@link ErrorShapes} gives is too wide on smooth paths, where the errors of the modes
 * partly cancel, and too narrow where the energy changes in a way that the entries hardly show. So
 * it is joined with the distance from a spline through the samples' own energies. Their sum of
 * squares is divided by the number of inner samples, a rule that was chosen so that the 95% band
 * holds 95% of the hidden points of reaction paths and scans with 3 to 9 samples.
 */
final class EnergyBand {
  /**
   * The variance falls with each inner sample up to so many; with more it would cover too little.
   */
  private static final int MOST_INNER = 4;

  private EnergyBand() {}

  /**
   * Calibrates the energies' deviations in place. Beyond the samples, or with two, they stay.
   *
   * @param places the coordinate of each slice of the curves
   * @param at the samples' rising places
   * @param energies the samples' zero-point energies
   */
  static void calibrate(ModeCurves curves, double[] places, double[] at, double[] energies) {
    if (at.length < 3 || !Squares.isFinite(energies)) {
      return;
    }
    PolynomialSplineFunction spline = new SplineInterpolator().interpolate(at, energies);
    int inner = Math.min(MOST_INNER, at.length - 2);
    for (int j = 0; j < places.length; j++) {
      double deviation = curves.energyDeviations[j];
      if (deviation > 0 && spline.isValidPoint(places[j])) {
        double distance = curves.energies[j] - spline.value(places[j]);
        curves.energyDeviations[j] = Math.hypot(deviation, distance) / Math.sqrt(inner);
      }
    }
  }
}
