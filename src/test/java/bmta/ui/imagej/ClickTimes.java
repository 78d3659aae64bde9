package bmta.ui.imagej;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.testing.Stacks;
import ij.IJ;
import java.awt.Point;
import java.awt.event.MouseEvent;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;

/**
 * A benchmark, and no test: how soon Inspect answers a click. docs/commands.md says how to run it.
 */
final class ClickTimes extends Scenarios {
  private static final int SIDE = 1024;
  private static final int SLICES = 120;
  private static final int CLICKS = 15;

  void inspect() {
    Random random = new Random(1);
    Planes samples = Stacks.waves(SIDE, SIDE, SLICES / 4, 1);
    float[] blank = Pixels.blank(samples.pixels());
    Stacks.image(samples.with(SLICES, t -> t % 4 == 0 ? samples.get(t / 4) : blank)).show();
    IJ.run("BMTA Reconstruct...", "virtual=false");
    InspectWindow window = (InspectWindow) desktop.menu("BMTA Inspect", "BMTA Inspect");
    desktop.until("the fit ends", () -> window.verdict.getText().contains("are measured"));
    Supplier<String> course = window.figure.getAccessibleContext()::getAccessibleDescription;
    double[] values = new double[CLICKS];
    double[] bands = new double[CLICKS];
    for (int k = 0; k < CLICKS; k++) {
      String place = course.get().substring(0, course.get().indexOf(" at "));
      Point at = new Point(20 + random.nextInt(200), 50 + random.nextInt(200));
      long start = System.nanoTime();
      desktop.onScreen(
          () ->
              window.figure.dispatchEvent(
                  new MouseEvent(
                      window.figure, MouseEvent.MOUSE_PRESSED, 0, 0, at.x, at.y, 1, false)));
      desktop.until("the course is drawn", () -> !course.get().startsWith(place + " at "));
      values[k] = (System.nanoTime() - start) / 1e9;
      desktop.until("its band is drawn", () -> course.get().contains("\u00b1"));
      bands[k] = (System.nanoTime() - start) / 1e9;
    }
    print("course", values);
    print("band", bands);
  }

  private static void print(String name, double[] seconds) {
    Arrays.sort(seconds);
    System.out.printf(
        Locale.ROOT,
        "%s: median %.3f s, slowest %.3f s%n",
        name,
        seconds[CLICKS / 2],
        seconds[CLICKS - 1]);
  }
}
