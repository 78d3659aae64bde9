package bmta.core.kriging;

import bmta.core.linalg.Decompositions;
import bmta.core.linalg.Matrices;
import bmta.core.plane.Pixels;
import bmta.core.samples.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * All that a window's samples tell the fit: for each band, the Gram matrix, per pixel, of the
 * differences between consecutive samples. Differences remove the unknown mean image.
 */
final class WindowGrams {
  private static final double JUMP = 4;

  final double[] positions;
  final double[][][] bands;

  /** The Gram matrix of the planes themselves. */
  final double[][] whole;

  /** An upper bound on the variance of white noise in a pixel. */
  private final double noise;

  WindowGrams(double[] positions, List<Sketch> sketches) {
    this.positions = positions;
    bands = new double[sketches.get(0).bands.length][][];
    Arrays.setAll(bands, b -> gram(sketches, sketch -> sketch.bands[b]));
    whole = bands.length == 1 ? bands[0] : gram(sketches, sketch -> sketch.whole);
    noise = noise(sketches);
  }

  static double[][] gram(List<Sketch> sketches, Function<Sketch, float[]> part) {
    double[][] differences = differences(sketches, part);
    return Matrices.scaled(Matrices.gram(differences), 1.0 / differences[0].length);
  }

  private static double[][] differences(List<Sketch> sketches, Function<Sketch, float[]> part) {
    double[][] rows = new double[sketches.size() - 1][];
    Arrays.setAll(
        rows, i -> difference(part.apply(sketches.get(i + 1)), part.apply(sketches.get(i))));
    return rows;
  }

  private static double[] difference(float[] next, float[] previous) {
    double[] row = new double[next.length];
    for (int p = 0; p < row.length; p++) {
      row[p] = (double) next[p] - previous[p];
    }
    return row;
  }

  /** The smaller of two upper bounds: the finest detail, and the median singular value. */
  private static double noise(List<Sketch> sketches) {
    Sketch any = sketches.get(0);
    if (any.details.length < 4) {
      return 0;
    }
    double[][] details = differences(sketches, sketch -> sketch.details);
    double bound = Matrices.dot(details, details) / (2.0 * details.length * details[0].length);
    int width = any.gridWidth;
    int height = any.grid.length / width;
    if (Math.min(width, height) < 3) {
      return bound;
    }
    int[] gaps = Pixels.spread(IntStream.range(0, details.length).toArray(), 5);
    double median = 0;
    for (int gap : gaps) {
      double[][] rows =
          Pixels.rows(Pixels.minus(sketches.get(gap + 1).grid, sketches.get(gap).grid), width);
      double[] squares =
          Decompositions.eigenvalues(
              Matrices.gram(height <= width ? rows : Matrices.transpose(rows)));
      median += Math.max(0, squares[squares.length / 2]) / gaps.length;
    }
    // The median of the Marchenko-Pastur law is at least 0.65; a difference has twice the variance.
    return Math.min(bound, median / (0.65 * 2 * Math.max(width, height)));
  }

  /**
   * The bound on the noise in one band, from the share of white noise that the band lets through.
   */
  double noise(int band) {
    if (bands.length == 1) {
      return noise;
    }
    return noise * (band == 0 ? 0.8 : (band + 1 == bands.length ? 0.5 : 0.3) / Math.pow(4, band));
  }

  /** The root-mean-square difference between two samples. */
  double distance(int from, int to) {
    double sum = 0;
    for (int a = from; a < to; a++) {
      for (int b = from; b < to; b++) {
        sum += whole[a][b];
      }
    }
    return Math.sqrt(Math.max(0, sum));
  }

  /** Whether a gap changes far more than those next to it, as at a cut or a shift of the stage. */
  boolean isJump(int gap) {
    double length = positions[gap + 1] - positions[gap];
    return whole.length > 3
        && IntStream.of(gap - 2, gap - 1, gap + 1, gap + 2)
            .filter(other -> other >= 0 && other < whole.length)
            .allMatch(
                other ->
                    distance(gap, gap + 1)
                        > JUMP
                            * distance(other, other + 1)
                            * Math.max(1, length / (positions[other + 1] - positions[other])));
  }

  /** The energy of the planes over the summed energy of their bands, which are not orthogonal. */
  double overlap() {
    double summed = Arrays.stream(bands).mapToDouble(Matrices::trace).sum();
    return summed > 0 && Matrices.trace(whole) > 0 ? Matrices.trace(whole) / summed : 1;
  }
}
