package bmta.core.plane;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BlurTest {
  @Property(tries = 25, seed = "1")
  void equalsTheConvolutionWithATent(
      @ForAll @IntRange(min = 1, max = 300) int width,
      @ForAll @IntRange(min = 1, max = 200) int height,
      @ForAll @IntRange(min = 0, max = 7) int radius) {
    float[] plane =
        Pixels.plane(new double[][] {new Random(width).doubles((long) width * height).toArray()});
    float[] blurred = Blur.tent(plane.clone(), width, height, radius);
    int across = 2 * Math.min(radius, width - 1) + 1;
    int down = 2 * Math.min(radius, height - 1) + 1;
    for (int p : Strata.scattered(plane.length, 1000)) {
      double sum = 0;
      for (int j = -down; j <= down; j++) {
        for (int i = -across; i <= across; i++) {
          int x = Math.max(0, Math.min(width - 1, p % width + i));
          int y = Math.max(0, Math.min(height - 1, p / width + j));
          sum += (across - Math.abs(i)) * (down - Math.abs(j)) * plane[y * width + x];
        }
      }
      assertEquals(sum / Math.pow(across * down, 2), blurred[p], 1e-6);
    }
  }
}
