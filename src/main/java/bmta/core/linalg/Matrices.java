package bmta.core.linalg;

import bmta.core.runtime.Workers;
import java.util.stream.IntStream;

/** Products of matrices that are held as arrays of rows. No argument is changed unless said. */
public final class Matrices {
  /** Multiplications worth handing to another thread. */
  private static final int PIECE = 1 << 18;

  /** Scattered copies worth handing to another thread. */
  private static final int COPY_PIECE = 1 << 15;

  /** Columns whose products are summed at a time, so that every row's part stays in the cache. */
  private static final int GRAM_TILE = 1024;

  private Matrices() {}

  /** The product A B. */
  public static double[][] times(double[][] a, double[][] b) {
    double[][] product = new double[a.length][];
    int rows = (int) (1 + PIECE / ((long) b.length * b[0].length));
    Workers.ranges(
        a.length,
        rows,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            product[i] = new double[b[0].length];
            addRows(product[i], a[i], 0, b, b.length);
          }
        });
    return product;
  }

  /** Adds the first {@code count} rows to the sum, weighted from {@code weights[offset]} on. */
  public static void addRows(
      double[] sum, double[] weights, int offset, double[][] rows, int count) {
    addRows(sum, sum.length, weights, offset, rows, count);
  }

  /** The same for the first entries of the sum alone. */
  public static void addRows(
      double[] sum, int length, double[] weights, int offset, double[][] rows, int count) {
    int k = 0;
    for (; k + 4 <= count; k += 4) {
      addFour(sum, length, weights, offset + k, rows, k);
    }
    for (; k < count; k++) {
      addScaled(sum, length, weights[offset + k], rows[k]);
    }
  }

  private static void addFour(
      double[] sum, int length, double[] weights, int at, double[][] rows, int first) {
    double[] a = rows[first];
    double[] b = rows[first + 1];
    double[] c = rows[first + 2];
    double[] d = rows[first + 3];
    double wa = weights[at];
    double wb = weights[at + 1];
    double wc = weights[at + 2];
    double wd = weights[at + 3];
    for (int p = 0; p < length; p++) {
      sum[p] += wa * a[p] + wb * b[p] + wc * c[p] + wd * d[p];
    }
  }

  /** Adds a multiple of a vector to the sum. */
  public static void addScaled(double[] sum, double weight, double[] vector) {
    addScaled(sum, sum.length, weight, vector);
  }

  /** The same for the first entries of the sum alone. */
  public static void addScaled(double[] sum, int length, double weight, double[] vector) {
    for (int p = 0; p < length; p++) {
      sum[p] += weight * vector[p];
    }
  }

  /** The matrix A + weight B. */
  public static double[][] plus(double[][] a, double weight, double[][] b) {
    double[][] sum = new double[a.length][];
    for (int i = 0; i < a.length; i++) {
      sum[i] = a[i].clone();
      addScaled(sum[i], weight, b[i]);
    }
    return sum;
  }

  /** The matrix weight A. */
  public static double[][] scaled(double[][] a, double weight) {
    return plus(new double[a.length][a[0].length], weight, a);
  }

  /** The transpose. */
  public static double[][] transpose(double[][] a) {
    double[][] flipped = new double[a[0].length][];
    Workers.ranges(
        flipped.length,
        1 + COPY_PIECE / a.length,
        (from, to) -> {
          for (int j = from; j < to; j++) {
            double[] row = new double[a.length];
            for (int i = 0; i < row.length; i++) {
              row[i] = a[i][j];
            }
            flipped[j] = row;
          }
        });
    return flipped;
  }

  /** The identity. */
  public static double[][] identity(int size) {
    double[][] identity = new double[size][size];
    for (int i = 0; i < size; i++) {
      identity[i][i] = 1;
    }
    return identity;
  }

  /** The sum of the diagonal. */
  public static double trace(double[][] matrix) {
    return IntStream.range(0, matrix.length).mapToDouble(i -> matrix[i][i]).sum();
  }

  /** The inner product of two vectors. */
  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  /** The sum of the products of matching entries. */
  public static double dot(double[][] a, double[][] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += dot(a[i], b[i]);
    }
    return sum;
  }

  /** Four running sums, because the JIT may not reorder one. */
  private static double dot(double[] a, double[] b, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int p = from;
    for (; p + 3 < to; p += 4) {
      s0 += a[p] * b[p];
      s1 += a[p + 1] * b[p + 1];
      s2 += a[p + 2] * b[p + 2];
      s3 += a[p + 3] * b[p + 3];
    }
    for (; p < to; p++) {
      s0 += a[p] * b[p];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** The product of A with the transpose of B. */
  public static double[][] timesTransposed(double[][] a, double[][] b) {
    return innerProducts(a, b, false);
  }

  /** The Gram matrix of the rows, exactly symmetric. */
  public static double[][] gram(double[][] rows) {
    double[][] gram = innerProducts(rows, rows, true);
    for (int i = 0; i < gram.length; i++) {
      for (int j = 0; j < i; j++) {
        gram[j][i] = gram[i][j];
      }
    }
    return gram;
  }

  private static double[][] innerProducts(double[][] a, double[][] b, boolean lowerHalf) {
    double[][] product = new double[a.length][b.length];
    int length = a[0].length;
    int rows = (int) (4 + PIECE / ((long) b.length * length));
    Workers.ranges(
        a.length,
        rows,
        (from, to) -> {
          for (int start = 0; start < length; start += GRAM_TILE) {
            int end = Math.min(length, start + GRAM_TILE);
            for (int j = 0; j < b.length; j++) {
              for (int i = lowerHalf ? Math.max(from, j) : from; i < to; i++) {
                product[i][j] += dot(a[i], b[j], start, end);
              }
            }
          }
        });
    return product;
  }
}
