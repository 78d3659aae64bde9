package bmta.ui.imagej;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.ImagePlus;
import java.awt.Point;
import java.awt.event.MouseEvent;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/** A benchmark, and no test: how soon Inspect answers a click. docs/speed.md says how to run it. */
public final class ClickTimes extends Scenarios {
  private static final int SIDE = 1024;
  private static final int SLICES = 120;
  private static final int CLICKS = 15;

  private final Random random = new Random(1);
  private InspectWindow window;

  /** Needs a display. */
  public static void main(String[] arguments) {
    Scenarios.main(new String[] {"target/screenshots", "ClickTimes.measure"});
  }

  void measure() {
    Planes samples = Stacks.waves(SIDE, SIDE, SLICES / 4, 1);
    float[] blank = Pixels.blank(samples.pixels());
    ImagePlus input =
        Stacks.image(samples.with(SLICES, t -> t % 4 == 0 ? samples.get(t / 4) : blank));
    for (String options : new String[] {"virtual=false", "virtual=true"}) {
      System.out.println(options);
      ImagePlus result = Run.reconstruct(input, options).result;
      result.show();
      desktop.settle();
      time();
      result.close();
      desktop.until("Inspect closes", () -> !window.isShowing());
    }
  }

  private void time() {
    long start = System.nanoTime();
    new MenuEntry().run("inspect");
    window = (InspectWindow) Desktop.showing(INSPECT).get();
    desktop.until("it shows that it is at work", window.busy.bar::isShowing);
    print("window and progress bar, after the command", since(start));
    desktop.until("a profile is drawn", () -> profile() != null);
    print("maps and profile", since(start));
    print("first click, during the fit", click());
    desktop.until("the fit ends", () -> window.verdict.getText().contains("are measured"));
    awaitBand();
    print("end of the fit, after the command", since(start));
    double[] profiles = new double[CLICKS];
    double[] bands = new double[CLICKS];
    for (int k = 0; k < CLICKS; k++) {
      long clicked = System.nanoTime();
      profiles[k] = click();
      awaitBand();
      bands[k] = since(clicked);
    }
    print("later clicks, profile", profiles);
    print("later clicks, profile and band", bands);
  }

  private String profile() {
    return window.figure.getAccessibleContext().getAccessibleDescription();
  }

  private void awaitBand() {
    desktop.until("the band is drawn", () -> profile().contains("\u00b1"));
  }

  /** The seconds until the profile of another place is drawn. */
  private double click() {
    String place = profile().substring(0, profile().indexOf(" at "));
    Point at = new Point(20 + random.nextInt(200), 50 + random.nextInt(200));
    long start = System.nanoTime();
    desktop.onScreen(
        () ->
            window.figure.dispatchEvent(
                new MouseEvent(
                    window.figure, MouseEvent.MOUSE_PRESSED, 0, 0, at.x, at.y, 1, false)));
    desktop.until("the profile is drawn", () -> !profile().startsWith(place + " at "));
    return since(start);
  }

  /** Includes the painting that is still queued. */
  private double since(long start) {
    desktop.onScreen(() -> {});
    return (System.nanoTime() - start) / 1e9;
  }

  private static void print(String name, double... seconds) {
    Arrays.sort(seconds);
    System.out.printf(
        Locale.ROOT,
        seconds.length == 1 ? "  %s: %.2f s%n" : "  %s: median %.2f s, slowest %.2f s%n",
        name,
        seconds[seconds.length / 2],
        seconds[seconds.length - 1]);
  }
}
