package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.testing.Stacks;
import ij.IJ;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.awt.Point;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.io.File;
import java.util.Arrays;

/** The tutorial on radio maps, step by step. */
final class RadioScenarios extends Scenarios {
  private static final String RESULT = "radio-moving-bmta";

  /** On Inspect's first map, a place that a transmitter passes. */
  private static final Point PLACE = new Point(12 + 141, 46 + 104);

  void tutorial() {
    reconstruct();
    InspectWindow window = inspectAgainstTheTruth();
    // Inspect is in front, and the last image that was clicked is another.
    IJ.selectWindow("radio-moving");
    desktop.click(window.figure, PLACE);
    mapCoverage();
    compare();
  }

  private void reconstruct() {
    Window samples = dialog("BMTA Sample Data");
    choose(samples, "name", "radio-moving");
    desktop.press(samples, "OK");
    ImagePlus input = image("radio-moving");
    Window dialog = dialog(RECONSTRUCT);
    type(dialog, "sampled", "1-79:6");
    awaitVerdict(dialog, "On the most active pixels");
    Timeline timeline = timeline(dialog);
    desktop.drag(timeline, new Point(timeline.centre(9).x, 8), new Point(timeline.centre(39).x, 8));
    desktop.until("the image follows the ruler", () -> input.getCurrentSlice() == 40);
    assertEquals("1-79:6", field(dialog, "sampled").getText());
    awaitVerdict(dialog, "On the most active pixels");
    desktop.photograph("radio-reconstruct");
    desktop.portray(dialog, "reconstruct");
    desktop.key(field(dialog, "sampled"), KeyEvent.VK_ENTER);
    image(RESULT);
  }

  private InspectWindow inspectAgainstTheTruth() {
    InspectWindow window = inspect();
    choose(window, "truth", "radio-moving");
    awaitText(window.verdict::getText, "RMS error against the truth, in 65 frames");
    desktop.point(window.figure, PLACE);
    desktop.until(
        "pointing reads the map",
        () -> window.reading.getText().matches("1400 m, 1025 m: -6\\S+ \u00b1 \\S+ dBm; truth .*"));
    desktop.click(window.figure, PLACE);
    awaitProfile(window, "1400 m, 1025 m at 39 s");
    desktop.photograph("radio-inspect");
    desktop.portray(window, "inspect");
    return window;
  }

  private void mapCoverage() {
    Window dialog = dialog("BMTA Coverage");
    assertNames(dialog, RESULT);
    awaitVerdict(dialog, "dBm");
    type(dialog, "threshold", "-70");
    type(dialog, "place", "1000,1000");
    desktop.photograph("radio-coverage-dialog");
    desktop.press(dialog, "OK");
    image(RESULT + "-coverage");
    awaitLog("of the map is at or above -70 dBm");
    awaitLog("1000 m, 1000 m is out in");
    assertEquals(0.439, firstShare(), 0.001);
    desktop.photograph("radio-coverage");
    desktop.portray(desktop.window("BMTA Coverage Map"), "coverage");
  }

  private static double firstShare() {
    return ResultsTable.getResultsTable("BMTA Coverage").getValue("covered_share", 0);
  }

  private void compare() {
    IJ.selectWindow("BMTA Coverage Map");
    Window dialog = dialog("BMTA Compare Methods");
    assertNames(dialog, RESULT);
    desktop.photograph("radio-compare-dialog");
    type(dialog, "draws", "1");
    desktop.press(dialog, "OK");
    Window results = desktop.window("BMTA Methods Side by Side");
    awaitLog("With 7 of 14 slices, ");
    desktop.photograph("radio-compare");
    desktop.portray(results, "compare");
    desktop.press(results, "Show Table");
    desktop.window("BMTA Comparison");
    assertEquals(3 * 9, ResultsTable.getResultsTable("BMTA Comparison").size());
  }

  void dailyCycle() {
    sample("name=radio-daily");
    Window dialog = dialog("BMTA Compare Methods");
    choose(dialog, "hide", "outages");
    type(dialog, "draws", "1");
    choose(dialog, "kernel", "gaussian,exponential");
    type(dialog, "order", "3,8");
    desktop.photograph("daily-compare-dialog");
    desktop.press(dialog, "OK");
    Window results = desktop.window("BMTA Methods Side by Side");
    awaitLog("left by outages, auto");
    desktop.photograph("daily-compare");
    desktop.press(results, "Reconstruct with the Best...");
    Window next = desktop.window(RECONSTRUCT);
    assertNames(next, "radio-daily");
    awaitVerdict(next, "Leave-one-out");
    desktop.photograph("daily-reconstruct");
    desktop.press(next, "OK");
    awaitLog("Filled 24 of 240 frames");
    image("radio-daily-bmta");
    sample("name=radio-daily-truth");
    IJ.selectWindow("radio-daily-bmta");
    InspectWindow window = inspect();
    choose(window, "truth", "radio-daily-truth");
    awaitText(window.verdict::getText, "against the truth, in 24 frames");
    desktop.photograph("daily-inspect");
  }

  void coverageOfAnArea() {
    ImagePlus maps = sample("name=radio-moving every=6");
    maps.setRoi(10, 30, 40, 20);
    float[] first = Stacks.planes(maps).get(0);
    long covered =
        Arrays.stream(maps.getRoi().getContainedPoints())
            .filter(point -> first[80 * point.y + point.x] >= -70)
            .count();
    Window dialog = dialog("BMTA Coverage");
    type(dialog, "threshold", "-70");
    desktop.press(dialog, "OK");
    awaitLog("of the selection is at or above -70 dBm");
    image("BMTA Coverage Map");
    assertEquals(covered / 800.0, firstShare(), 1e-9);
    desktop.photograph("coverage-area");
  }

  void tour() {
    IJ.runMacroFile(new File("macros/BMTA_Radio_Tour.ijm").getAbsolutePath());
    awaitProfile((InspectWindow) desktop.window(INSPECT), "850 m, 900 m at 39 s");
    assertEquals(79, ResultsTable.getResultsTable("BMTA Coverage").size());
    desktop.photograph("radio-tour");
  }
}
