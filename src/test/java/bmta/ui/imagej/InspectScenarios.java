package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.analysis.report.Quantities;
import bmta.data.stack.Provenance;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.PointRoi;
import ij.measure.ResultsTable;
import java.awt.Point;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.io.File;
import java.util.function.Supplier;
import javax.swing.JLabel;

/** Inspect, and the tutorial on radio maps. */
final class InspectScenarios extends Scenarios {
  private static final String INSPECT = "BMTA Inspect";

  private void awaitText(Supplier<String> text, String part) {
    desktop.until("Inspect says " + part, () -> String.valueOf(text.get()).contains(part));
  }

  private void awaitCourse(InspectWindow window, String part) {
    awaitText(window.figure.getAccessibleContext()::getAccessibleDescription, part);
  }

  void radioTutorial() {
    sample("name=radio-moving");
    Window dialog = dialog(RECONSTRUCT);
    type(dialog, "sampled", "1-79:6");
    awaitVerdict(dialog, "On the most active pixels");
    desktop.photograph("radio-reconstruct");
    desktop.portray(dialog, "reconstruct");
    desktop.key(field(dialog, "sampled"), KeyEvent.VK_ENTER);
    ImagePlus result = image("radio-moving-bmta");
    InspectWindow window = (InspectWindow) desktop.menu(INSPECT, INSPECT);
    choose(window, "truth", "radio-moving");
    awaitText(window.verdict::getText, "RMS error against the truth, in 65 frames");
    desktop.click(window.figure, new Point(12 + 141, 46 + 104));
    awaitCourse(window, "1400 m, 1025 m at 39 s");
    awaitText(window.reading::getText, "1400 m, 1025 m: -6");
    desktop.photograph("radio-inspect");
    desktop.portray(window, "inspect");

    // Inspect is in front, and the last image that was clicked is another.
    IJ.selectWindow("radio-moving");
    desktop.click(window.figure, new Point(12 + 141, 46 + 104));
    Window coverage = dialog("BMTA Coverage");
    assertTrue(
        Desktop.named(coverage, JLabel.class, "image").getText().startsWith(result.getTitle()));
    awaitVerdict(coverage, "dBm");
    type(coverage, "threshold", "-70");
    type(coverage, "place", "1000,1000");
    desktop.photograph("radio-coverage-dialog");
    desktop.press(coverage, "OK");
    image("radio-moving-bmta-coverage");
    awaitLog("of the map is at or above -70 dBm");
    awaitLog("1000 m, 1000 m is out in");
    double share = ResultsTable.getResultsTable("BMTA Coverage").getValue("covered_share", 0);
    assertEquals(0.439, share, 0.001);
    desktop.photograph("radio-coverage");
    desktop.portray(desktop.window("BMTA Coverage Map"), "coverage");

    IJ.selectWindow("BMTA Coverage Map");
    Window compare = dialog("BMTA Compare Methods");
    assertTrue(
        Desktop.named(compare, JLabel.class, "image").getText().startsWith(result.getTitle()));
    desktop.press(compare, "OK");
    desktop.window("BMTA Methods Side by Side");
    awaitLog("With 7 of 14 slices, ");
    assertEquals(3 * 8, ResultsTable.getResultsTable("BMTA Comparison").size());
    desktop.photograph("radio-compare");
    desktop.portray(desktop.window("BMTA Methods Side by Side"), "compare");
  }

  void reopenedResult() {
    ImagePlus input = sample("name=radio-moving");
    float deviation =
        Stacks.planes(Run.reconstruct(input, "sampled=1-79:6 uncertainty").deviations).get(3)[1610];
    IJ.run("BMTA Reconstruct...", "sampled=1-79:6");
    String file = new File("result.tif").getAbsolutePath();
    IJ.saveAsTiff(IJ.getImage(), file);
    IJ.getImage().close();
    ImagePlus result = IJ.openImage(file);
    WindowPlacer.show(result);
    result.setSlice(4);
    InspectWindow window = (InspectWindow) desktop.menu(INSPECT, INSPECT);
    result.setRoi(new PointRoi(10, 20));
    float value = Stacks.planes(result).get(3)[1610];
    awaitCourse(window, Quantities.withDeviation(value, deviation, "dBm") + ", reconstructed");
    result.setRoi(30, 30, 2, 1);
    awaitCourse(window, "Mean of 2 pixels");
    for (int step = 4; step < 40; step++) {
      result.setSlice(result.getCurrentSlice() + 1);
      IJ.wait(5);
    }
    desktop.until(
        "the window follows the slider and does not pull it back",
        () -> window.slider.getValue() == 39 && result.getCurrentSlice() == 40);
    desktop.click(window.figure, new Point(90, 480));
    desktop.until("a click on the graph moves the slider", () -> result.getCurrentSlice() == 1);
    desktop.press(window, "Save Figure...");
    desktop.press(desktop.window("Save"), "Save");
    awaitText(window.reading::getText, "Saved ");
    assertEquals(
        1800, IJ.openImage(window.reading.getText().substring("Saved ".length())).getWidth());
    result.close();
    desktop.until("it closes with its result", () -> !window.isShowing());
  }

  void closingAtTheSameMoment() {
    sample("name=radio every=4");
    IJ.run("BMTA Reconstruct...", "missing=auto");
    IJ.run(INSPECT, "");
    InspectWindow window = (InspectWindow) desktop.window(INSPECT);
    Thread script = new Thread(window::close, "script");
    desktop.onScreen(
        () -> {
          script.start();
          while (script.isAlive() && script.getState() != Thread.State.WAITING) {
            IJ.wait(5);
          }
          window.close();
        });
    desktop.until("the script that also closes it goes on", () -> !script.isAlive());
    assertFalse(window.isShowing());
    assertEquals(2, WindowManager.getImageCount());
  }

  void radioTour() {
    IJ.runMacroFile(new File("macros/BMTA_Radio_Tour.ijm").getAbsolutePath());
    awaitCourse((InspectWindow) desktop.window(INSPECT), "850 m, 900 m at 39 s");
    assertEquals(79, ResultsTable.getResultsTable("BMTA Coverage").size());
    desktop.photograph("radio-tour");
  }

  void hessians() {
    IJ.runMacroFile(new File("macros/BMTA_Hessians.ijm").getAbsolutePath());
    awaitText(((InspectWindow) desktop.window(INSPECT)).verdict::getText, "in 71 slices");
    awaitText(((InspectWindow) desktop.window(INSPECT)).verdict::getText, " 1/cm; ZPE: 0.0");
    assertEquals(10, Provenance.of(image("hessian-bmta")).get().measured(0).length);
    desktop.photograph("hessians");
  }
}
