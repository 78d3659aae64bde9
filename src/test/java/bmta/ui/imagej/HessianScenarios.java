package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import bmta.analysis.chemistry.TutorialFolder;
import bmta.data.image.Images;
import bmta.data.stack.Provenance;
import ij.IJ;
import ij.measure.ResultsTable;
import java.awt.Window;
import java.io.File;
import java.io.IOException;
import java.nio.file.Paths;

/** The tutorial from a few Hessians to a zero-point curve. */
final class HessianScenarios extends Scenarios {
  void tutorial() throws IOException {
    TutorialFolder.write(Paths.get("path"));
    Window open = dialog("BMTA Open Stack");
    type(open, "input", "path");
    desktop.press(open, "OK");
    image("path");
    Window dialog = alongThePath("BMTA Frequencies");
    desktop.photograph("frequencies-dialog");
    desktop.press(dialog, "OK");
    awaitLog("The zero-point energy runs from");
    Window modes = desktop.window("BMTA Modes");
    Window energy = desktop.window("BMTA Zero-Point Energy");
    desktop.photograph("frequencies");
    assertNotEquals(modes.getLocation(), energy.getLocation(), "one plot hides the other");
    assertEquals(81, ResultsTable.getResultsTable("BMTA Frequencies").size());

    // With a plot in front, the next command takes the stack behind it.
    desktop.press(alongThePath("BMTA Suggest Slices"), "OK");
    desktop.window("BMTA Suggestions");
    assertEquals(3, ResultsTable.getResultsTable("BMTA Suggestions").size());

    Window rebuild = alongThePath(RECONSTRUCT);
    awaitVerdict(rebuild, "Leave-one-out");
    desktop.photograph("hessians-reconstruct");
    desktop.press(rebuild, "OK");
    assertEquals(81, image("path-bmta").getStackSize());
    awaitText(inspect().verdict::getText, "5 of 81 slices are measured");
    desktop.photograph("hessians-inspect");
  }

  private Window alongThePath(String title) {
    Window dialog = dialog(title);
    assertNames(dialog, "path");
    choose(dialog, "coordinates", "path/coords.txt");
    choose(dialog, "at", "-1.6:0.04:1.6");
    return dialog;
  }

  void tour() {
    IJ.runMacroFile(new File("macros/BMTA_Hessians.ijm").getAbsolutePath());
    InspectWindow window = (InspectWindow) desktop.window(INSPECT);
    awaitText(window.verdict::getText, "in 71 slices");
    awaitText(window.verdict::getText, " 1/cm; ZPE: 0.0");
    assertEquals(10, Provenance.of(Images.cube(image("hessian-bmta"))).get().measured(0).length);
    desktop.photograph("hessians");
  }
}
