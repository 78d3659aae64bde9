package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.analysis.inspect.SliceStates;
import bmta.core.plane.Pixels;
import bmta.testing.Stacks;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.awt.Point;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.io.File;
import java.io.IOException;
import java.util.zip.ZipFile;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JTable;

/** The tutorial from a folder of logs to a coverage map and a KMZ file. */
final class DriveTestScenarios extends Scenarios {
  void tutorial() throws IOException {
    importTheTable();
    fillTheMap();
    inspectAgainstTheTruth();
    mapCoverage();
    findTheChange();
    exportForGoogleEarth();
    suggestSensors();
  }

  private void importTheTable() {
    assertTrue(new File("drive").mkdir());
    String table = new File("drive", "log.csv").getAbsolutePath();
    Window samples = dialog("BMTA Sample Data");
    choose(samples, "name", "drive-test");
    type(samples, "output", table);
    desktop.press(samples, "OK");
    image("drive-test").close();

    Window grid = dialog("BMTA Import Measurements");
    awaitVerdict(grid, "Choose a table");
    type(grid, "input", "drive");
    awaitVerdict(grid, " readings make ");
    JTable rows = Desktop.named(grid, JTable.class, "rows");
    assertEquals("Value: rsrp_dbm", rows.getColumnModel().getColumn(3).getHeaderValue());
    assertEquals("source", Desktop.named(grid, JComboBox.class, "value").getItemAt(5));
    choose(grid, "cell", "0.01");
    awaitVerdict(grid, "Give a larger \u201cPixel size\u201d");
    choose(grid, "cell", "50");
    choose(grid, "interval", "1d");
    awaitVerdict(grid, "pixels of 50 m, in 21 slices of 1 d");
    desktop.photograph("drive-import");
    desktop.portray(grid, "import");
    desktop.key(
        ((JComboBox<?>) Desktop.named(grid, JComboBox.class, "cell"))
            .getEditor()
            .getEditorComponent(),
        KeyEvent.VK_ENTER);
    image("drive");
  }

  private void fillTheMap() {
    Window dialog = dialog(RECONSTRUCT);
    desktop.until(
        "it offers to fill everywhere",
        () -> Desktop.descendants(dialog).anyMatch(part -> "everywhere".equals(part.getName())));
    assertEquals(21, timeline(dialog).slices().slices(SliceStates.State.PARTLY_MEASURED).length);
    desktop.photograph("drive-gaps");
    desktop.click(Desktop.named(dialog, JButton.class, "everywhere"), new Point(8, 8));
    desktop.until("the option is set", () -> chosen(dialog, "fill").equals("everywhere"));
    awaitVerdict(dialog, "");
    desktop.photograph("drive-reconstruct");
    desktop.press(dialog, "OK");
    ImagePlus result = image("drive-bmta");
    assertEquals(0, Pixels.countHoles(Stacks.planes(result).get(5)));
    awaitLog("Completed 21 partly measured");
  }

  private void inspectAgainstTheTruth() {
    InspectWindow window = inspect();
    sample("name=drive-truth");
    image("drive-truth");
    desktop.click(window.figure, new Point(450, 10));
    desktop.until("it lists the new stack", () -> window.truth.getItemCount() == 3);
    choose(window, "truth", "drive-truth");
    desktop.onScreen(() -> window.slider.setValue(9));
    awaitText(window.verdict::getText, "RMS error");
    desktop.click(window.figure, new Point(12 + 175, 46 + 80));
    desktop.until(
        "the place on Earth is named", () -> window.reading.getText().contains(" N, 10.5"));
    desktop.photograph("drive-inspect");
    desktop.portray(window, "drive-inspect");
  }

  private void mapCoverage() {
    Window coverage = dialog("BMTA Coverage");
    assertNames(coverage, "drive-bmta");
    type(coverage, "place", "50.207N,10.538E");
    desktop.photograph("drive-coverage-dialog");
    desktop.press(coverage, "OK");
    awaitLog("of the map is at or above -90 dBm");
    awaitLog("at 2024-03-11 to 2024-03-17");
    image("BMTA Coverage Map");
    desktop.photograph("drive-coverage");
    desktop.portray(desktop.window("BMTA Coverage Map"), "drive-coverage");
    ResultsTable shares = ResultsTable.getResultsTable("BMTA Coverage");
    assertTrue(
        shares.getValue("covered_share", 10) < shares.getValue("covered_share", 3) - 0.05,
        "the mast's fault in the second week shows");
  }

  private void findTheChange() {
    Window change = dialog("BMTA Change Map");
    assertNames(change, "drive-bmta");
    desktop.photograph("drive-change-dialog");
    desktop.press(change, "OK");
    awaitLog("Comparing 2024-03-11 to 2024-03-17 with 2024-03-04 to 2024-03-10");
    image("BMTA Change Figure");
    desktop.photograph("drive-change");
    desktop.portray(desktop.window("BMTA Change Figure"), "drive-change");
  }

  private void exportForGoogleEarth() throws IOException {
    Window export = dialog("BMTA Export Map");
    assertNames(export, "drive-bmta");
    type(export, "output", new File("drive.kmz").getAbsolutePath());
    desktop.press(export, "OK");
    awaitLog("Saved 21 maps");
    try (ZipFile kmz = new ZipFile("drive.kmz")) {
      assertEquals(
          2 + 2 * 21, kmz.size(), "the document, the legend, and each day's map and route");
    }
  }

  private void suggestSensors() {
    Window dialog = dialog("BMTA Suggest Slices");
    assertNames(dialog, "drive-bmta");
    choose(dialog, "what", "sensors");
    desktop.photograph("drive-suggest-dialog");
    desktop.press(dialog, "OK");
    desktop.window("BMTA Suggestions");
    desktop.photograph("drive-suggest");
    assertEquals(3, image("drive-bmta").getRoi().size());
    assertEquals(
        50.21, ResultsTable.getResultsTable("BMTA Suggestions").getValue("latitude", 0), 0.02);
  }
}
