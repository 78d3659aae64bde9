package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.analysis.inspect.InspectView;
import bmta.testing.Stacks;
import ij.ImagePlus;
import java.awt.Point;
import java.awt.Window;
import java.util.Random;
import javax.swing.JTabbedPane;

/** The basis, the kernel and the weights, in the Reconstruct dialog and in Inspect. */
final class ModelScenarios extends Scenarios {
  /** Six days of hourly maps with a daily cycle, of which 18 hours are lost. */
  private static ImagePlus days() {
    Random noise = new Random(1);
    ImagePlus image =
        Stacks.image(
            Stacks.of(
                24,
                24,
                144,
                (x, y, t) ->
                    t >= 76 && t < 94
                        ? Double.NaN
                        : -60
                            - Math.hypot(x - 8, y - 14)
                            + 2 * Math.exp(Math.sin(Math.PI * t / 12 + x / 20.0))
                            + Math.sin(t / 17.0 + y / 5.0)
                            + 0.2 * noise.nextGaussian()));
    image.setTitle("days");
    image.setDimensions(1, 1, 144);
    image.getCalibration().frameInterval = 3600;
    image.getCalibration().setValueUnit("dBm");
    return image;
  }

  void aDailyCycle() {
    WindowPlacer.show(days());
    image("days");
    Window dialog = dialog(RECONSTRUCT);
    Timeline timeline = timeline(dialog);
    awaitVerdict(dialog, "Leave-one-out");
    desktop.onScreen(
        () -> Desktop.find(dialog, JTabbedPane.class, any -> true).setSelectedIndex(2));
    desktop.click(timeline, new Point(timeline.centre(84).x, 8));
    awaitModel(dialog, "Slice 85, with a cycle of 24 h");
    desktop.portray(dialog, "basis-and-kernel");
    choose(dialog, "method", "paper");
    awaitModel(dialog, "Slice 85, with no cycle");
    desktop.wheel(timeline, timeline.centre(84), -2);
    desktop.photograph("model-paper");
    choose(dialog, "method", "auto");
    awaitModel(dialog, "a cycle of 24 h");
    desktop.press(dialog, "OK");
    ImagePlus result = image("days-bmta");
    InspectWindow window = inspect();
    awaitText(window.verdict::getText, "are measured");
    show(window, InspectView.FOLDED);
    desktop.photograph("model-folded");
    show(window, InspectView.MODEL);
    desktop.photograph("model-inspect");
    desktop.click(window.figure, new Point(window.figure.getWidth() - 15, 100));
    desktop.until("a click on the basis moves the slider", () -> result.getCurrentSlice() == 144);
    assertEquals(143, window.slider.getValue());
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
