package bmta.core.covariance;

import bmta.core.linalg.Matrices;
import java.util.List;

/**
 * Fits the weights w of a covariance K = Σ wₖKₖ by maximum likelihood.
 *
 * <p>The likelihood is level in wₖ where the observed y'K⁻¹KₖK⁻¹y equals the expected tr(K⁻¹Kₖ).
 * Each round multiplies a weight by a power of their ratio (Zhou, Hu, Zhou and Lange's MM
 * algorithm, here with momentum), so weights stay positive, and a shape that explains nothing fades
 * away.
 */
public final class VarianceComponents {
  private static final double POWER = 0.8;
  private static final double MOMENTUM = 0.6;

  /** The rounds at either end that have no momentum, so that the fit starts and ends calmly. */
  private static final int CALM_ROUNDS = 2;

  /** The most by which the logarithm of a weight changes in one round. */
  private static final double LONGEST_STEP = 2.5;

  private VarianceComponents() {}

  /** The two sides of the likelihood's slope. */
  public interface Slope {
    /** For each weight, the observed sum in the first row and the expected one in the second. */
    double[][] at(double[] weights);
  }

  /** The weights after so many rounds, in a new array. One that starts at zero stays there. */
  public static double[] fit(double[] start, int rounds, Slope slope) {
    double[] weights = start.clone();
    double[] steps = new double[weights.length];
    for (int round = 0; round < rounds; round++) {
      double[][] sides = slope.at(weights);
      double momentum = round <= CALM_ROUNDS || round >= rounds - CALM_ROUNDS ? 0 : MOMENTUM;
      for (int k = 0; k < weights.length; k++) {
        if (sides[1][k] > 0) {
          double step = POWER * Math.log(Math.max(0, sides[0][k] / sides[1][k]));
          steps[k] = Math.max(-LONGEST_STEP, Math.min(step + momentum * steps[k], LONGEST_STEP));
          weights[k] *= Math.exp(steps[k]);
        }
      }
    }
    return weights;
  }

  /**
   * The slope for many series at the same positions.
   *
   * @param components the matrices Kₖ
   * @param gram the mean of yy' over the series
   */
  public static Slope slope(List<double[][]> components, double[][] gram) {
    int size = gram.length;
    // As lower triangles in one row each, the sums and inner products are long loops and half the
    // work.
    double[][] parts = components.stream().map(part -> triangle(part, 1)).toArray(double[][]::new);
    return weights -> {
      double[] sum = new double[parts[0].length];
      Matrices.addRows(sum, weights, 0, parts, parts.length);
      KrigingSystem system = new KrigingSystem(size);
      for (int i = 0; i < size; i++) {
        System.arraycopy(sum, i * (i + 1) / 2, system.lower[i], 0, i + 1);
      }
      system.factor(size);
      double[][] inverse = system.inverse();
      double[] observed = triangle(Matrices.times(Matrices.times(inverse, gram), inverse), 2);
      double[] expected = triangle(inverse, 2);
      double[][] sides = new double[2][parts.length];
      for (int k = 0; k < parts.length; k++) {
        sides[0][k] = Matrices.dot(parts[k], observed);
        sides[1][k] = Matrices.dot(parts[k], expected);
      }
      return sides;
    };
  }

  /** The lower triangle, row by row, with a factor on the entries off the diagonal. */
  private static double[] triangle(double[][] matrix, double factor) {
    double[] triangle = new double[matrix.length * (matrix.length + 1) / 2];
    int p = 0;
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        triangle[p++] = factor * matrix[i][j];
      }
      triangle[p++] = matrix[i][i];
    }
    return triangle;
  }

  /** Σ wₖKₖ, in a new matrix. */
  public static double[][] sum(List<double[][]> components, double[] weights) {
    double[][] first = components.get(0);
    double[][] sum = new double[first.length][first[0].length];
    for (int k = 0; k < weights.length; k++) {
      for (int i = 0; i < sum.length; i++) {
        Matrices.addScaled(sum[i], weights[k], components.get(k)[i]);
      }
    }
    return sum;
  }
}
