package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.PointRoi;
import ij.gui.Roi;
import java.awt.Window;
import javax.swing.JButton;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;

/** The tutorial on the town, and a site that is drawn while the dialog is open. */
final class SiteScenarios extends Scenarios {
  private void makeSample(String name) {
    Window samples = dialog("BMTA Sample Data");
    choose(samples, "name", name);
    desktop.press(samples, "OK");
    image(name);
  }

  private void accept(Window dialog, String offer) {
    desktop.until(
        "the dialog offers " + offer,
        () -> Desktop.descendants(dialog).anyMatch(part -> offer.equals(part.getName())));
    desktop.onScreen(() -> Desktop.named(dialog, JButton.class, offer).doClick());
  }

  private void showSiteTab(Window dialog) {
    JTabbedPane tabs = Desktop.find(dialog, JTabbedPane.class, any -> true);
    desktop.onScreen(() -> tabs.setSelectedIndex(tabs.indexOfTab("Site")));
  }

  void tutorial() {
    makeSample("town-truth");
    makeSample("town-walls");
    makeSample("town");
    Window dialog = dialog(RECONSTRUCT);
    accept(dialog, "everywhere");
    accept(dialog, "masts");
    awaitVerdict(dialog, "path-loss exponent");
    showSiteTab(dialog);
    choose(dialog, "walls", "town-walls");
    awaitVerdict(dialog, "dB/m");
    desktop.portray(dialog, "site-dialog");
    desktop.press(dialog, "OK");
    image("town-bmta");
    awaitLog("The site removes");

    InspectWindow window = inspect();
    choose(window, "truth", "town-truth");
    awaitText(window.verdict::getText, "against the truth");
    desktop.portray(window, "site-inspect");

    Window compare = dialog("BMTA Compare Methods");
    assertNames(compare, "town-bmta");
    choose(compare, "hide", "random");
    desktop.press(compare, "OK");
    desktop.window("BMTA Methods Side by Side");
    awaitLog("On 200 readings hidden at random, auto wins");
    desktop.photograph("site-compare");
  }

  void drawnAndThresholded() {
    ImagePlus plan = sample("name=town-walls");
    // Like a floor plan, it now has dark walls on a light ground.
    IJ.run(plan, "Macro...", "code=v=1-v");
    ImagePlus town = sample("name=town");
    town.setOverlay(null);
    Window dialog = dialog(RECONSTRUCT);
    accept(dialog, "everywhere");
    town.setRoi(new PointRoi(new int[] {34, 98}, new int[] {82, 34}, 2));
    accept(dialog, "masts");
    awaitVerdict(dialog, "path-loss exponent");
    IJ.run(town, "Add Selection...", "");
    town.setRoi(new Roi(36, 52, 12, 12));
    accept(dialog, "drawn");
    awaitVerdict(dialog, "wall loss");
    assertEquals("roi", chosen(dialog, "walls"));
    desktop.photograph("site-drawn");

    choose(dialog, "walls", "town-walls");
    awaitVerdict(dialog, "wall loss");
    JTextArea verdict = Desktop.named(dialog, JTextArea.class, "verdict");
    String before = verdict.getText();
    IJ.setThreshold(plan, 0, 0.5);
    desktop.until("the preview follows the threshold", () -> !verdict.getText().equals(before));
    awaitVerdict(dialog, "wall loss");
    desktop.photograph("site-thresholded");
    desktop.press(dialog, "Cancel");
  }
}
