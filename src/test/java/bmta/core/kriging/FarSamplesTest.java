package bmta.core.kriging;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FarSamplesTest {
  private static final double[] POSITIONS = IntStream.range(0, 16).asDoubleStream().toArray();

  /** White noise of variance 1, in which a change of weights costs the sum of its squares. */
  private static Gram noise() {
    Random random = new Random(1);
    float[][] values = new float[POSITIONS.length][4000];
    for (float[] plane : values) {
      for (int p = 0; p < plane.length; p++) {
        plane[p] = (float) random.nextGaussian();
      }
    }
    return Gram.of(POSITIONS, values);
  }

  private static long used(double[] pooled) {
    return Arrays.stream(pooled).filter(weight -> weight != 0).count();
  }

  @Test
  void nearlyEqualFarWeightsBecomeTheMean() {
    double[] weights = new double[16];
    Arrays.setAll(
        weights, i -> 0.02 + (i % 2 == 0 ? 0.001 : -0.001) + (i == 7 || i == 8 ? 0.34 : 0));
    double[] pooled = FarSamples.pooled(weights, noise(), 1);
    assertEquals(3, used(pooled));
    assertEquals(0.32, pooled[16], 1e-12);
    assertEquals(1, Arrays.stream(pooled).sum(), 1e-12);
  }

  @Test
  void aFarSampleThatMattersIsKept() {
    double[] weights = new double[16];
    weights[2] = 0.9;
    weights[15] = 0.1;
    assertArrayEquals(Arrays.copyOf(weights, 17), FarSamples.pooled(weights, noise(), 1));
  }
}
