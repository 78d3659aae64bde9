package bmta.core.kriging;

import bmta.core.linalg.Matrices;
import java.util.function.DoubleBinaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_DDRM;

/** The covariance of the differences between consecutive samples under one model, factorised. */
final class Contrasts {
  private final int size;
  private final LinearSolverChol_DDRM solver;
  private final double[] factor;
  private final double logDeterminant;

  /**
   * Factorises the sum of two covariances of differences and white noise.
   *
   * @param nugget the noise variance of one sample; raised if rounding makes that necessary
   */
  Contrasts(double[] kernel, double[] trend, double nugget) {
    size = (int) Math.round(Math.sqrt(kernel.length));
    CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
    solver = new LinearSolverChol_DDRM(cholesky);
    double noise = nugget;
    while (!solver.setA(sum(kernel, trend, noise)) && noise < Double.MAX_VALUE) {
      noise *= 10;
    }
    factor = cholesky.getT().data;
    double log = 0;
    for (int i = 0; i < size; i++) {
      log += 2 * Math.log(factor[i * size + i]);
    }
    logDeterminant = log;
  }

  private DMatrixRMaj sum(double[] kernel, double[] trend, double nugget) {
    double[] sum = kernel.clone();
    Matrices.addScaled(sum, 1, trend);
    for (int i = 0; i < size; i++) {
      sum[i * size + i] += 2 * nugget;
      if (i > 0) {
        sum[i * size + i - 1] -= nugget;
        sum[(i - 1) * size + i] -= nugget;
      }
    }
    return DMatrixRMaj.wrap(size, size, sum);
  }

  /** The covariance of the differences, row by row, from a covariance of values at positions. */
  static double[] of(double[] positions, DoubleBinaryOperator covariance) {
    int size = positions.length - 1;
    double[][] values = new double[size + 1][size + 1];
    for (int a = 0; a <= size; a++) {
      for (int b = 0; b <= a; b++) {
        values[a][b] = covariance.applyAsDouble(positions[a], positions[b]);
        values[b][a] = values[a][b];
      }
    }
    double[] contrasts = new double[size * size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        contrasts[a * size + b] =
            (values[a + 1][b + 1] + values[a][b]) - (values[a + 1][b] + values[a][b + 1]);
      }
    }
    return contrasts;
  }

  /** The lower triangle of a symmetric matrix, with each entry off the diagonal counted twice. */
  static double[] folded(double[][] matrix) {
    return lower(new DMatrixRMaj(matrix), 2);
  }

  private static double[] lower(DMatrixRMaj matrix, double offDiagonal) {
    double[] lower = new double[matrix.numRows * (matrix.numRows + 1) / 2];
    int p = 0;
    for (int a = 0; a < matrix.numRows; a++) {
      for (int b = 0; b < a; b++) {
        lower[p++] = offDiagonal * matrix.unsafe_get(a, b);
      }
      lower[p++] = matrix.unsafe_get(a, a);
    }
    return lower;
  }

  /** The vector x for which the covariance times x is the given one. */
  double[] solve(double[] vector) {
    double[] solution = vector.clone();
    TriangularSolver_DDRM.solveL(factor, solution, size);
    TriangularSolver_DDRM.solveTranL(factor, solution, size);
    return solution;
  }

  /** The likelihood of this model, which any band's Gram matrix can then be put into. */
  Likelihood likelihood() {
    DMatrixRMaj inverse = new DMatrixRMaj(size, size);
    solver.invert(inverse);
    return new Likelihood(size, lower(inverse, 1), logDeterminant);
  }

  /** The restricted likelihood of a model, with its overall variance at its best value. */
  static final class Likelihood {
    private final int size;
    private final double[] precision;
    private final double logDeterminant;

    private Likelihood(int size, double[] precision, double logDeterminant) {
      this.size = size;
      this.precision = precision;
      this.logDeterminant = logDeterminant;
    }

    /**
     * The variance by which the model must be multiplied to fit a {@link #folded} Gram matrix best.
     */
    double scale(double[] gram) {
      // Rounding can push a perfect fit below zero, so its size is what counts.
      return Math.max(Math.abs(Matrices.dot(precision, gram)) / size, Double.MIN_NORMAL);
    }

    /** Minus twice the log-likelihood of one pixel, up to a constant. */
    double deviance(double scale) {
      return size * Math.log(scale) + logDeterminant;
    }
  }
}
