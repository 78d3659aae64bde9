package bmta.ui.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageWindow;
import ij.gui.Plot;
import ij.measure.ResultsTable;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Shows results so that they can be read at once: large enough, and not on top of each other. */
final class WindowPlacer {
  private static final int SMALLEST_SIDE = 300;
  private static final int GRID = 24;

  private WindowPlacer() {}

  static void show(ImagePlus image) {
    image.setTitle(WindowManager.makeUniqueName(image.getTitle()));
    image.show();
    ImageWindow window = image.getWindow();
    if (window != null) {
      double zoom =
          Math.floor((double) SMALLEST_SIDE / Math.max(image.getWidth(), image.getHeight()));
      if (zoom > 1) {
        ij.plugin.Zoom.set(image, Math.min(32, zoom));
      }
      place(window);
    }
  }

  static void show(String title, ResultsTable table) {
    boolean fresh = WindowManager.getWindow(title) == null;
    table.show(title);
    Window window = WindowManager.getWindow(title);
    if (window != null && fresh) {
      window.setSize(
          Math.max(520, Math.min(900, 110 * table.getHeadings().length + 60)),
          Math.min(260, 110 + 20 * table.size()));
      place(window);
    }
  }

  static void show(Plot plot) {
    Optional.ofNullable(plot.show()).ifPresent(WindowPlacer::place);
  }

  /** Moves a window to the first place on the screen where it hides least of the others. */
  static void place(Window window) {
    Rectangle screen = ij.gui.GUI.getMaxWindowBounds(window);
    List<Rectangle> others =
        Arrays.stream(Window.getWindows())
            .filter(other -> other.isShowing() && !other.equals(window))
            .map(Window::getBounds)
            .collect(Collectors.toList());
    Rectangle best = window.getBounds();
    double least = Double.MAX_VALUE;
    for (int y = screen.y; y + best.height <= screen.y + screen.height; y += GRID) {
      for (int x = screen.x; x + best.width <= screen.x + screen.width; x += GRID) {
        Rectangle place = new Rectangle(x, y, best.width, best.height);
        double hidden =
            others.stream()
                .filter(place::intersects)
                .map(place::intersection)
                .mapToDouble(part -> part.getWidth() * part.getHeight())
                .sum();
        if (hidden < least) {
          least = hidden;
          best = place;
        }
      }
    }
    window.setLocation(best.getLocation());
  }
}
