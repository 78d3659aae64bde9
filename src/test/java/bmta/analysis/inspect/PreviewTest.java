package bmta.analysis.inspect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.analysis.inspect.SliceStates.State;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.data.stack.CoordinateSource;
import bmta.data.stack.FitOptions;
import bmta.model.Fill;
import bmta.model.Settings;
import bmta.testing.Stacks;
import ij.ImagePlus;
import org.junit.jupiter.api.Test;

class PreviewTest {
  private static Preview preview(Planes stack, Fill fill) {
    Preview preview = new Preview(Stacks.image(stack));
    preview.setOptions(
        FitOptions.at(CoordinateSource.CALIBRATION).with(Settings.builder().fill(fill).build()));
    preview.followImage();
    return preview;
  }

  @Test
  void aSliceIsPartlyMeasuredIfItLacksAPlaceThatGetsValues() {
    // The first column is never measured, slice 3 has a hole, and slice 5 is blank.
    Planes stack =
        Stacks.of(
            6, 6, 7, (x, y, t) -> x == 0 || t == 4 || (t == 2 && x == y) ? Double.NaN : x + y + t);
    SliceStates slices = preview(stack, Fill.GAPS).slices();
    assertArrayEquals(new int[] {2}, slices.slices(State.PARTLY_MEASURED));
    assertArrayEquals(new int[] {4}, slices.slices(State.MISSING));
    assertEquals(2, slices.rebuiltNear(0));
    assertEquals(6, preview(stack, Fill.EVERYWHERE).slices().slices(State.PARTLY_MEASURED).length);
  }

  @Test
  void aReducedPreviewKeepsSensorsAndItsMask() {
    Planes sensors =
        Stacks.of(300, 8, 5, (x, y, t) -> x % 30 == 1 && y % 4 == 1 ? x + y + t : Double.NaN);
    assertEquals(20, preview(sensors, Fill.GAPS).result().readings(0).cardinality());
    float[] leftHalf = Stacks.of(300, 8, 1, (x, y, t) -> x < 150 ? 1 : 0).get(0);
    float[] filled = preview(sensors, Fill.mask(300, 8, leftHalf)).result().slice(0);
    assertEquals(75 * 4 - 10, Pixels.countHoles(filled), "the right half, less its ten sensors");
  }

  @Test
  void theVerdictHasTheErrorOnTheActivePixels() {
    // Sixteen of 1600 pixels rise evenly and then stay.
    Planes spot =
        Stacks.of(40, 40, 3, (x, y, t) -> x / 4 == 3 && y / 4 == 5 ? 7 + 6 * Math.min(t, 1) : 7);
    String verdict = preview(spot, Fill.GAPS).verdict();
    // Left out, the three slices are missed by 6, 3 and 0.
    assertTrue(
        verdict.matches(
            "(?s).*linear interpolation 0\\.387\\.\nOn the most active pixels: .*linear interpolation 3\\.87\\..*"),
        verdict);
  }

  @Test
  void theTimelineHasTheGapsOfEveryLaneAndTheRepeats() {
    Planes waves = Stacks.waves(8, 8, 20, 2);
    ImagePlus cells =
        Stacks.image(
            waves.with(
                20, i -> i == 4 || i == 11 ? new float[64] : waves.get(i / 2 == 8 ? i - 2 : i)));
    cells.setDimensions(2, 1, 10);
    Preview preview = new Preview(cells);
    preview.setOptions(new FitOptions());
    preview.followImage();
    assertArrayEquals(new int[] {2}, preview.slices().slices(SliceStates.State.MISSING));
    assertArrayEquals(new int[] {5}, preview.slices().slices(SliceStates.State.MISSING_ELSEWHERE));
    assertArrayEquals(new int[] {8}, preview.slices().slices(SliceStates.State.REPEATED));
  }
}
