package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.data.image.Images;
import bmta.data.meta.EarthPlace;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.PointRoi;
import java.awt.Point;
import java.awt.Window;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;

/** The tutorial from one survey and a floor plan to a figure, and what ImageJ does to its place. */
final class IndoorScenarios extends Scenarios {
  private static final String EXPORT = "BMTA Export Map";

  void tutorial() throws IOException {
    importTheTable();
    fillAndInspect();
    mapCoverage();
    exportOverThePlan();
  }

  private void importTheTable() {
    Window samples = dialog("BMTA Sample Data");
    choose(samples, "name", "office-survey");
    type(samples, "output", new File("office.csv").getAbsolutePath());
    desktop.press(samples, "OK");
    image("office-survey").close();
    samples = dialog("BMTA Sample Data");
    choose(samples, "name", "office-plan");
    desktop.press(samples, "OK");
    image("office-plan");

    Window grid = dialog("BMTA Import Measurements");
    type(grid, "input", "office.csv");
    enter(grid, "value", "AP*");
    enter(grid, "time", "none");
    enter(grid, "unheard", "100");
    enter(grid, "cell", "0.5");
    enter(grid, "extent", "0,0,36,20");
    awaitVerdict(grid, "3 channels");
    desktop.photograph("indoor-import");
    desktop.press(grid, "OK");
    assertTrue(image("office").getWindow().getCanvas().getMagnification() >= 4);
  }

  private void fillAndInspect() {
    Window dialog = dialog(RECONSTRUCT);
    awaitVerdict(dialog, "");
    desktop.photograph("indoor-gaps");
    enter(dialog, "reach", "2m");
    awaitVerdict(dialog, "");
    desktop.photograph("indoor-reconstruct");
    desktop.press(dialog, "OK");
    ImagePlus result = image("office-bmta");
    awaitLog("Filled the map from 168 measured pixels");

    InspectWindow window = inspect();
    awaitText(window.verdict::getText, "168 are measured");
    assertFalse(window.slider.isShowing());
    desktop.press(window, ">");
    desktop.until("the image shows the second channel", () -> result.getC() == 2);
    awaitText(window.verdict::getText, "168 are measured");
    desktop.photograph("indoor-inspect");
    Point corner = new Point(window.figure.getWidth() / 3, 100);
    desktop.point(window.figure, new Point(corner.x + 60, corner.y));
    String whole = window.reading.getText();
    desktop.wheel(window.figure, corner, -4);
    desktop.point(window.figure, new Point(corner.x + 60, corner.y));
    desktop.until("the map is zoomed", () -> !window.reading.getText().equals(whole));
    desktop.photograph("indoor-zoom");
    window.close();
  }

  private void mapCoverage() {
    Window coverage = dialog("BMTA Coverage");
    assertNames(coverage, "office-bmta");
    type(coverage, "threshold", "-67");
    desktop.photograph("indoor-coverage-dialog");
    desktop.press(coverage, "OK");
    awaitLog("From the best of 3 channels");
    image("BMTA Coverage Map");
    desktop.photograph("indoor-coverage");
    desktop.portray(desktop.window("BMTA Coverage Map"), "indoor-coverage");
  }

  private void exportOverThePlan() throws IOException {
    Window export = dialog(EXPORT);
    assertNames(export, "office-bmta");
    type(export, "output", new File("office.png").getAbsolutePath());
    enter(export, "classes", "-75,-67,-60,-50");
    type(export, "title", "Wi-Fi in the office");
    enter(export, "transmitters", "3.5,10.5;15.5,15.5;26.5,3.5");
    choose(export, "background", "office-plan");
    type(export, "background_scale", "5cm");
    desktop.photograph("indoor-export-dialog");
    desktop.press(export, "OK");
    image("office.png");
    desktop.photograph("indoor-export");

    // The same two corners of rooms, clicked on the plan and on the map.
    image("office-plan")
        .setRoi(new PointRoi(new float[] {119.5f, 599.5f}, new float[] {159.5f, 239.5f}));
    ImagePlus map = image("office-bmta");
    map.setRoi(new PointRoi(new float[] {11.5f, 59.5f}, new float[] {15.5f, 23.5f}));
    IJ.run(
        map,
        EXPORT + "...",
        "output=clicked.png classes=-75,-67,-60,-50 title=[Wi-Fi in the office] background=office-plan"
            + " transmitters=3.5,10.5;15.5,15.5;26.5,3.5");
    assertArrayEquals(
        Files.readAllBytes(Paths.get("office.png")), Files.readAllBytes(Paths.get("clicked.png")));
  }

  void thePlaceOnEarthFollowsImageJ() {
    ImagePlus drive = sample("name=drive-test");
    EarthPlace whole = Images.cube(drive).about.place.get();
    drive.setRoi(10, 5, 40, 30);
    IJ.run("Duplicate...", "title=part duplicate range=2-9");
    assertArrayEquals(whole.at(10, 5), corner(), 1e-9);
    IJ.getImage().setRoi(3, 0, 20, 20);
    IJ.run("Crop");
    assertArrayEquals(whole.at(13, 5), corner(), 1e-9);
    IJ.saveAs("Tiff", new File("part.tif").getAbsolutePath());
    IJ.run("Close");
    IJ.open(new File("part.tif").getAbsolutePath());
    IJ.run("Z Project...", "projection=[Max Intensity]");
    assertArrayEquals(whole.at(13, 5), corner(), 1e-9);
    String[] changes = {"Flip Horizontally", "Flip Vertically", "Rotate 90 Degrees Right"};
    for (String change : changes) {
      IJ.selectWindow("MAX_part.tif");
      IJ.run("Duplicate...", "title=changed");
      IJ.run(change);
      IJ.run("BMTA Save Stack...", "output=changed.tif");
    }
    assertEquals(changes.length + 1, IJ.getLog().split("place on Earth was lost", -1).length);
  }

  private static double[] corner() {
    return Images.cube(IJ.getImage()).about.place.get().at(0, 0);
  }
}
