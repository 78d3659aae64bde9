package bmta.ui.imagej;

import ij.IJ;
import ij.macro.Interpreter;

/** Runs in an ImageJ that Fiji's own patcher has made headless. {@link HeadlessIT} starts it. */
public final class HeadlessHost {
  private HeadlessHost() {}

  /**
   * Takes a macro; or a command and its options, which it runs as a Groovy or Jython script does.
   */
  public static void main(String[] arguments) {
    if (arguments.length == 1) {
      Interpreter.batchMode = true;
      IJ.runMacro(arguments[0]);
    } else {
      try {
        IJ.run(arguments[0], arguments[1]);
        System.out.println("went on");
      } catch (RuntimeException e) {
        System.out.println("caught " + e.getMessage() + ": " + IJ.getErrorMessage());
      }
    }
    System.exit(0);
  }
}
