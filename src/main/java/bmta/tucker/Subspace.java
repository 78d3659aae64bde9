package bmta.tucker;

import bmta.plane.Decompositions;
import bmta.plane.Matrices;
import java.util.Arrays;
import java.util.Random;

/** The few directions that hold most of a set of rows. */
final class Subspace {
  /** Up to this size, an exact decomposition is the quicker way. */
  static final int SMALL = 72;

  private static final int STEPS = 3;

  private Subspace() {}

  /** Orthonormal rows that span the leading right singular vectors, exactly. */
  static double[][] leading(double[][] rows, int rank) {
    if (rows[0].length <= rows.length || rank > rows.length) {
      return Decompositions.leadingEigenvectors(Matrices.gram(Matrices.transpose(rows)), rank);
    }
    return Decompositions.orthonormal(
        Matrices.times(Decompositions.leadingEigenvectors(Matrices.gram(rows), rank), rows));
  }

  /**
   * The same for small problems; for large ones, a few steps of subspace iteration from a guess.
   */
  static double[][] improve(double[][] rows, double[][] guess) {
    int size = Math.min(rows.length, rows[0].length);
    if (size <= Math.max(SMALL, 2 * guess.length)) {
      return leading(rows, guess.length);
    }
    double[][] columns = Matrices.transpose(rows);
    double[][] basis = guess;
    for (int step = 0; step < STEPS; step++) {
      basis = Decompositions.orthonormal(Matrices.times(Matrices.times(basis, columns), rows));
    }
    return basis;
  }

  /** Independent standard normal entries. */
  static double[][] random(int rows, int columns, Random random) {
    double[][] matrix = new double[rows][columns];
    for (double[] row : matrix) {
      Arrays.setAll(row, unused -> random.nextGaussian());
    }
    return matrix;
  }
}
