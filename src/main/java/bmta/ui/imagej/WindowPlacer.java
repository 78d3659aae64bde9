package bmta.ui.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.ImageCanvas;
import ij.gui.ImageWindow;
import ij.gui.Plot;
import ij.measure.ResultsTable;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import javax.swing.Timer;

/** Shows results so that they can be read at once: large enough, and not on top of each other. */
final class WindowPlacer {
  private static final int SMALLEST_SIDE = 400;
  private static final int GRID = FreeSpace.GRID;
  private static final int LOG_HEIGHT = 164;
  private static final int LOG_WIDTH = 1100;

  /** For so many ticks after a window opens, the window manager may still resize it. */
  private static final int SETTLING_TICKS = 8;

  private static final int TICK_MILLISECONDS = 120;

  private WindowPlacer() {}

  static void show(ImagePlus image) {
    image.setTitle(WindowManager.makeUniqueName(image.getTitle()));
    image.show();
    ImageWindow window = image.getWindow();
    if (window != null) {
      double zoom =
          Math.floor((double) SMALLEST_SIDE / Math.max(image.getWidth(), image.getHeight()));
      ImageJHost.onEventThread(
          () -> {
            double wanted = zoom > 1 ? Math.min(32, zoom) : window.getCanvas().getMagnification();
            showWhole(window, wanted);
            FreeSpace.place(window);
            keepWhole(window, wanted);
          });
    }
  }

  private static void showWhole(ImageWindow window, double zoom) {
    ImagePlus image = window.getImagePlus();
    ImageCanvas canvas = window.getCanvas();
    canvas.setSourceRect(new Rectangle(image.getWidth(), image.getHeight()));
    canvas.setMagnification(zoom);
    canvas.setSize(
        (int) Math.ceil(image.getWidth() * zoom), (int) Math.ceil(image.getHeight() * zoom));
    window.pack();
  }

  /**
   * A late report of the window's first, small size makes ImageJ crop the image to it, and has it
   * placed where it does not fit.
   */
  private static void keepWhole(ImageWindow window, double zoom) {
    AtomicInteger ticks = new AtomicInteger();
    Timer timer = new Timer(TICK_MILLISECONDS, null);
    timer.addActionListener(
        tick -> {
          ImagePlus image = window.getImagePlus();
          if (image == null
              || window.isClosed()
              || window.getCanvas().getMagnification() > zoom
              || ticks.incrementAndGet() > SETTLING_TICKS) {
            timer.stop();
          } else if (window.getCanvas().getHeight() < image.getHeight() * zoom - 2
              || window.getCanvas().getWidth() < image.getWidth() * zoom - 2) {
            showWhole(window, zoom);
          } else if (!isOnScreen(window)) {
            FreeSpace.place(window);
          }
        });
    timer.start();
  }

  private static boolean isOnScreen(Window window) {
    Rectangle screen = GUI.getMaxWindowBounds(window);
    screen.grow(GRID, GRID);
    return screen.contains(window.getBounds());
  }

  /** Lays the Log along the foot of the screen, wide enough for a sentence. */
  static void placeLog() {
    Window log = WindowManager.getWindow("Log");
    if (log != null) {
      Rectangle screen = GUI.getMaxWindowBounds(log);
      log.setSize(Math.min(LOG_WIDTH, screen.width), LOG_HEIGHT);
      FreeSpace.send(log, new Point(screen.x, screen.y + screen.height - LOG_HEIGHT));
    }
  }

  /** Puts a window to the right of the image that it is about, which moves left if it must. */
  static void placeBeside(Window window, Optional<Window> image) {
    Rectangle screen = GUI.getMaxWindowBounds(image.orElse(IJ.getInstance()));
    window.setSize(
        Math.min(window.getWidth(), screen.width),
        Math.min(window.getHeight(), screen.height - 3 * GRID));
    if (!image.isPresent()) {
      window.setLocationRelativeTo(null);
      return;
    }
    Rectangle own = image.get().getBounds();
    int left = Math.min(own.x + own.width, screen.x + screen.width - window.getWidth());
    Rectangle bar = IJ.getInstance().getBounds();
    int top =
        Math.min(
            Math.max(own.y, bar.y + bar.height),
            screen.y + screen.height - window.getHeight() - GRID / 2);
    window.setLocation(left, Math.max(screen.y, top));
    if (left < own.x + own.width) {
      Rectangle moved = new Rectangle(own);
      moved.x = Math.max(screen.x, left - own.width);
      moved.y = moved.intersects(bar) ? bar.y + bar.height : moved.y;
      FreeSpace.send(image.get(), moved.getLocation());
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
      FreeSpace.place(window);
    }
  }

  static void show(Plot plot) {
    Optional.ofNullable(plot.show()).ifPresent(FreeSpace::place);
  }
}
