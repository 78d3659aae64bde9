package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Planes;
import bmta.testing.Stacks;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChangeMapTest extends Verbs {
  private static final String DRIVE = "change input=@drive.tif fill=everywhere";

  @Test
  void theWeakMastsAreaAndWeekAreFound() {
    succeed("sample name=drive-test output=@drive.tif");
    float[] change = Stacks.planes(result(DRIVE + " figure_output=@change.png")).get(0);
    assertTrue(
        outcome.startsWith("Comparing 2024-03-11 to 2024-03-17 with 2024-03-04 to"), outcome);
    assertTrue(outcome.contains("since 2024-03-11"), outcome);
    Planes truth = Stacks.planes(result("sample name=drive-truth"));
    double[] fall = new double[change.length];
    for (int day = 0; day < 14; day++) {
      float[] plane = truth.get(day);
      for (int p = 0; p < fall.length; p++) {
        fall[p] += (day < 7 ? plane[p] : -plane[p]) / 7.0;
      }
    }
    int[] weak = IntStream.range(0, fall.length).filter(p -> fall[p] > 9).toArray();
    assertTrue(IntStream.of(weak).filter(p -> change[p] < 0).count() > 0.8 * weak.length);
    assertTrue(
        IntStream.range(0, fall.length).filter(p -> change[p] != 0 && Math.abs(fall[p]) < 2).count()
            < 0.01 * fall.length);

    float[] calm =
        Stacks.planes(result(DRIVE + " before=2024-03-04..2024-03-10 after=15-21")).get(0);
    assertTrue(
        IntStream.range(0, calm.length).filter(p -> calm[p] != 0).count() < 0.05 * calm.length);
  }

  @Test
  void thePeriodsMustExistAndLieApart() {
    succeed("sample name=synthetic output=@stack.tif");
    refuse("change input=@stack.tif before=1-5 after=5-9", "both have slice 5");
    refuse("change input=@stack.tif after=1-9", "No slice is left");
    refuse("change input=@stack.tif at=3", "two slices or more");
    succeed("change input=@stack.tif before=1-3");
    assertEquals("Comparing", outcome.split(" ", 2)[0]);
  }
}
