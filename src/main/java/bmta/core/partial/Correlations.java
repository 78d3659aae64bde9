package bmta.core.partial;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The correlation functions that covariances are mixed from. Gaussians whose widths double can be
 * mixed into rough and smooth functions alike.
 */
final class Correlations {
  private static final double NARROWEST = 0.7;

  /** In usual spacings along the axis. */
  private static final double[] SMOOTH = {0.7, 1.4, 2.8, 5.6, 11, 22};

  private static final double[] ROUGH = {3, 24};

  /** The number of functions along the axis: those above, noise and a constant. */
  static final int ALONG = SMOOTH.length + ROUGH.length + 2;

  /** The number of functions across the plane; the first is noise. */
  final int across;

  /** By offset along a row or column, the factor of each function across the plane. */
  private final double[][] factors;

  /** The widest Gaussian is about as wide as {@code extent}, and nothing is known beyond it. */
  Correlations(int width, int height, double extent) {
    int doublings = (int) (Math.log(Math.max(1, extent / NARROWEST)) / Math.log(2));
    double[] widths = DoubleStream.iterate(NARROWEST, w -> 2 * w).limit(doublings + 1).toArray();
    across = widths.length + 1;
    factors = new double[Math.max(width, height)][across];
    factors[0][0] = 1;
    for (int offset = 0; offset < factors.length; offset++) {
      for (int a = 1; a < across; a++) {
        factors[offset][a] = gaussian(offset / widths[a - 1]);
      }
    }
  }

  /** Writes each function's correlation between pixels so far apart. */
  void across(int dx, int dy, double[] correlations) {
    double[] alongRow = factors[Math.abs(dx)];
    double[] alongColumn = factors[Math.abs(dy)];
    for (int a = 0; a < across; a++) {
      correlations[a] = alongRow[a] * alongColumn[a];
    }
  }

  /** The longer side of the plane. */
  int side() {
    return factors.length;
  }

  /** Each function's correlation between slices so many ticks apart. */
  static double[] along(int ticks) {
    double lag = Math.abs(ticks) / (double) PartialSamples.TICKS;
    double[] correlations = new double[ALONG];
    Arrays.setAll(correlations, b -> b < SMOOTH.length ? gaussian(lag / SMOOTH[b]) : 1);
    for (int b = 0; b < ROUGH.length; b++) {
      correlations[SMOOTH.length + b] = lag > 30 * ROUGH[b] ? 0 : StrictMath.exp(-lag / ROUGH[b]);
    }
    correlations[ALONG - 1] = ticks == 0 ? 1 : 0;
    return correlations;
  }

  /** Cut off where it no longer matters, because subnormal products are slow. */
  private static double gaussian(double distance) {
    return distance > 8 ? 0 : StrictMath.exp(-distance * distance / 2);
  }
}
