package bmta.ui.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageWindow;
import ij.gui.Plot;
import ij.gui.PlotWindow;
import ij.gui.StackWindow;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.swing.Timer;

/**
 * Windows that close together, and that a macro or script may be closing at the same moment.
 *
 * <p>When two threads dispose of one window, AWT discards the second's request and that thread
 * waits for ever. These windows therefore close on the event thread, whoever asks.
 */
final class CompanionWindows {
  private static final int POLL_MILLISECONDS = 100;

  private final List<ImageWindow> windows = new CopyOnWriteArrayList<>();

  /** Returns the window; there is none in batch mode. */
  Optional<StackWindow> show(ImagePlus stack) {
    if (!ImageJHost.showsWindows()) {
      stack.show();
      return Optional.empty();
    }
    StackWindow window = new StackCompanion(stack);
    windows.add(window);
    return Optional.of(window);
  }

  /** Returns the window; there is none in batch mode. */
  Optional<PlotWindow> show(Plot plot) {
    if (!ImageJHost.showsWindows()) {
      plot.show();
      return Optional.empty();
    }
    PlotWindow window = new PlotCompanion(plot);
    windows.add(window);
    IJ.selectWindow(window.getImagePlus().getID()); // waits, so that it cannot take the focus later
    WindowPlacer.place(window);
    return Optional.of(window);
  }

  /** Closes them all, but not under a running macro, which may have counted the open images. */
  void close() {
    Timer timer = new Timer(POLL_MILLISECONDS, null);
    timer.setInitialDelay(0);
    timer.addActionListener(
        tick -> {
          if (!IJ.isMacro() || windows.stream().allMatch(ImageWindow::isClosed)) {
            timer.stop();
            windows.forEach(ImageWindow::close);
          }
        });
    timer.start();
  }

  private static final class StackCompanion extends StackWindow {
    private static final long serialVersionUID = 1;

    StackCompanion(ImagePlus stack) {
      super(stack);
    }

    @Override
    public boolean close() {
      ImageJHost.onEventThread(super::close);
      return isClosed();
    }
  }

  private static final class PlotCompanion extends PlotWindow {
    private static final long serialVersionUID = 1;

    PlotCompanion(Plot plot) {
      super(plot.getImagePlus(), plot);
    }

    @Override
    public boolean close() {
      ImageJHost.onEventThread(super::close);
      return isClosed();
    }
  }
}
