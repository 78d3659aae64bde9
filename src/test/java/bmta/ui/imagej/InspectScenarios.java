package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import bmta.analysis.report.Quantities;
import bmta.core.plane.Planes;
import bmta.data.image.LazyStack;
import bmta.data.stack.PixelType;
import bmta.data.stack.StoredPlanes;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.PointRoi;
import ij.plugin.AVI_Reader;
import java.awt.Point;
import java.io.File;
import java.util.concurrent.CountDownLatch;

/** The Inspect window. */
final class InspectScenarios extends Scenarios {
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
    InspectWindow window = inspect();
    result.setRoi(new PointRoi(10, 20));
    float value = Stacks.planes(result).get(3)[1610];
    awaitProfile(window, Quantities.withDeviation(value, deviation, "dBm") + ", reconstructed");
    result.setRoi(30, 30, 2, 1);
    awaitProfile(window, "Mean of 2 pixels");
    for (int step = 4; step < 40; step++) {
      result.setSlice(result.getCurrentSlice() + 1);
      IJ.wait(5);
    }
    desktop.until(
        "the window follows the slider and does not pull it back",
        () -> window.slider.getValue() == 39 && result.getCurrentSlice() == 40);
    desktop.click(window.figure, new Point(90, 480));
    desktop.until("a click on the graph moves the slider", () -> result.getCurrentSlice() == 1);
    assertEquals(1800, IJ.openImage(save(window, "Save Figure...", ".png")).getWidth());
    assertEquals(79, AVI_Reader.openVirtual(save(window, "Save Movie...", ".avi")).getStackSize());
    result.close();
    desktop.until("it closes with its result", () -> !window.isShowing());
  }

  /** Accepts the name that is offered, and returns it. */
  private String save(InspectWindow window, String button, String extension) {
    desktop.press(window, button);
    desktop.press(desktop.window("Save"), "Save");
    awaitText(window.reading::getText, extension);
    return window.reading.getText().substring("Saved ".length());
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

  void aSlowStackShowsASignOfLife() {
    ImagePlus made = Run.reconstruct(sample("name=radio every=4"), "").result;
    Planes planes = Stacks.planes(made);
    CountDownLatch disk = new CountDownLatch(1);
    ImagePlus truth =
        new ImagePlus(
            "slow",
            new LazyStack(
                new StoredPlanes(planes.width, planes.height, planes.count, PixelType.FLOAT32) {
                  @Override
                  public Object pixels(int index) {
                    while (index == 60 && disk.getCount() > 0) {
                      IJ.wait(10);
                    }
                    return planes.get(index);
                  }
                }));
    truth.show();
    WindowPlacer.show(made);
    image(made.getTitle());
    InspectWindow window = inspect();
    awaitText(window.verdict::getText, "are measured");
    desktop.until("it is idle", () -> !window.busy.bar.isShowing());
    choose(window, "truth", "slow");
    desktop.until(
        "the bar shows while the profile waits for its slices",
        () -> window.busy.bar.isShowing() && window.busy.bar.getString().equals("Plotting"));
    desktop.photograph("inspect-busy");
    disk.countDown();
    awaitText(window.verdict::getText, "RMS error against the truth");
    desktop.until("the bar goes", () -> !window.busy.bar.isShowing());
  }
}
