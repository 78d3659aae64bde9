package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.analysis.inspect.InspectView;
import ij.ImagePlus;
import java.awt.Point;
import java.awt.Window;
import javax.swing.JTabbedPane;

/** The basis, the kernel and the weights, in the Reconstruct dialog and in Inspect. */
final class ModelScenarios extends Scenarios {
  void aDailyCycle() {
    sample("name=radio-daily");
    image("radio-daily");
    Window dialog = dialog(RECONSTRUCT);
    Timeline timeline = timeline(dialog);
    awaitVerdict(dialog, "Leave-one-out");
    JTabbedPane tabs = Desktop.find(dialog, JTabbedPane.class, any -> true);
    desktop.onScreen(() -> tabs.setSelectedIndex(tabs.indexOfTab("Basis, kernel and rank")));
    desktop.click(timeline, new Point(timeline.centre(161).x, 8));
    awaitModel(dialog, "Slice 162, with a cycle of 24 h");
    desktop.portray(dialog, "basis-and-kernel");
    choose(dialog, "method", "paper");
    awaitModel(dialog, "Slice 162, with no cycle");
    desktop.wheel(timeline, timeline.centre(161), -2);
    desktop.photograph("model-paper");
    choose(dialog, "method", "auto");
    awaitModel(dialog, "a cycle of 24 h");
    desktop.press(dialog, "OK");
    ImagePlus result = image("radio-daily-bmta");
    InspectWindow window = inspect();
    awaitText(window.verdict::getText, "are measured");
    show(window, InspectView.FOLDED);
    desktop.photograph("model-folded");
    show(window, InspectView.MODEL);
    desktop.photograph("model-inspect");
    desktop.click(window.figure, new Point(window.figure.getWidth() - 15, 100));
    desktop.until("a click on the basis moves the slider", () -> result.getCurrentSlice() == 240);
    assertEquals(239, window.slider.getValue());
  }

  private void awaitModel(Window dialog, String part) {
    Widgets.Drawing picture = Desktop.named(dialog, Widgets.Drawing.class, "preview");
    awaitText(picture.getAccessibleContext()::getAccessibleDescription, part);
    awaitVerdict(dialog, "Leave-one-out");
  }

  private void show(InspectWindow window, InspectView view) {
    desktop.onScreen(() -> window.graphs.setSelectedItem(view));
    desktop.settle();
    desktop.until("it is idle", () -> !window.busy.bar.isShowing());
  }
}
