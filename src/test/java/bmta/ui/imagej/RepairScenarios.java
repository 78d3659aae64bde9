package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.testing.Stacks;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.io.OpenDialog;
import ij.plugin.frame.RoiManager;
import java.awt.EventQueue;
import java.awt.Window;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Scanner;
import javax.swing.JButton;
import javax.swing.JDialog;
import javax.swing.JFileChooser;

/** The second half of the tutorial on dropped frames: a repair, and an isotropic volume. */
final class RepairScenarios extends Scenarios {
  private ImagePlus made(String name) {
    Window samples = dialog("BMTA Sample Data");
    choose(samples, "name", name);
    desktop.press(samples, "OK");
    return image(name);
  }

  void repair() {
    ImagePlus movie = made("radio-moving");
    Planes truth = Stacks.planes(movie.duplicate());
    movie.setSlice(40);
    Roi fold = new OvalRoi(20, 24, 30, 14);
    movie.setRoi(fold);
    IJ.run(movie, "Set...", "value=0 slice");
    Window dialog = dialog(RECONSTRUCT);
    awaitVerdict(dialog, "The selection is not used");
    desktop.press(dialog, "Repair the selection");
    awaitVerdict(dialog, "marks pixels in slice 40");
    // Looking at another frame must not move the repair there.
    movie.setSlice(12);
    desktop.until("the timeline follows", () -> timeline(dialog).current() == 11);
    movie.setSlice(40);
    desktop.until("and comes back", () -> timeline(dialog).current() == 39);
    awaitVerdict(dialog, "marks pixels in slice 40");
    desktop.portray(dialog, "repair");
    movie.setSlice(12);
    desktop.press(dialog, "OK");
    ImagePlus result = image("radio-moving-bmta");
    awaitLog("Completed 1 partly measured");
    desktop.until("the result opens on the repair", () -> result.getCurrentSlice() == 40);
    double error = Pixels.meanSquaredError(truth.get(39), Stacks.planes(result).get(39));
    assertTrue(error < Pixels.meanSquaredError(truth.get(39), truth.get(38)) / 10, "" + error);
    desktop.photograph("repair-result");

    RoiManager.getRoiManager().addRoi(fold);
    IJ.runMacro(
        "selectImage('radio-moving'); run('Select None'); run('BMTA Reconstruct...', 'damaged=manager');");
    Stacks.assertClose(Stacks.planes(result), Stacks.planes(image("radio-moving-bmta-1")), 0);
  }

  void isotropicVolume() {
    ImagePlus volume = made("synthetic");
    IJ.run(
        volume,
        "Properties...",
        "channels=1 slices=60 frames=1 pixel_width=1 pixel_height=1 voxel_depth=3");
    Window dialog = dialog(RECONSTRUCT);
    awaitVerdict(dialog, "Every slice is measured");
    desktop.press(dialog, "Make it isotropic");
    desktop.until("planes are inserted", () -> timeline(dialog).slices().inserted() == 118);
    awaitVerdict(dialog, "Leave-one-out");
    desktop.portray(dialog, "isotropic");
    desktop.press(dialog, "OK");
    ImagePlus result = image("synthetic-bmta");
    assertEquals(178, result.getNSlices());
    assertEquals(1, result.getCalibration().pixelDepth, 1e-9);
  }

  void theMacroTemplateRuns() throws IOException {
    sample("name=radio every=4");
    try (InputStream template =
        getClass().getResourceAsStream("/script_templates/BMTA/Fill_Gaps.ijm")) {
      IJ.runMacro(new Scanner(template, "UTF-8").useDelimiter("\\A").next());
    }
    assertEquals(0, Pixels.countHoles(Stacks.planes(image("radio-sampled-bmta")).get(1)));
    desktop.press(
        desktop.menu("BMTA (Reconstruct): Fill Gaps or Repair Damage...", RECONSTRUCT), "Cancel");
  }

  void choosersOpenInTheImagesFolder() throws IOException {
    Path folder = Files.createDirectory(Paths.get("elsewhere").toAbsolutePath());
    IJ.saveAsTiff(Stacks.image(Stacks.waves(20, 20, 6, 1)), folder + "/waves.tif");
    IJ.open(folder + "/waves.tif");
    OpenDialog.setDefaultDirectory(folder.getParent().toString());
    Window dialog = dialog(RECONSTRUCT);
    JButton browse = Desktop.named(dialog, JButton.class, "coordinates file");
    EventQueue.invokeLater(browse::doClick);
    desktop.until(
        "the chooser opens there",
        () ->
            Arrays.stream(Window.getWindows())
                .filter(window -> window instanceof JDialog && window.isShowing())
                .flatMap(
                    window -> Arrays.stream(((JDialog) window).getContentPane().getComponents()))
                .anyMatch(
                    part ->
                        part instanceof JFileChooser
                            && ((JFileChooser) part)
                                .getCurrentDirectory()
                                .equals(folder.toFile())));
  }
}
