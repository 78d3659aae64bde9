package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.gui.ImageWindow;
import ij.gui.Roi;
import java.awt.Button;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.InputEvent;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** Drives real ImageJ windows with the mouse, as a user would. It runs in a process of its own. */
final class Desktop {
  private static final long PATIENCE_MILLISECONDS = 60_000;

  private final Robot robot = new Robot();
  private final Path pictures;
  private final List<Throwable> failures = new CopyOnWriteArrayList<>();
  private final int imageListeners;
  private final int roiListeners;

  Desktop(Path pictures) throws java.awt.AWTException, IOException, ReflectiveOperationException {
    this.pictures = Files.createDirectories(pictures);
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> failures.add(failure));
    IJ.setExceptionHandler(failures::add);
    new ImageJ(null, ImageJ.EMBEDDED).setLocation(0, 0);
    imageListeners = ImagePlus.getListeners().size();
    roiListeners = roiListeners();
  }

  private static int roiListeners() throws ReflectiveOperationException {
    Field field = Roi.class.getDeclaredField("listeners");
    field.setAccessible(true);
    return ((Collection<?>) field.get(null)).size();
  }

  /** Waits for something to hold, asking on the event thread. */
  void until(String what, BooleanSupplier condition) {
    long end = System.currentTimeMillis() + PATIENCE_MILLISECONDS;
    AtomicBoolean holds = new AtomicBoolean();
    for (onScreen(() -> holds.set(condition.getAsBoolean()));
        !holds.get();
        onScreen(() -> holds.set(condition.getAsBoolean()))) {
      if (System.currentTimeMillis() > end || !failures.isEmpty()) {
        photograph("failure");
        throw new AssertionError(
            "waited in vain until " + what, failures.isEmpty() ? null : failures.get(0));
      }
      IJ.wait(20);
    }
  }

  void onScreen(Runnable action) {
    try {
      EventQueue.invokeAndWait(action);
    } catch (InterruptedException | InvocationTargetException e) {
      throw new AssertionError(e);
    }
  }

  static Optional<Window> showing(String title) {
    return Arrays.stream(Window.getWindows())
        .filter(
            window ->
                window.isShowing()
                        && title.equals(
                            window instanceof Frame
                                ? ((Frame) window).getTitle()
                                : window instanceof Dialog ? ((Dialog) window).getTitle() : "")
                    || (window.isShowing()
                        && window instanceof ImageWindow
                        && title.equals(((ImageWindow) window).getImagePlus().getTitle())))
        .findFirst();
  }

  /** The window with a title, once it has opened and settled. */
  Window window(String title) {
    until(title + " opens", () -> showing(title).isPresent());
    settle();
    return showing(title).get();
  }

  /** Picks a menu entry, and returns the window that it opens. */
  Window menu(String entry, String title) {
    IJ.doCommand(entry);
    return window(title);
  }

  static <T extends Component> T find(Component root, Class<T> type, Predicate<T> wanted) {
    return descendants(root)
        .filter(type::isInstance)
        .map(type::cast)
        .filter(wanted)
        .findFirst()
        .orElseThrow(() -> new AssertionError("no such " + type));
  }

  static <T extends Component> T named(Component root, Class<T> type, String name) {
    return find(root, type, component -> name.equals(component.getName()));
  }

  static Stream<Component> descendants(Component root) {
    return root instanceof Container
        ? Stream.concat(
            Stream.of(root),
            Arrays.stream(((Container) root).getComponents()).flatMap(Desktop::descendants))
        : Stream.of(root);
  }

  void press(Window window, String label) {
    Button button =
        find(window, Button.class, candidate -> candidate.getLabel().trim().equals(label));
    until(label + " is enabled", button::isEnabled);
    post(
        new java.awt.event.ActionEvent(button, java.awt.event.ActionEvent.ACTION_PERFORMED, label));
  }

  void click(Component component, Point point) {
    drag(component, point, point);
  }

  void drag(Component component, Point from, Point to) {
    mouse(component, MouseEvent.MOUSE_PRESSED, from);
    if (!from.equals(to)) {
      mouse(component, MouseEvent.MOUSE_DRAGGED, to);
    }
    mouse(component, MouseEvent.MOUSE_RELEASED, to);
  }

  void wheel(Component component, Point point, int notches) {
    post(
        new MouseWheelEvent(
            component,
            MouseEvent.MOUSE_WHEEL,
            0,
            0,
            point.x,
            point.y,
            0,
            false,
            MouseWheelEvent.WHEEL_UNIT_SCROLL,
            1,
            notches));
  }

  private void mouse(Component component, int kind, Point point) {
    post(
        new MouseEvent(
            component,
            kind,
            System.currentTimeMillis(),
            InputEvent.BUTTON1_DOWN_MASK,
            point.x,
            point.y,
            1,
            false,
            MouseEvent.BUTTON1));
  }

  /**
   * Events go to the component itself: with no window manager, its place on screen is unreliable.
   */
  private void post(java.awt.AWTEvent event) {
    Toolkit.getDefaultToolkit().getSystemEventQueue().postEvent(event);
    settle();
  }

  void settle() {
    robot.waitForIdle();
    IJ.wait(150);
  }

  /** Checks that every window lies on the screen, and saves a picture of it to look at. */
  void photograph(String name) {
    IJ.wait(400);
    Rectangle screen = new Rectangle(Toolkit.getDefaultToolkit().getScreenSize());
    try {
      ImageIO.write(
          robot.createScreenCapture(screen), "png", pictures.resolve(name + ".png").toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Arrays.stream(Window.getWindows())
        .filter(Window::isShowing)
        .forEach(
            window ->
                assertTrue(
                    window.getWidth() <= screen.width && window.getHeight() <= screen.height - 60,
                    window + " is too large"));
  }

  /** Closes every image, and checks that BMTA has left no window, listener or thread. */
  void leave() throws ReflectiveOperationException {
    ImageJHost.images()
        .forEach(
            image -> {
              image.changes = false;
              image.close();
            });
    until(
        "BMTA's threads end",
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().contains("BMTA")));
    until("its image listeners are gone", () -> ImagePlus.getListeners().size() == imageListeners);
    assertEquals(roiListeners, roiListeners());
    assertEquals(Collections.emptyList(), failures);
  }
}
