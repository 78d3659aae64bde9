package bmta.core.partial;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LatticeTest {
  private static final int WIDTH = 203;

  private final Planes stack = Holed.noise(WIDTH, 150, 1, 0.002, new Random(4));
  private final Readings readings = Holed.readings(stack);

  /** The Gaussian is 11 pixels wide. */
  private final LocalKriging exact =
      new LocalKriging(
          readings,
          Holed.zeroMean(),
          Holed.covariance(Scales.of(readings, new double[0]), 5, 0),
          1,
          24,
          1,
          1);

  private static Estimate predict(LocalKriging kriging, BitSet wanted) {
    return kriging.predict(new double[1], new BitSet[] {wanted}, true)[0];
  }

  @Test
  void aSmoothMapIsInterpolatedCloselyAndKrigedExactlyAtItsReadings() {
    Estimate truth = predict(exact, readings.unvisited);
    Estimate coarse = predict(exact.withStep(4), readings.unvisited);
    assertTrue(Pixels.meanSquaredError(truth.values, coarse.values) > 0);
    assertArrayEquals(truth.values, coarse.values, 0.1f);
    assertArrayEquals(truth.deviations, coarse.deviations, 0.1f);
    readings.visited.stream()
        .filter(p -> p % WIDTH % 4 < 3 && p % WIDTH + 1 < WIDTH)
        .forEach(p -> assertEquals(truth.values[p + 1], coarse.values[p + 1]));
  }

  @Test
  void aPixelHasTheSameBitsWhateverElseIsWanted() {
    Estimate whole = predict(exact.withStep(4), readings.unvisited);
    BitSet some = new BitSet();
    readings.unvisited.stream().filter(p -> p % 997 == 0).forEach(some::set);
    int[] pixels = some.stream().toArray();
    Estimate part = predict(exact.withStep(4), some);
    assertArrayEquals(whole.pick(pixels).values, part.pick(pixels).values);
    assertArrayEquals(whole.pick(pixels).deviations, part.pick(pixels).deviations);
  }
}
