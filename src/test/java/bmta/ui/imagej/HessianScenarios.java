package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import bmta.data.stack.Provenance;
import ij.IJ;
import ij.measure.ResultsTable;
import java.awt.Window;
import java.io.File;

/** The tutorial from a few Hessians to a zero-point curve. */
final class HessianScenarios extends Scenarios {
  void tutorial() {
    sample("name=hessian every=10");
    image("hessian-sampled");
    Window dialog = dialog("BMTA Frequencies");
    desktop.photograph("frequencies-dialog");
    desktop.press(dialog, "OK");
    awaitLog("The zero-point energy runs from");
    Window modes = desktop.window("BMTA Modes");
    Window energy = desktop.window("BMTA Zero-Point Energy");
    desktop.photograph("frequencies");
    assertNotEquals(modes.getLocation(), energy.getLocation(), "one plot hides the other");
    assertEquals(81, ResultsTable.getResultsTable("BMTA Frequencies").size());

    // With a plot in front, the next command takes the stack behind it.
    desktop.press(dialog("BMTA Suggest Slices"), "OK");
    desktop.window("BMTA Suggestions");
    assertEquals(3, ResultsTable.getResultsTable("BMTA Suggestions").size());
  }

  void tour() {
    IJ.runMacroFile(new File("macros/BMTA_Hessians.ijm").getAbsolutePath());
    InspectWindow window = (InspectWindow) desktop.window(INSPECT);
    awaitText(window.verdict::getText, "in 71 slices");
    awaitText(window.verdict::getText, " 1/cm; ZPE: 0.0");
    assertEquals(10, Provenance.of(image("hessian-bmta")).get().measured(0).length);
    desktop.photograph("hessians");
  }
}
