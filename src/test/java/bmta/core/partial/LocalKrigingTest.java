package bmta.core.partial;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.core.linalg.Matrices;
import bmta.core.plane.Planes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** The tuned loops, against the textbook's formulas in another library. */
class LocalKrigingTest {
  private static final int WIDTH = 90;
  private static final int PIXELS = 3 * WIDTH;

  /** Gaussians of width 22.4 across the plane and 1.4 along the axis, and a nugget. */
  private static double covariance(int a, int b) {
    int dx = a % WIDTH - b % WIDTH;
    int dy = a % PIXELS / WIDTH - b % PIXELS / WIDTH;
    int lag = a / PIXELS - b / PIXELS;
    return 2 * Math.exp(-(dx * dx + dy * dy) / (2 * 22.4 * 22.4) - lag * lag / (2 * 1.4 * 1.4))
        + (a == b ? 0.3 : 0);
  }

  /** The plane is wider than the table of covariances, so both ways to them are taken. */
  @Property(seed = "4", tries = 3)
  void blocksThatSeeEveryReadingGiveSimpleKriging(@ForAll long seed) {
    Planes stack = Holed.noise(WIDTH, 3, 3, 0.04, new Random(seed));
    Readings readings = Holed.readings(stack);
    Covariance model = Holed.covariance(Scales.of(readings, new double[0]), 6, 4);
    BitSet[] holes = {readings.unvisited};
    Estimate filled =
        new LocalKriging(readings, Holed.zeroMean(), model, 1, 128, 1, 1)
            .predict(new double[] {1}, holes, true)[0];

    int[] read =
        IntStream.range(0, 3 * PIXELS)
            .filter(v -> !Float.isNaN(stack.get(v / PIXELS)[v % PIXELS]))
            .toArray();
    Function<Integer, double[]> row =
        a -> Arrays.stream(read).mapToDouble(b -> covariance(a, b)).toArray();
    RealMatrix inverse =
        MatrixUtils.inverse(
            MatrixUtils.createRealMatrix(
                Arrays.stream(read).boxed().map(row).toArray(double[][]::new)));
    double[] values =
        Arrays.stream(read).mapToDouble(v -> stack.get(v / PIXELS)[v % PIXELS]).toArray();
    for (int p : holes[0].stream().toArray()) {
      double[] weights = inverse.operate(row.apply(PIXELS + p));
      assertEquals(Matrices.dot(weights, values), filled.values[p], 1e-5);
      assertEquals(
          Math.sqrt(2.3 - Matrices.dot(weights, row.apply(PIXELS + p))),
          filled.deviations[p],
          1e-5);
    }
  }

  /** Each block has other readings, and so another estimate, at its edge. */
  @Test
  void blocksFadeIntoEachOther() {
    Planes stack = Holed.noise(256, 128, 1, 0.01, new Random(2));
    Readings readings = Holed.readings(stack);
    Covariance model = Holed.covariance(Scales.of(readings, new double[0]), 5, 0);
    BitSet[] all = {new BitSet()};
    all[0].set(0, stack.pixels());
    float[] map =
        new LocalKriging(readings, Holed.zeroMean(), model, 1, 24, 1, 1)
            .predict(new double[1], all, false)[0]
            .values;
    IntToDoubleFunction step =
        offset ->
            IntStream.range(1, map.length)
                .filter(p -> p % 256 > 0 && p % 32 == offset)
                .mapToDouble(p -> Math.pow(map[p] - map[p - 1], 2))
                .average()
                .getAsDouble();
    assertEquals(1, Math.sqrt(step.applyAsDouble(0) / step.applyAsDouble(11)), 0.3);
  }
}
