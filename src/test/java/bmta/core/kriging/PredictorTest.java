package bmta.core.kriging;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.samples.Windows;
import bmta.model.Kernel;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PredictorTest {
  /** A random walk is bridged by a line, with a variance that is a parabola. */
  @Test
  void aRandomWalkGivesTheBrownianBridge() {
    double[] positions = {0, 1, 3, 4};
    Gram window = Gram.of(positions, new float[][] {{0}, {1}, {3}, {2}});
    Predictor predictor =
        new Model(Kernel.EXPONENTIAL, 1e5, 1e-14, 0, Trend.NONE, window).predictor(-1);
    assertArrayEquals(new double[] {0, 0.75, 0.25, 0}, predictor.weights(1.5), 1e-4);
    assertEquals(0.5 * 1.5 / 2, predictor.variance(1.5) * 1e5 / 2, 1e-4);
    assertArrayEquals(new double[] {2 / 3.0, -1 / 3.0, 0}, predictor.leftOutError(1), 1e-4);
    assertEquals(2 / 3.0, predictor.leftOutVariance(1) * 1e5 / 2, 1e-4);
  }

  @Property(seed = "1", tries = 100)
  void windowsHoldTheirGapsAndReadTheSameFromBothEnds(
      @ForAll @IntRange(min = 2, max = 400) int samples) {
    Windows windows = new Windows(samples);
    for (int gap = 0; gap < samples - 1; gap++) {
      int window = windows.ofGap(gap);
      int end = windows.first(window) + windows.size(window);
      assertTrue(
          windows.first(window) <= gap && gap + 1 < end && windows.size(window) <= Windows.SIZE);
      assertEquals(samples - end, windows.first(windows.ofGap(samples - 2 - gap)));
    }
  }
}
