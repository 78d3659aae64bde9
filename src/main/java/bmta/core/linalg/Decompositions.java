package bmta.core.linalg;

import bmta.model.BmtaException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
import org.ejml.dense.row.decomposition.svd.SafeSvd_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** EJML's decompositions, for small matrices that are held as arrays of rows. */
public final class Decompositions {
  /** Singular values below this share of the largest count as zero. */
  private static final double NEGLIGIBLE = 1e-13;

  private Decompositions() {}

  /** The eigenvalues of a symmetric matrix, rising. */
  public static double[] eigenvalues(double[][] symmetric) {
    Eigen eigen = new Eigen(symmetric, false);
    return IntStream.range(0, symmetric.length).mapToDouble(eigen::value).sorted().toArray();
  }

  /** As rows, the eigenvectors of a symmetric matrix that have the largest eigenvalues. */
  public static double[][] leadingEigenvectors(double[][] symmetric, int count) {
    Eigen eigen = new Eigen(symmetric, true);
    return IntStream.range(0, symmetric.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -eigen.value(i)))
        .limit(count)
        .map(i -> Arrays.copyOf(eigen.solver.getEigenVector(i).data, symmetric.length))
        .toArray(double[][]::new);
  }

  /**
   * EJML's test for convergence is relative, and can fail among eigenvalues that are zero. Adding a
   * multiple of the identity moves them away from zero and leaves the eigenvectors as they are.
   */
  private static final class Eigen {
    final SymmetricQRAlgorithmDecomposition_DDRM solver;
    private final double size;
    private double shift = 1e-6;

    Eigen(double[][] symmetric, boolean vectors) {
      solver = new SymmetricQRAlgorithmDecomposition_DDRM(vectors);
      size =
          Math.max(
              1e-300,
              Arrays.stream(symmetric)
                  .flatMapToDouble(Arrays::stream)
                  .map(Math::abs)
                  .max()
                  .orElse(0));
      if (!decompose(symmetric)) {
        shift = 2.0 * symmetric.length;
        converged(decompose(symmetric));
      }
    }

    private boolean decompose(double[][] symmetric) {
      return solver.decompose(
          new DMatrixRMaj(
              Matrices.plus(
                  Matrices.scaled(symmetric, 1 / size),
                  shift,
                  Matrices.identity(symmetric.length))));
    }

    double value(int index) {
      return (solver.getEigenvalue(index).real - shift) * size;
    }
  }

  /**
   * As many orthonormal rows as given, which span the given ones. Rows must not outnumber columns.
   */
  public static double[][] orthonormal(double[][] rows) {
    QRDecompositionHouseholderColumn_DDRM qr = new QRDecompositionHouseholderColumn_DDRM();
    // A zero column makes it return false, yet Q is orthonormal all the same.
    qr.decompose(new DMatrixRMaj(Matrices.transpose(rows)));
    return Matrices.transpose(rows(qr.getQ(null, true)));
  }

  /** The singular values, rising. */
  public static double[] singularValues(double[][] matrix) {
    SingularValueDecomposition_F64<DMatrixRMaj> svd = svd(matrix, false);
    double[] values = Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues());
    Arrays.sort(values);
    return values;
  }

  /**
   * Orthonormal rows that span the columns of a matrix; fewer if the columns depend on each other.
   */
  public static double[][] columnSpace(double[][] matrix) {
    SingularValueDecomposition_F64<DMatrixRMaj> svd = svd(matrix, true);
    double[][] left = rows(svd.getU(null, true));
    double[] inverses = inverses(svd);
    return IntStream.range(0, inverses.length)
        .filter(k -> inverses[k] > 0)
        .mapToObj(k -> left[k])
        .toArray(double[][]::new);
  }

  /** The Moore-Penrose inverse. */
  public static double[][] pseudoInverse(double[][] matrix) {
    SingularValueDecomposition_F64<DMatrixRMaj> svd = svd(matrix, true);
    double[][] right = rows(svd.getV(null, false));
    double[] inverses = inverses(svd);
    for (int k = 0; k < inverses.length; k++) {
      for (double[] row : right) {
        row[k] *= inverses[k];
      }
    }
    return Matrices.times(right, rows(svd.getU(null, true)));
  }

  private static double largest(SingularValueDecomposition_F64<DMatrixRMaj> svd) {
    return Arrays.stream(svd.getSingularValues(), 0, svd.numberOfSingularValues()).max().orElse(0);
  }

  private static double[] inverses(SingularValueDecomposition_F64<DMatrixRMaj> svd) {
    double floor = NEGLIGIBLE * largest(svd);
    return Arrays.stream(svd.getSingularValues(), 0, svd.numberOfSingularValues())
        .map(value -> value > floor ? 1 / value : 0)
        .toArray();
  }

  private static SingularValueDecomposition_F64<DMatrixRMaj> svd(
      double[][] matrix, boolean vectors) {
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        new SafeSvd_DDRM(
            DecompositionFactory_DDRM.svd(matrix.length, matrix[0].length, vectors, vectors, true));
    converged(svd.decompose(new DMatrixRMaj(matrix)));
    return svd;
  }

  private static void converged(boolean success) {
    if (!success) {
      throw new BmtaException(
          "A matrix decomposition did not converge. Check the data for extreme values, or use rank=full.");
    }
  }

  private static double[][] rows(DMatrixRMaj matrix) {
    double[][] rows = new double[matrix.numRows][];
    Arrays.setAll(
        rows, i -> Arrays.copyOfRange(matrix.data, i * matrix.numCols, (i + 1) * matrix.numCols));
    return rows;
  }
}
