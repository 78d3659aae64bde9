package bmta.core.covariance;

import bmta.core.linalg.Matrices;
import java.util.Arrays;

/**
 * The one solver. Kriging predicts a value as k'K⁻¹y, with the variance k₀ − k'K⁻¹k, where K is the
 * covariance among the readings y, and k is their covariance with the value. This class holds the
 * Cholesky factor L of K = LL', in storage that is used again.
 *
 * <p>A stack needs millions of small systems, so the loops keep eight sums in registers, which
 * EJML's do not. Once it is factorised, a system may be solved from several threads.
 */
public final class KrigingSystem {
  /** The share of a variance that must remain unexplained, lest rounding errors be amplified. */
  private static final double JITTER = 1e-10;

  private static final int ROWS = 4;

  /** The lower triangle: of K before {@link #factor}, of L after it. */
  public final double[][] lower;

  private final double[] reciprocals;
  private int size;

  /** Makes room for so many readings. */
  public KrigingSystem(int capacity) {
    lower = rows(capacity, capacity);
    reciprocals = new double[capacity];
  }

  /** Factorises a symmetric matrix, which is not changed. */
  public static KrigingSystem of(double[][] covariance) {
    KrigingSystem system = new KrigingSystem(covariance.length);
    for (int i = 0; i < covariance.length; i++) {
      System.arraycopy(covariance[i], 0, system.lower[i], 0, i + 1);
    }
    system.factor(covariance.length);
    return system;
  }

  /** K⁻¹y, in a new array. */
  public double[] solve(double[] vector) {
    double[] solution = vector.clone();
    whiten(solution);
    for (int j = size - 1; j >= 0; j--) {
      solution[j] *= reciprocals[j];
      Matrices.addScaled(solution, j, -solution[j], lower[j]);
    }
    return solution;
  }

  /** The logarithm of the determinant of K; infinite if some readings determine another. */
  public double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum -= 2 * Math.log(reciprocals[i]);
    }
    return sum;
  }

  /** K⁻¹, in a new symmetric matrix. */
  public double[][] inverse() {
    double[][] columns = rows(size, size);
    invertFactor(columns);
    double[][] inverse = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        inverse[i][j] = dot(columns[i], columns[j], i, size);
        inverse[j][i] = inverse[i][j];
      }
    }
    return inverse;
  }

  /** Room for so many vectors, with the spare ones that {@link #substitute} works on. */
  public static double[][] rows(int count, int length) {
    return new double[count + ROWS][length + ROWS];
  }

  /** Factors the leading rows. One that the earlier rows determine is given no weight. */
  public void factor(int count) {
    size = count;
    for (int first = 0; first < size; first += ROWS) {
      substitute(lower, first, 0, first);
      for (int i = first; i < Math.min(size, first + ROWS); i++) {
        double[] row = lower[i];
        for (int j = first; j < i; j++) {
          row[j] = (row[j] - dot(row, lower[j], 0, j)) * reciprocals[j];
        }
        double rest = row[i] - dot(row, row, 0, i);
        reciprocals[i] = rest > JITTER * row[i] ? 1 / Math.sqrt(rest) : 0;
      }
    }
  }

  /**
   * Multiplies each of the first columns of a matrix by the inverse of L, in place. The inner loops
   * run along the rows, so the JIT vectorises them.
   */
  public void whiten(double[][] rows, int columns) {
    for (int j = 0; j < size; j++) {
      double[] row = rows[j];
      // Adding to the negated row spares a negated copy of L.
      scale(row, -1, columns);
      Matrices.addRows(row, columns, lower[j], 0, rows, j);
      scale(row, -reciprocals[j], columns);
    }
  }

  private static void scale(double[] row, double factor, int length) {
    for (int k = 0; k < length; k++) {
      row[k] *= factor;
    }
  }

  /** Multiplies a vector by the inverse of L, in place. */
  public void whiten(double[] vector) {
    for (int j = 0; j < size; j++) {
      vector[j] = (vector[j] - dot(vector, lower[j], 0, j)) * reciprocals[j];
    }
  }

  /** Writes the columns of the inverse of L, whose inner products are the inverse of K. */
  public void invertFactor(double[][] columns) {
    for (int first = 0; first < size; first += ROWS) {
      for (int i = first; i < first + ROWS; i++) {
        Arrays.fill(columns[i], 0, size, 0);
        columns[i][i] = 1;
      }
      substitute(columns, first, first, size);
    }
  }

  /** Writes the inverse of K over the lower triangle, which ends the use of the factor. */
  public void invert(double[][] scratch) {
    invertFactor(scratch);
    for (int i = 0; i < size; i++) {
      double[] own = scratch[i];
      for (int j = 0; j <= i; j += ROWS) {
        double[] a = scratch[j];
        double[] b = scratch[j + 1];
        double[] c = scratch[j + 2];
        double[] d = scratch[j + 3];
        double sa = 0;
        double sb = 0;
        double sc = 0;
        double sd = 0;
        for (int k = i; k < size; k++) {
          sa += own[k] * a[k];
          sb += own[k] * b[k];
          sc += own[k] * c[k];
          sd += own[k] * d[k];
        }
        lower[i][j] = sa;
        lower[i][j + 1] = sb;
        lower[i][j + 2] = sc;
        lower[i][j + 3] = sd;
      }
    }
  }

  /** Forward substitution in four vectors that are zero before {@code from}, two entries a step. */
  private void substitute(double[][] vectors, int first, int from, int to) {
    double[] a = vectors[first];
    double[] b = vectors[first + 1];
    double[] c = vectors[first + 2];
    double[] d = vectors[first + 3];
    for (int j = from; j < to; j += 2) {
      double[] u = lower[j];
      double[] v = lower[j + 1];
      double au = a[j];
      double bu = b[j];
      double cu = c[j];
      double du = d[j];
      double av = a[j + 1];
      double bv = b[j + 1];
      double cv = c[j + 1];
      double dv = d[j + 1];
      for (int k = from; k < j; k++) {
        au -= a[k] * u[k];
        bu -= b[k] * u[k];
        cu -= c[k] * u[k];
        du -= d[k] * u[k];
        av -= a[k] * v[k];
        bv -= b[k] * v[k];
        cv -= c[k] * v[k];
        dv -= d[k] * v[k];
      }
      a[j] = au * reciprocals[j];
      b[j] = bu * reciprocals[j];
      c[j] = cu * reciprocals[j];
      d[j] = du * reciprocals[j];
      if (j + 1 < to) {
        a[j + 1] = (av - a[j] * v[j]) * reciprocals[j + 1];
        b[j + 1] = (bv - b[j] * v[j]) * reciprocals[j + 1];
        c[j + 1] = (cv - c[j] * v[j]) * reciprocals[j + 1];
        d[j + 1] = (dv - d[j] * v[j]) * reciprocals[j + 1];
      }
    }
  }

  /**
   * The inner product over a range of entries. Rows are short here, so two running sums suffice.
   */
  public static double dot(double[] a, double[] b, int from, int to) {
    double even = 0;
    double odd = 0;
    int k = from;
    for (; k + 1 < to; k += 2) {
      even += a[k] * b[k];
      odd += a[k + 1] * b[k + 1];
    }
    return k < to ? even + odd + a[k] * b[k] : even + odd;
  }
}
