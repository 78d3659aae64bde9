package bmta.core.motion;

import static org.junit.jupiter.api.Assertions.assertEquals;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class FlowTest {
  private static final int WIDTH = 60;
  private static final int HEIGHT = 20;

  /** Bilinear reading is exact on this surface. */
  private static double surface(double x, double y) {
    return 1 + 0.2 * x - 0.3 * y + 0.01 * x * y;
  }

  @Property(tries = 40, seed = "1")
  void pullsFromTheDisplacedPlaceOrTheNearestEdge(
      @ForAll @IntRange(min = -70, max = 70) int shift,
      @ForAll @IntRange(min = 0, max = 12) int roughness) {
    Flow flow = new Flow(WIDTH, HEIGHT, new float[WIDTH * HEIGHT], new float[WIDTH * HEIGHT]);
    float[] plane = new float[WIDTH * HEIGHT];
    for (int p = 0; p < plane.length; p++) {
      plane[p] = (float) surface(p % WIDTH, Math.floorDiv(p, WIDTH));
      flow.dx[p] = (float) (shift + 3 * Math.sin(0.01 * roughness * roughness * p));
      flow.dy[p] = (float) (shift / 4.0 + roughness * Math.cos(0.02 * p));
    }
    float[] pulled = flow.pull(plane, -0.5);
    for (int p = 0; p < plane.length; p++) {
      double x = Math.max(0, Math.min(WIDTH - 1, p % WIDTH - 0.5 * flow.dx[p]));
      double y = Math.max(0, Math.min(HEIGHT - 1, Math.floorDiv(p, WIDTH) - 0.5 * flow.dy[p]));
      assertEquals(surface(x, y), pulled[p], 1e-4);
    }
  }
}
