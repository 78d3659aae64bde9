package bmta.ui.imagej;

import bmta.model.BmtaException;
import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.lang.reflect.InvocationTargetException;
import java.util.Map;
import java.util.concurrent.CancellationException;

/** What differs between a person at ImageJ, a macro, and ImageJ without windows. */
final class ImageJHost {
  static final String OUT_OF_MEMORY =
      "Memory ran out. Close other images, or raise the limit in Edit > Options > Memory & Threads.";

  private ImageJHost() {}

  /** Whether there is anyone to answer a dialog. */
  static boolean isInteractive() {
    return IJ.getInstance() != null && !GraphicsEnvironment.isHeadless();
  }

  /** Whether an image that is shown now gets a window. */
  static boolean showsWindows() {
    return isInteractive() && !Interpreter.isBatchMode();
  }

  /** Runs an action on the event thread, and waits for it. */
  static void onEventThread(Runnable action) {
    if (EventQueue.isDispatchThread()) {
      action.run();
      return;
    }
    try {
      EventQueue.invokeAndWait(action);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    } catch (InvocationTargetException e) {
      throw new IllegalStateException(e.getCause());
    }
  }

  static ImagePlus currentImage() {
    ImagePlus image = WindowManager.getCurrentImage();
    if (image == null) {
      throw new BmtaException(
          "There is no image. Open a stack first, or try Plugins > BMTA > BMTA Sample Data.");
    }
    return image;
  }

  /** Shows an error and stops the macro or script, which an exception would not. */
  static void fail(String message) {
    Recorder.setCommand(null);
    if (isInteractive()) {
      IJ.error("BMTA", message.replaceAll("(.{50,80})\\s", "$1\n"));
    } else if (Interpreter.getInstance() != null) {
      // IJ.error would wait for a click that never comes.
      IJ.log("BMTA: " + message);
      abortMacro(message);
    } else {
      // IJ.run throws at a script only in batch mode, or if ImageJ has its window.
      Interpreter.batchMode |= IJ.getInstance() == null;
      IJ.redirectErrorMessages();
      IJ.error("BMTA", message);
    }
  }

  /** Ends a job that the user cancelled, and the macro that called it. */
  static void stop() {
    Recorder.setCommand(null);
    IJ.showStatus("BMTA: cancelled");
    IJ.resetEscape();
    stopMacro();
  }

  /** Ends the macro or script that runs on this thread, if one does. */
  static void stopMacro() {
    // IJ.run gives its thread this prefix, and a menu's thread has none.
    if (Thread.currentThread().getName().startsWith("Run$_")) {
      abortMacro(Macro.MACRO_CANCELED);
      Macro.abort();
    }
  }

  private static void abortMacro(String message) {
    Interpreter macro = Interpreter.getInstance();
    if (macro != null) {
      macro.setIgnoreErrors(true);
      macro.abort(message);
    }
  }

  /** Records a call that replays without a dialog. */
  static void record(String label, Map<String, String> options) {
    if (Recorder.record) {
      // While a dialog was open, other commands may have used the recorder.
      Recorder.setCommand(label);
      options.forEach((key, value) -> Recorder.recordOption(key, Recorder.fixString(value)));
      Recorder.saveCommand();
    }
  }
}
