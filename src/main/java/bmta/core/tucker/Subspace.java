package bmta.core.tucker;

import bmta.core.linalg.Decompositions;
import bmta.core.linalg.Matrices;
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
      basis = Matrices.times(Matrices.times(basis, columns), rows);
      if (step < STEPS - 1) {
        separate(basis);
      }
    }
    return Decompositions.orthonormal(basis);
  }

  /**
   * Gram-Schmidt in place. Between steps the rows need only stay apart, and a QR decomposition
   * would keep the other threads waiting several times as long.
   */
  private static void separate(double[][] rows) {
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      for (int j = 0; j < i; j++) {
        Matrices.addScaled(row, -Matrices.dot(row, rows[j]), rows[j]);
      }
      double length = Math.sqrt(Matrices.dot(row, row));
      for (int p = 0; length > 0 && p < row.length; p++) {
        row[p] /= length;
      }
    }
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
