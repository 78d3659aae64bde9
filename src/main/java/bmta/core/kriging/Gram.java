package bmta.core.kriging;

import bmta.core.linalg.Matrices;
import bmta.core.plane.Pixels;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * All that some pixels tell the fit: the Gram matrix, per pixel, of the differences between a
 * window's consecutive samples. Differences remove the unknown mean image.
 */
final class Gram {
  /** A jump changes this many times as much as the gaps next to it. */
  private static final double JUMP = 4;

  /** Fewer pixels may rise and fall alike by chance. */
  private static final int FEWEST_FOR_OFFSET = 8;

  final double[] positions;
  final double[][] matrix;

  /** The share of the change that is one offset for all pixels. */
  final double uniformity;

  private final boolean[] jumps;

  private Gram(double[] positions, double[][] differences, double[] roots) {
    this.positions = positions;
    matrix = Matrices.gram(differences);
    jumps = new boolean[matrix.length];
    for (int gap = 0; gap < jumps.length; gap++) {
      jumps[gap] = standsOut(gap);
    }
    double offsets =
        Arrays.stream(differences).mapToDouble(row -> Math.pow(Matrices.dot(row, roots), 2)).sum();
    uniformity =
        roots.length >= FEWEST_FOR_OFFSET && offsets > 0 ? offsets / Matrices.trace(matrix) : 0;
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
    return new Gram(positions, differences, roots);
  }

  private static double[] difference(float[] next, float[] previous, double[] weights) {
    double[] row = new double[next.length];
    for (int p = 0; p < row.length; p++) {
      row[p] = weights[p] * ((double) next[p] - previous[p]);
    }
    return row;
  }

  /** The samples of the window, less one unless it is -1. */
  int[] without(int skipped) {
    return IntStream.range(0, positions.length).filter(i -> i != skipped).toArray();
  }

  /** Their positions. */
  double[] positionsWithout(int skipped) {
    return Arrays.stream(without(skipped)).mapToDouble(i -> positions[i]).toArray();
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

  /** In how many independent ways the pixels change: 1 if all move as one, as a level does. */
  double dimensions() {
    double[][] unit = Matrices.scaled(matrix, 1 / Math.max(Double.MIN_NORMAL, energy()));
    return energy() > 0 ? 1 / Matrices.dot(unit, unit) : 1;
  }

  /** The mean product of two combinations of the differences. */
  double product(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * Matrices.dot(matrix[i], b);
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

  /** Whether a gap changes far more than those next to it, as at a cut or a shift of the stage. */
  boolean isJump(int gap) {
    return jumps[gap];
  }

  private boolean standsOut(int gap) {
    double length = positions[gap + 1] - positions[gap];
    boolean above = matrix.length > 3;
    for (int other = Math.max(0, gap - 2); other <= Math.min(matrix.length - 1, gap + 2); other++) {
      double longer = Math.max(1, length / (positions[other + 1] - positions[other]));
      above &= other == gap || distance(gap, gap + 1) > JUMP * distance(other, other + 1) * longer;
    }
    return above;
  }
}
