package bmta.ui.cli;

import bmta.model.Progress;
import java.io.PrintStream;
import java.text.Normalizer;

/** Shows the progress of long jobs on standard error; short ones stay silent. */
final class Terminal implements Progress, AutoCloseable {
  private static final long SECOND = 1_000_000_000L;

  private final PrintStream err;

  /** A person's terminal gets one line that is rewritten; a log gets a new line now and then. */
  private final boolean interactive = System.getenv("TERM") != null && Terminal.hasConsole();

  private long next = System.nanoTime() + 2 * SECOND;
  private boolean lineOpen;

  Terminal(PrintStream err) {
    this.err = err;
  }

  @SuppressWarnings("SystemConsoleNull") // Java 8 has no Console.isTerminal
  private static boolean hasConsole() {
    return System.console() != null;
  }

  @Override
  public synchronized void update(String stage, double fraction) {
    if (System.nanoTime() - next < 0) {
      return;
    }
    next = System.nanoTime() + (interactive ? SECOND / 5 : 3 * SECOND);
    String line = stage + " " + Math.round(100 * fraction) + "%";
    err.print(interactive ? "\r" + line + "\u001b[K" : line + System.lineSeparator());
    lineOpen = interactive;
  }

  /** Wipes the progress line. */
  @Override
  public synchronized void close() {
    if (lineOpen) {
      err.print("\r\u001b[K");
      lineOpen = false;
    }
  }

  /** A sentence without the signs and raised digits that a plain locale would print as ?. */
  static String legible(String sentence) {
    return Normalizer.normalize(
            sentence.replace("\u00b1", "+/-").replace("\u00b5", "u"), Normalizer.Form.NFKC)
        .replace('\u2212', '-');
  }
}
