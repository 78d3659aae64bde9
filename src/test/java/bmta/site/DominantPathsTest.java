package bmta.site;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import net.imglib2.RealPoint;
import org.junit.jupiter.api.Test;

class DominantPathsTest {
  @Test
  void aPathGoesStraightInTheOpenAndBendsAtTheCorner() {
    DominantPaths paths =
        DominantPaths.from(Collections.singletonList(new RealPoint(5.0, 30.0)), WallsTest.walls());
    assertEquals(20 * Math.log10(1 + 41), paths.loss(39 * 50 + 45), 1e-9);
    int shadowed = 20 * 50 + 44;
    assertEquals(Math.atan2(10, 21), paths.turn(shadowed), 0.1);
    assertEquals(23, paths.cornerX(shadowed), 2);
    assertEquals(30, paths.cornerY(shadowed), 1);
  }
}
