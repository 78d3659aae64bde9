package bmta.core.kriging;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.core.covariance.KrigingSystem;
import bmta.core.covariance.VarianceComponents;
import bmta.core.estimate.Axis;
import bmta.core.linalg.Matrices;
import bmta.model.Basis;
import bmta.model.Sampling;
import bmta.model.Settings;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.junit.jupiter.api.Test;

/** The algebra on differences, against the textbook's bordered system of ordinary kriging. */
class ClassFitTest {
  private static final int COUNT = 9;

  private final Axis axis = new Axis(Sampling.of(20, 0, 1, 4, 6, 9, 13, 14, 17, 19));
  private final Random random = new Random(1);
  private final float[][] values =
      IntStream.range(0, COUNT)
          .mapToObj(i -> new float[] {random.nextFloat(), random.nextFloat()})
          .toArray(float[][]::new);
  private final Gram gram = Gram.of(axis.samples, values);

  /** A named basis is followed without the line's safeguard. */
  private final Window window =
      new Window(
          IntStream.range(0, COUNT).toArray(),
          gram,
          new Prior(
              axis,
              Settings.builder().basis(Basis.DCT).build(),
              OptionalInt.empty(),
              new double[0]));

  private final double[] weights = random.doubles(window.terms.size()).toArray();

  private double covariance(double a, double b) {
    return IntStream.range(0, weights.length)
        .mapToDouble(k -> weights[k] * window.terms.get(k).covariance.applyAsDouble(a, b))
        .sum();
  }

  /** The weights of all samples, of which only some are used, and then the kriging variance. */
  private double[] ordinaryKriging(double position, int... used) {
    double[][] system = new double[used.length + 1][used.length + 1];
    double[] right = new double[used.length + 1];
    right[used.length] = 1;
    for (int a = 0; a < used.length; a++) {
      for (int b = 0; b < used.length; b++) {
        system[a][b] = covariance(axis.samples[used[a]], axis.samples[used[b]]);
      }
      system[a][used.length] = 1;
      system[used.length][a] = 1;
      right[a] = covariance(position, axis.samples[used[a]]);
    }
    double[] solution =
        new LUDecomposition(new Array2DRowRealMatrix(system))
            .getSolver()
            .solve(new ArrayRealVector(right))
            .toArray();
    double[] all = new double[COUNT + 1];
    IntStream.range(0, used.length).forEach(a -> all[used[a]] = solution[a]);
    all[COUNT] = covariance(position, position) - Matrices.dot(solution, right);
    return all;
  }

  @Test
  void theWeightsAreThoseOfOrdinaryKriging() {
    ClassFit fit =
        new ClassFit(window, new PixelClass(new int[0], new float[0], 1), 2, gram, weights);
    for (double position : new double[] {axis.inputs[2], axis.inputs[11], -1.5, 10}) {
      assertArrayEquals(
          Arrays.copyOf(ordinaryKriging(position, window.samples), COUNT),
          fit.sampleWeights(Target.at(window, position)),
          1e-9);
    }
    assertArrayEquals(
        Arrays.copyOf(ordinaryKriging(axis.samples[3], 0, 1, 2, 4, 5, 6, 7, 8), COUNT),
        fit.sampleWeights(Target.leavingOut(window, 3)),
        1e-9);
  }

  @Test
  void hidingARunEqualsKrigingWithoutIt() {
    LeftOutErrors errors =
        new LeftOutErrors(
            gram, KrigingSystem.of(VarianceComponents.sum(window.components, weights)), 1);
    double[] without = ordinaryKriging(axis.samples[4], 0, 1, 2, 6, 7, 8);
    double[] departure = errors.departure(4);
    double later = axis.fraction(axis.samples[4], 2, 6);
    for (int p = 0; p < 2; p++) {
      double expected = 0;
      double actual = (1 - later) * values[2][p] + later * values[6][p];
      for (int i = 0; i < COUNT; i++) {
        expected += without[i] * values[i][p];
        actual += i == 0 ? 0 : departure[i - 1] * ((double) values[i][p] - values[i - 1][p]);
      }
      assertEquals(expected, actual, 1e-9);
    }
  }
}
