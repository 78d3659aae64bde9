package bmta.core.kriging;

import bmta.core.plane.Pixels;
import bmta.core.samples.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An upper bound on the variance of white noise, from what the planes of a window show. Without it
 * a fast signal, sparsely sampled, would pass for noise and be averaged away.
 */
final class NoiseBound {
  /** Fewer sums could all be small by chance. */
  private static final int FEWEST_ROWS = 6;

  /**
   * More samples tell noise by themselves, even where a program has projected it out of the sums.
   */
  private static final int MOST_MATRICES = 7;

  private final double overall;
  private final int bands;

  /** The bound is the change of the finest detail, which holds all of the white noise. */
  NoiseBound(List<Sketch> sketches, int bands) {
    this.bands = bands;
    overall = sketches.get(0).details.length < 4 ? 0 : byDetail(sketches);
  }

  /**
   * A second bound, for square matrices, whose finest detail is signal. Each row's sum holds the
   * noise of all its entries, and in Hessians and Laplacians nothing else.
   */
  static double byRowSums(float[][] matrices, int side) {
    if (side < FEWEST_ROWS
        || matrices.length > MOST_MATRICES
        || matrices[0].length != side * side) {
      return Double.MAX_VALUE;
    }
    double squares = 0;
    for (int k = 1; k < matrices.length; k++) {
      for (double[] row : Pixels.rows(Pixels.minus(matrices[k], matrices[k - 1]), side)) {
        squares += Math.pow(Arrays.stream(row).sum(), 2);
      }
    }
    return squares / (2.0 * (matrices.length - 1) * side * side);
  }

  private static double byDetail(List<Sketch> sketches) {
    int gaps = sketches.size() - 1;
    return IntStream.range(0, gaps)
            .mapToDouble(
                g -> Pixels.meanSquaredError(sketches.get(g + 1).details, sketches.get(g).details))
            .sum()
        / (2 * gaps);
  }

  /** The bound in one band, from the share of white noise that the band lets through. */
  double in(int band) {
    if (bands == 1) {
      return overall;
    }
    return overall * (band == 0 ? 0.8 : (band + 1 == bands ? 0.5 : 0.3) / Math.pow(4, band));
  }
}
