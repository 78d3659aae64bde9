package bmta.core.partial;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.core.plane.Planes;
import bmta.model.Place;
import bmta.testing.Stacks;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PlacePlannerTest {
  private static final int LENGTH = 20_000;

  private static Planes wave(int width, int height) {
    return Stacks.of(
        width, height, 2, (x, y, t) -> t * Math.sin((width > height ? x : y) / 2000.0));
  }

  @Test
  void aLongThinPlaneGetsItsSensorAmidTheUnsureStretchEitherWayRound() {
    double[] along = new double[8 * LENGTH];
    double[] down = new double[along.length];
    Arrays.setAll(along, p -> Math.abs(p % LENGTH - 12_000) <= 3000 ? 1 : 0);
    Arrays.setAll(down, p -> along[p / 8]);
    Place wide = new PlacePlanner(wave(LENGTH, 8), false).suggest(along, 1).get(0);
    Place tall = new PlacePlanner(wave(8, LENGTH), false).suggest(down, 1).get(0);
    assertEquals(12_000, wide.x(), 5);
    assertEquals(12_000, tall.y(), 5);
    assertEquals(wide.gain(), tall.gain(), 1e-3);
  }
}
