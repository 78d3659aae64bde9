package bmta.analysis.chemistry;

import bmta.core.linalg.Matrices;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Vectors, and square matrices that are stored row after row, as slices are. */
final class Squares {
  /** Hessians from finite differences keep their symmetries to about this share of their size. */
  private static final double ROUGHNESS = 0.02;

  /** Below this side, a table of noise can have a strong diagonal by chance. */
  private static final int LEAST_TELLING_SIDE = 12;

  private Squares() {}

  static int side(double[] matrix) {
    return (int) Math.round(Math.sqrt(matrix.length));
  }

  static double[] transposed(double[] matrix) {
    int side = side(matrix);
    double[] transposed = new double[matrix.length];
    Arrays.setAll(transposed, p -> matrix[p % side * side + p / side]);
    return transposed;
  }

  /** The three by three entries that couple two atoms. */
  static double[] block(double[] hessian, int a, int b) {
    int side = side(hessian);
    double[] block = new double[9];
    Arrays.setAll(block, p -> hessian[(3 * a + p / 3) * side + 3 * b + p % 3]);
    return block;
  }

  static double[] symmetric(double[] matrix) {
    return mix(0.5, matrix, 0.5, transposed(matrix));
  }

  /** The weighted sum of two matrices, or of two vectors. */
  static double[] mix(double first, double[] a, double second, double[] b) {
    double[] sum = new double[a.length];
    Arrays.setAll(sum, p -> first * a[p] + second * b[p]);
    return sum;
  }

  static double[] minus(double[] a, double[] b) {
    return mix(1, a, -1, b);
  }

  static double[] scaled(double[] values, double factor) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }

  static double norm(double[] values) {
    return Math.sqrt(Matrices.dot(values, values));
  }

  static double distance(double[] a, double[] b) {
    return norm(minus(a, b));
  }

  static boolean isFinite(double[] values) {
    return Arrays.stream(values).allMatch(Double::isFinite);
  }

  /** False too if an entry is not finite. */
  static boolean isSymmetric(double[] matrix) {
    return distance(matrix, transposed(matrix)) <= ROUGHNESS * norm(matrix);
  }

  /** Whether moving all atoms alike causes no force, which sets a Hessian apart from a table. */
  static boolean ignoresTranslation(double[] matrix) {
    int side = side(matrix);
    double[] forces = new double[3 * side];
    for (int p = 0; p < matrix.length; p++) {
      forces[3 * (p / side) + p % 3] += matrix[p];
    }
    return side % 3 == 0 && norm(forces) < ROUGHNESS * norm(matrix);
  }

  /**
   * Whether entries have both signs, and most are below half the geometric mean of their two
   * positive diagonal entries. That holds too for a Hessian of some atoms, or weighted by mass.
   */
  static boolean hasStrongDiagonal(double[] matrix) {
    int side = side(matrix);
    double[] roots = new double[side];
    Arrays.setAll(roots, y -> Math.sqrt(Math.max(0, matrix[y * side + y])));
    long weak =
        IntStream.range(0, matrix.length)
            .filter(p -> 2 * Math.abs(matrix[p]) < roots[p / side] * roots[p % side])
            .count();
    return side >= LEAST_TELLING_SIDE
        && 2 * weak > matrix.length - side
        && Arrays.stream(matrix).anyMatch(entry -> entry < 0);
  }
}
