package bmta.core.partial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import bmta.core.plane.Planes;
import bmta.testing.Stacks;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HoldOutDrawTest {
  private static List<HoldOut> drawn(Planes stack) {
    return HoldOutDraw.of(Holed.readings(stack), false, pixel -> 1);
  }

  @Test
  void betweenSurveysASensorIsHiddenForAsLongAsAHoleIsUnread() {
    Planes stack =
        Stacks.of(
            20, 20, 13, (x, y, t) -> t % 4 == 0 || (x % 7 == 3 && y % 7 == 3) ? x : Double.NaN);
    List<HoldOut> holdOuts = drawn(stack);
    assertFalse(holdOuts.isEmpty());
    for (HoldOut one : holdOuts) {
      for (int t = 0; t < 13; t++) {
        assertEquals(t % 4 > 0, one.hides(t, one.pixel % 20, one.pixel / 20));
      }
    }
  }

  @Test
  void aLoneHoleHidesOnlyTheReadingItself() {
    Planes stack = Stacks.of(20, 20, 5, (x, y, t) -> t == 2 && x == 9 && y == 9 ? Double.NaN : x);
    for (HoldOut one : drawn(stack)) {
      assertEquals(
          1,
          IntStream.range(0, 2000).filter(v -> one.hides(v / 400, v % 20, v % 400 / 20)).count());
    }
  }

  @Test
  void holdOutsLieAsDeepInTheirHolesAsRealOnes() {
    Planes stack =
        Stacks.of(
            60, 60, 3, (x, y, t) -> t == 1 && Math.hypot(x - 30, y - 30) < 12 ? Double.NaN : x);
    // The mean depth of a disc is a third of its radius, and pixels add a half.
    double depth =
        drawn(stack).stream()
            .mapToLong(
                one ->
                    IntStream.range(0, 20)
                        .filter(dx -> one.hides(1, one.pixel % 60 + dx, one.pixel / 60))
                        .count())
            .average()
            .getAsDouble();
    assertEquals(4.7, depth, 0.6);
  }
}
