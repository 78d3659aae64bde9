package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.data.image.Images;
import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.gui.ImageWindow;
import ij.gui.Roi;
import ij.plugin.frame.PlugInFrame;
import ij.process.ImageConverter;
import ij.text.TextWindow;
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
import javax.swing.JButton;
import javax.swing.SwingUtilities;

/** Drives real ImageJ windows with the mouse, as a user would. It runs in a process of its own. */
final class Desktop {
  private static final long PATIENCE_MILLISECONDS = 150_000;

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

  /** Presses a button of BMTA's, or of ImageJ's own dialogs. */
  void press(Window window, String label) {
    Component button =
        find(
            window,
            Component.class,
            part ->
                label.equals(
                    part instanceof Button
                        ? ((Button) part).getLabel().trim()
                        : part instanceof JButton ? ((JButton) part).getText() : ""));
    click(button, new Point(8, 8));
  }

  /** Gives a component the keyboard, and presses a key. */
  void key(Component component, int code) {
    onScreen(
        () -> {
          SwingUtilities.getWindowAncestor(component).toFront();
          component.requestFocus();
        });
    until("it has the keyboard", component::hasFocus);
    robot.keyPress(code);
    robot.keyRelease(code);
    settle();
  }

  void point(Component component, Point point) {
    onScreen(
        () ->
            Optional.ofNullable(SwingUtilities.getWindowAncestor(component))
                .ifPresent(Window::toFront));
    settle();
    Point corner = component.getLocationOnScreen();
    robot.mouseMove(corner.x + point.x, corner.y + point.y);
    robot.waitForIdle();
  }

  void click(Component component, Point point) {
    drag(component, point, point);
  }

  void drag(Component component, Point from, Point to) {
    point(component, from);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    if (!from.equals(to)) {
      point(component, to);
    }
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    settle();
  }

  void wheel(Component component, Point point, int notches) {
    point(component, point);
    robot.mouseWheel(notches);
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
    save(screen, pictures.resolve(name + ".png"));
    Arrays.stream(Window.getWindows())
        .filter(Window::isShowing)
        .forEach(
            window ->
                assertTrue(
                    window.getWidth() <= screen.width && window.getHeight() <= screen.height - 60,
                    window + " is too large"));
  }

  /** Saves a picture of one window for the manual, under its name in docs/images. */
  void portray(Window window, String name) {
    onScreen(window::toFront);
    robot.mouseMove(0, 0);
    settle();
    IJ.wait(400);
    save(window.getBounds(), pictures.resolve("manual").resolve(name + ".png"));
  }

  private void save(Rectangle area, Path file) {
    try {
      Files.createDirectories(file.getParent());
      ImageIO.write(robot.createScreenCapture(area), "png", file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Closes every image, and checks that BMTA has left no window, listener or thread. */
  void leave() throws ReflectiveOperationException {
    Images.open()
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

  /**
   * Closes the other windows and forgets the settings, so that ImageJ is as it was at its start.
   */
  void reset() {
    onScreen(() -> others().forEach(Desktop::close));
    until("only ImageJ's own window is left", () -> others().count() == 0);
    Prefs.set("bmta.reconstruct.1", "");
    ImageConverter.setDoScaling(true);
    IJ.setKeyUp(IJ.ALL_KEYS);
    IJ.resetEscape();
    assertNull(IJ.getLog());
  }

  private static Stream<Window> others() {
    return Arrays.stream(Window.getWindows())
        .filter(window -> window instanceof Frame || window instanceof Dialog)
        .filter(window -> window.isShowing() && !window.equals(IJ.getInstance()));
  }

  private static void close(Window window) {
    if (window instanceof TextWindow) {
      ((TextWindow) window).close(false);
    } else if (window instanceof PlugInFrame) {
      ((PlugInFrame) window).close();
    } else {
      window.dispose();
    }
  }
}
