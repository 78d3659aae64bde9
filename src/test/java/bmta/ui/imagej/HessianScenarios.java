package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.measure.ResultsTable;
import java.awt.Window;

/** The tutorial from a few Hessians to a zero-point curve. */
final class HessianScenarios extends Scenarios {
  void tutorial() {
    sample("name=hessian every=10");
    image("hessian-sampled");
    Window dialog = dialog("BMTA Frequencies");
    desktop.photograph("frequencies-dialog");
    desktop.press(dialog, "OK");
    awaitLog("The zero-point energy runs from");
    image("BMTA Modes");
    image("BMTA Zero-Point Energy");
    desktop.photograph("frequencies");
    assertEquals(81, ResultsTable.getResultsTable("BMTA Frequencies").size());

    // With a plot in front, the next command takes the stack behind it.
    desktop.press(dialog("BMTA Suggest Slices"), "OK");
    desktop.window("BMTA Suggestions");
    assertEquals(3, ResultsTable.getResultsTable("BMTA Suggestions").size());
  }
}
