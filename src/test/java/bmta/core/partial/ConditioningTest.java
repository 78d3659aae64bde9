package bmta.core.partial;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.core.covariance.KrigingSystem;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.testing.Stacks;
import java.util.BitSet;
import java.util.Collections;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** The tuned loops, against the textbook's formulas in another library. */
class ConditioningTest {
  private static RealMatrix randomCovariance(int size, Random random) {
    RealMatrix root = MatrixUtils.createRealMatrix(size, size + 3);
    IntStream.range(0, size)
        .forEach(i -> root.setRow(i, random.doubles(size + 3, -1, 1).toArray()));
    return root.multiply(root.transpose());
  }

  /** The mean and the variance of one entry of a centred Gaussian vector, given some others. */
  private static double[] conditional(
      ToDoubleBiFunction<Integer, Integer> covariance, int[] given, double[] values, int target) {
    RealMatrix among = MatrixUtils.createRealMatrix(given.length, given.length);
    RealVector cross = new ArrayRealVector(given.length);
    for (int i = 0; i < given.length; i++) {
      cross.setEntry(i, covariance.applyAsDouble(given[i], target));
      for (int j = 0; j < given.length; j++) {
        among.setEntry(i, j, covariance.applyAsDouble(given[i], given[j]));
      }
    }
    RealVector weights = new LUDecomposition(among).getSolver().solve(cross);
    return new double[] {
      weights.dotProduct(
          new ArrayRealVector(IntStream.of(given).mapToDouble(i -> values[i]).toArray())),
      covariance.applyAsDouble(target, target) - weights.dotProduct(cross)
    };
  }

  @Property(seed = "1", tries = 30)
  void theFactorInvertsAMatrixOfAnySize(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(23);
    RealMatrix matrix = randomCovariance(size, random);
    KrigingSystem factor = new KrigingSystem(size);
    IntStream.range(0, size)
        .forEach(i -> System.arraycopy(matrix.getRow(i), 0, factor.lower[i], 0, i + 1));
    factor.factor(size);
    factor.invert(KrigingSystem.rows(size, size));
    RealMatrix inverse = MatrixUtils.inverse(matrix);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        assertEquals(inverse.getEntry(i, j), factor.lower[i][j], 1e-9);
      }
    }
  }

  @Property(seed = "2", tries = 30)
  void aCourseGivesEachValueFromTheOtherReadings(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 3 + random.nextInt(18);
    RealMatrix matrix = randomCovariance(size, random);
    float[] values = new float[size];
    for (int t = 0; t < size; t++) {
      values[t] = t < 2 || random.nextBoolean() ? random.nextFloat() : Float.NaN;
    }
    PixelSeries course = new PixelSeries(size);
    double[] means = new double[size];
    double[] variances = new double[size];
    course.load(values, 0);
    course.condition(matrix.getData());
    course.predictHoles(matrix.getData(), means, variances);
    course.predictReadings(means, variances);
    for (int t = 0; t < size; t++) {
      int own = t;
      int[] others =
          IntStream.range(0, size).filter(i -> i != own && !Float.isNaN(values[i])).toArray();
      assertArrayEquals(
          conditional(matrix::getEntry, others, Pixels.doubles(values), t),
          new double[] {means[t], variances[t]},
          1e-8);
    }
  }

  @Property(seed = "3", tries = 30)
  void theTreeFindsTheNearestReading(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 1 + random.nextInt(40);
    int height = 1 + random.nextInt(20);
    float[] plane =
        Stacks.of(width, height, 1, (x, y, t) -> random.nextInt(25) == 0 ? 1 : Double.NaN).get(0);
    ReadingTree tree = new ReadingTree(plane, width, height);
    for (int p = 0; p < plane.length; p++) {
      int x = p % width;
      int y = p / width;
      double nearest =
          IntStream.range(0, plane.length)
              .filter(q -> plane[q] == 1)
              .map(q -> (q % width - x) * (q % width - x) + (q / width - y) * (q / width - y))
              .asDoubleStream()
              .min()
              .orElse(Double.POSITIVE_INFINITY);
      assertEquals(nearest, tree.squaredDistance(p, false));
    }
  }

  /** The plane is wider than the table of covariances, so both ways to them are taken. */
  @Property(seed = "4", tries = 4)
  void blocksThatSeeEveryReadingGiveSimpleKriging(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 50;
    int pixels = 3 * width;
    Planes stack =
        Stacks.of(
            width, 3, 3, (x, y, t) -> random.nextInt(15) == 0 ? random.nextGaussian() : Double.NaN);
    Correlations shapes = new Correlations(width, 3, width);
    double[][][] weights = new double[1][shapes.across][Correlations.ALONG];
    weights[0][6][1] = 2;
    weights[0][0][Correlations.ALONG - 1] = 0.3;
    ToDoubleBiFunction<Integer, Integer> covariance =
        (a, b) -> {
          int dx = a % width - b % width;
          int dy = a % pixels / width - b % pixels / width;
          int lag = a / pixels - b / pixels;
          return 2
                  * Math.exp(-(dx * dx + dy * dy) / (2 * 22.4 * 22.4) - lag * lag / (2 * 1.4 * 1.4))
              + (a.equals(b) ? 0.3 : 0);
        };
    int[] unread = IntStream.range(0, 3).map(t -> Pixels.countHoles(stack.get(t))).toArray();
    PartialSamples readings =
        new PartialSamples(stack, new double[] {0, 1, 2}, unread, new BitSet(), new BitSet(), true);
    BitSet[] holes = {readings.lacking(1)};
    float[] filled =
        new LocalKriging(
                readings,
                new LevelBackground(readings, 0, 3, 1, Collections.emptyList()),
                new Covariance(shapes, new int[] {1}, weights, new double[] {1}),
                new Blocks(8, true, 1, 128))
            .predict(new double[] {1}, holes, -1, false)[0]
            .values;
    double[] values =
        IntStream.range(0, 3 * pixels)
            .mapToDouble(v -> stack.get(v / pixels)[v % pixels])
            .toArray();
    int[] read = IntStream.range(0, values.length).filter(v -> !Double.isNaN(values[v])).toArray();
    holes[0].stream()
        .forEach(
            p ->
                assertEquals(
                    conditional(covariance, read, values, pixels + p)[0], filled[p], 1e-5));
  }
}
