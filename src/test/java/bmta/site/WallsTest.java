package bmta.site;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.core.plane.Planes;
import bmta.testing.Stacks;
import net.imglib2.RealPoint;
import org.junit.jupiter.api.Test;

class WallsTest {
  /** A wall in columns 20 to 23, from the top down to row 29, and a roof around (5, 10). */
  static Walls walls() {
    Planes mask =
        Stacks.of(
            50,
            50,
            1,
            (x, y, t) -> (x >= 20 && x < 24 && y < 30) || Math.hypot(x - 5, y - 10) < 2 ? 1 : 0);
    return new Walls(mask.get(0), 50, 50);
  }

  @Test
  void raysMeasureTheWallButNotTheMastsRoof() {
    float[][] crossed =
        walls().crossed(new RealPoint(5.0, 10.0), new double[] {Double.POSITIVE_INFINITY, 5});
    assertEquals(0, crossed[0][10 * 50 + 15]);
    assertEquals(4, crossed[0][10 * 50 + 40], 0.3);
    assertEquals(4 * Math.sqrt(2), crossed[0][35 * 50 + 30], 0.8);
    // The integral of exp(-s / 5) from 6.5 to 10.5 pixels behind.
    assertEquals(5 * (Math.exp(-1.3) - Math.exp(-2.1)), crossed[1][10 * 50 + 30], 0.1);
  }

  @Test
  void aMastMayStandOutsideThePlane() {
    assertEquals(
        4,
        walls()
            .crossed(new RealPoint(-500.0, 20.0), new double[] {Double.POSITIVE_INFINITY})[0][
            20 * 50 + 40],
        0.3);
  }
}
