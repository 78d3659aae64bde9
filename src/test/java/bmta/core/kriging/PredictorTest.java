package bmta.core.kriging;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.samples.Frames;
import bmta.core.samples.Windows;
import bmta.model.Kernel;
import bmta.testing.Stacks;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PredictorTest {
  /** A random walk is bridged by a line, with a variance that is a parabola. */
  @Test
  void aRandomWalkGivesTheBrownianBridge() {
    double[] positions = {0, 1, 3, 4};
    Frames frames = new Frames(Stacks.waves(4, 4, 4, 1), false, 4, true);
    Candidate walk = new Candidate(Kernel.EXPONENTIAL, 1e5, 1e-14, 0, Trend.NONE, 1e5 / 2, 1);
    Predictor predictor =
        new Predictor(
            walk, new WindowGrams(positions, frames.sketches(0, 4)), new int[] {0, 1, 2, 3});
    double[] weights = new double[4];
    predictor.addWeights(1.5, weights);
    assertArrayEquals(new double[] {0, 0.75, 0.25, 0}, weights, 1e-4);
    assertEquals(0.5 * 1.5 / 2, predictor.variance(1.5), 1e-4);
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
