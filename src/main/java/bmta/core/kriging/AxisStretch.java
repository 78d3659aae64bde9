package bmta.core.kriging;

import bmta.core.estimate.Axis;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A monotone stretch of the axis that gives more room to gaps across which the scene changes fast,
 * so that one kernel suits a series that rests and then hurries.
 */
final class AxisStretch {
  private static final double POWER = 0.22;

  /** No gap's speed counts as more than this factor from the typical one. */
  private static final double MOST_CONTRAST = 30;

  private final double[] knots;
  private final double[] values;
  private final double[] slopes;

  /** Stretches each gap by a power of the speed at which the planes change across it. */
  AxisStretch(Gram evidence) {
    knots = evidence.positions;
    int gaps = knots.length - 1;
    double[] rates = new double[gaps];
    Arrays.setAll(rates, g -> evidence.distance(g, g + 1) / (knots[g + 1] - knots[g]));
    double typical = Arrays.stream(rates).average().orElse(0);
    Arrays.setAll(
        rates,
        g -> typical > 0 ? Math.pow(Math.max(1 / MOST_CONTRAST, rates[g] / typical), POWER) : 1);
    double length =
        IntStream.range(0, gaps).mapToDouble(g -> rates[g] * (knots[g + 1] - knots[g])).sum();
    Arrays.setAll(rates, g -> rates[g] * (knots[gaps] - knots[0]) / length);
    values = new double[gaps + 1];
    slopes = new double[gaps + 1];
    for (int g = 0; g < gaps; g++) {
      values[g + 1] = values[g] + rates[g] * (knots[g + 1] - knots[g]);
    }
    // Fritsch and Butland's harmonic mean keeps the cubic pieces monotone.
    Arrays.setAll(
        slopes,
        i ->
            gaps == 0 ? 1 : 2 / (1 / rates[Math.max(0, i - 1)] + 1 / rates[Math.min(i, gaps - 1)]));
  }

  double at(double position) {
    int last = knots.length - 1;
    if (position <= knots[0] || position >= knots[last]) {
      int end = position <= knots[0] ? 0 : last;
      return values[end] + slopes[end] * (position - knots[end]);
    }
    int g = Axis.gapAt(knots, position);
    double width = knots[g + 1] - knots[g];
    double u = (position - knots[g]) / width;
    return values[g]
        + u * u * (3 - 2 * u) * (values[g + 1] - values[g])
        + width * u * (1 - u) * ((1 - u) * slopes[g] - u * slopes[g + 1]);
  }
}
