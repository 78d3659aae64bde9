package bmta.core.kriging;

import bmta.core.linalg.Matrices;
import bmta.core.plane.Pixels;
import java.util.Arrays;

/**
 * All that some pixels tell the fit: the Gram matrix, per pixel, of the differences between a
 * window's consecutive samples. Differences remove the unknown mean image.
 */
final class Gram {
  final double[] positions;
  final double[][] matrix;

  /** The share of the change that is one offset for all pixels. */
  final double uniformity;

  private Gram(double[] positions, double[][] matrix, double uniformity) {
    this.uniformity = uniformity;
    this.positions = positions;
    this.matrix = matrix;
  }

  /** From the same pixels of each sample, all of one weight. */
  static Gram of(double[] positions, float[][] values) {
    return of(positions, values, Pixels.filled(values[0].length, 1));
  }

  /** From the same pixels of each sample, with a weight for each pixel. */
  static Gram of(double[] positions, float[][] values, float[] weights) {
    double total = Math.max(Double.MIN_NORMAL, Pixels.sum(weights));
    double[] roots = new double[weights.length];
    for (int p = 0; p < roots.length; p++) {
      roots[p] = Math.sqrt(weights[p] / total);
    }
    double[][] differences = new double[values.length - 1][];
    Arrays.setAll(differences, i -> difference(values[i + 1], values[i], roots));
    double[][] matrix = Matrices.gram(differences);
    double offsets =
        Arrays.stream(differences).mapToDouble(row -> Math.pow(Matrices.dot(row, roots), 2)).sum();
    // Of p independent pixels, 1 / p of the change is an offset by chance.
    double chance = 1.0 / roots.length;
    return new Gram(
        positions,
        matrix,
        offsets > 0 ? Math.max(0, offsets / Matrices.trace(matrix) - chance) : 0);
  }

  private static double[] difference(float[] next, float[] previous, double[] weights) {
    double[] row = new double[next.length];
    for (int p = 0; p < row.length; p++) {
      row[p] = weights[p] * ((double) next[p] - previous[p]);
    }
    return row;
  }

  /** The mean square of a mix of the samples whose weights sum to 0. */
  double meanSquare(double[] weights) {
    double[] onDifferences = new double[weights.length - 1];
    double sum = 0;
    for (int g = 0; g < onDifferences.length; g++) {
      sum -= weights[g];
      onDifferences[g] = sum;
    }
    return Math.max(0, product(onDifferences, onDifferences));
  }

  /** The summed mean squares of the differences. */
  double energy() {
    return Matrices.trace(matrix);
  }

  /** The mean product of two combinations of the differences. */
  double product(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] == 0 ? 0 : a[i] * Matrices.dot(matrix[i], b);
    }
    return sum;
  }

  /** The root-mean-square difference between two samples. */
  double distance(int from, int to) {
    double sum = 0;
    for (int a = from; a < to; a++) {
      for (int b = from; b < to; b++) {
        sum += matrix[a][b];
      }
    }
    return Math.sqrt(Math.max(0, sum));
  }
}
