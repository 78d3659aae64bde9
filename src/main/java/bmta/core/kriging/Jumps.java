package bmta.core.kriging;

import bmta.core.estimate.Axis;
import java.util.stream.IntStream;

/**
 * The term of the covariance for cuts, shifts of the stage and stray samples: a random walk that
 * moves only in gaps that change far more than those around them. Without it such a change would
 * ring into its neighbours, and make the whole window look rough.
 */
final class Jumps {
  /** A jump's mean square is over so many times the usual one. */
  private static final double FACTOR = 16;

  /** The usual change is taken from so many gaps on each side. */
  private static final int AROUND = 3;

  private Jumps() {}

  /** The generalised covariance −|v(a) − v(b)| / 2, where v sums the variances of the steps. */
  static AxisTerm term(Gram whole) {
    double[] positions = whole.positions;
    double[] sums = new double[positions.length];
    for (int g = 0; g + 1 < positions.length; g++) {
      double excess = whole.matrix[g][g] - FACTOR * usual(whole, g);
      sums[g + 1] = sums[g] + (excess > 0 ? excess / whole.energy() : 0);
    }
    return AxisTerm.jumps(
        sums[sums.length - 1] == 0
            ? (a, b) -> 0
            : (a, b) -> -Math.abs(summed(positions, sums, a) - summed(positions, sums, b)) / 2);
  }

  /**
   * The second largest change nearby, because a stray sample makes two jumps. A shorter gap counts
   * as if it went on at its speed.
   */
  private static double usual(Gram whole, int gap) {
    double[] positions = whole.positions;
    double length = positions[gap + 1] - positions[gap];
    double[] rising =
        IntStream.rangeClosed(
                Math.max(0, gap - AROUND), Math.min(positions.length - 2, gap + AROUND))
            .filter(g -> g != gap)
            .mapToDouble(
                g ->
                    whole.matrix[g][g]
                        * Math.pow(Math.max(1, length / (positions[g + 1] - positions[g])), 2))
            .sorted()
            .toArray();
    return rising.length < AROUND ? Double.POSITIVE_INFINITY : rising[rising.length - 2];
  }

  private static double summed(double[] positions, double[] sums, double position) {
    int g = Axis.gapAt(positions, position);
    double later = (position - positions[g]) / (positions[g + 1] - positions[g]);
    return sums[g] + (sums[g + 1] - sums[g]) * Math.max(0, Math.min(1, later));
  }
}
