package bmta.core.tucker;

import bmta.core.linalg.Matrices;
import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * K planes in memory, and the products with factor matrices that the solvers need. A factor is held
 * with one row for each component, which is the transpose of the paper's X.
 */
public final class Tensor {
  /** Rows of a plane that are turned into doubles at a time. */
  private static final int STRIP = 16;

  final int width;
  final int height;
  final float[][] planes;
  final double squaredNorm;

  /** Keeps the planes without copying them. */
  public Tensor(int width, int height, float[][] planes) {
    this.width = width;
    this.height = height;
    this.planes = planes;
    squaredNorm =
        Workers.map(planes.length, k -> Pixels.meanProduct(planes[k], planes[k])).stream()
                .mapToDouble(Double::doubleValue)
                .sum()
            * width
            * height;
  }

  /** Whether a sweep takes so little time that a solver can afford to be thorough. */
  boolean isSmall() {
    return (double) width * height * planes.length <= 1e6;
  }

  /** For each plane P, the r by width matrix Y P. */
  double[][][] alongY(double[][] y) {
    return Workers.map(planes.length, k -> project(planes[k], y, false)).toArray(new double[0][][]);
  }

  /** For each plane P, the r by height matrix X P'. */
  double[][][] alongX(double[][] x) {
    return alongX(x, planes);
  }

  /** The same for mixes of the planes, which are fewer than the planes themselves. */
  double[][][] alongX(double[][] x, double[][] weights) {
    return alongX(x, Mixer.mix(planes, weights));
  }

  private double[][][] alongX(double[][] x, float[][] some) {
    return Workers.map(some.length, k -> project(some[k], x, true)).toArray(new double[0][][]);
  }

  private double[][] project(float[] plane, double[][] factor, boolean columns) {
    int lines = columns ? width : height;
    int length = columns ? height : width;
    double[][] product = new double[factor.length][length];
    double[][] strip = new double[STRIP][length];
    for (int first = 0; first < lines; first += STRIP) {
      int count = Math.min(STRIP, lines - first);
      if (columns) {
        takeColumns(plane, first, count, strip);
      } else {
        takeRows(plane, first, count, strip);
      }
      for (int r = 0; r < factor.length; r++) {
        Matrices.addRows(product[r], factor[r], first, strip, count);
      }
    }
    return product;
  }

  private void takeRows(float[] plane, int first, int count, double[][] strip) {
    for (int line = 0; line < count; line++) {
      double[] row = strip[line];
      int start = (first + line) * width;
      for (int x = 0; x < row.length; x++) {
        row[x] = plane[start + x];
      }
    }
  }

  private void takeColumns(float[] plane, int first, int count, double[][] strip) {
    for (int y = 0; y < height; y++) {
      int start = y * width + first;
      for (int line = 0; line < count; line++) {
        strip[line][y] = plane[start + line];
      }
    }
  }

  /** The mode-2 product of a stack of matrices: result[z] is the sum of weights[z][k] stack[k]. */
  static double[][][] mix(double[][] weights, double[][][] stack) {
    return Workers.map(
            weights.length,
            z -> {
              double[][] sum = new double[stack[0].length][stack[0][0].length];
              double[][] rows = new double[stack.length][];
              for (int r = 0; r < sum.length; r++) {
                for (int k = 0; k < stack.length; k++) {
                  rows[k] = stack[k][r];
                }
                Matrices.addRows(sum[r], weights[z], 0, rows, rows.length);
              }
              return sum;
            })
        .toArray(new double[0][][]);
  }

  /** The same function of each matrix of a stack. */
  static double[][][] each(double[][][] stack, UnaryOperator<double[][]> function) {
    return Workers.map(stack.length, k -> function.apply(stack[k])).toArray(new double[0][][]);
  }

  /** The rows of every matrix of a stack, one below the other. */
  static double[][] rows(double[][][] stack) {
    return Arrays.stream(stack).flatMap(Arrays::stream).toArray(double[][]::new);
  }

  /** Each matrix of a stack as one row. */
  static double[][] flat(double[][][] stack) {
    int columns = stack[0][0].length;
    double[][] flat = new double[stack.length][stack[0].length * columns];
    for (int k = 0; k < stack.length; k++) {
      for (int r = 0; r < stack[k].length; r++) {
        System.arraycopy(stack[k][r], 0, flat[k], r * columns, columns);
      }
    }
    return flat;
  }
}
