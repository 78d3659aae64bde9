package bmta.ui.imagej;

import ij.IJ;
import ij.WindowManager;
import ij.gui.GUI;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import javax.swing.Timer;

/** Finds the place on the screen where a new window hides least of the others. */
final class FreeSpace {
  /** The distance between the places that are tried, in pixels. */
  static final int GRID = 24;

  private static final int SETTLING_MILLISECONDS = 2000;

  /** Where windows were just sent. For a while, the window manager may report their old places. */
  private static final Map<Window, Point> SENT = Collections.synchronizedMap(new WeakHashMap<>());

  private FreeSpace() {}

  /** Moves a window to the first such place. */
  static void place(Window window) {
    Rectangle screen = GUI.getMaxWindowBounds(window);
    Map<Rectangle, Integer> others = new HashMap<>();
    Arrays.stream(Window.getWindows())
        .filter(other -> other.isShowing() && !other.equals(window))
        .forEach(other -> others.merge(bounds(other), worth(other), Math::max));
    Rectangle best = window.getBounds();
    double least = Double.MAX_VALUE;
    for (int y = screen.y; y + best.height <= screen.y + screen.height; y += GRID) {
      for (int x = screen.x; x + best.width <= screen.x + screen.width; x += GRID) {
        Rectangle place = new Rectangle(x, y, best.width, best.height);
        double hidden =
            others.keySet().stream()
                .filter(place::intersects)
                .mapToDouble(other -> others.get(other) * area(place.intersection(other)))
                .sum();
        if (hidden < least) {
          least = hidden;
          best = place;
        }
      }
    }
    send(window, best.getLocation());
  }

  /** Moves a window, so that the next one finds it there at once. */
  static void send(Window window, Point corner) {
    SENT.put(window, corner);
    window.setLocation(corner);
    Timer settled = new Timer(SETTLING_MILLISECONDS, tick -> SENT.remove(window, corner));
    settled.setRepeats(false);
    settled.start();
  }

  private static Rectangle bounds(Window window) {
    return new Rectangle(SENT.getOrDefault(window, window.getLocation()), window.getSize());
  }

  /** The menus and the sentence in the Log matter more than their small windows suggest. */
  private static int worth(Window window) {
    return window.equals(IJ.getInstance()) || window.equals(WindowManager.getWindow("Log"))
        ? 10
        : 1;
  }

  private static double area(Rectangle part) {
    return part.getWidth() * part.getHeight();
  }
}
