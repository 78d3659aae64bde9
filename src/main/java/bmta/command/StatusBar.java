package bmta.command;

import bmta.model.Progress;
import ij.IJ;
import java.util.Optional;
import org.scijava.Cancelable;

/** Shows progress in ImageJ and listens for Esc, unless the caller has a listener of its own. */
final class StatusBar implements Progress, AutoCloseable {
  private final Optional<Progress> outer;
  private final Cancelable command;
  private boolean closed;

  StatusBar(Optional<Progress> outer, Cancelable command) {
    this.outer = outer;
    this.command = command;
    if (!outer.isPresent()) {
      IJ.resetEscape();
    }
  }

  @Override
  public synchronized void update(String stage, double fraction) {
    if (outer.isPresent()) {
      outer.get().update(stage, fraction);
    } else if (!closed) {
      // The mark keeps the text visible in batch mode, and the sign keeps other bars out.
      IJ.showStatus("!BMTA: " + stage + "... (Esc stops)");
      IJ.showProgress(-Math.max(fraction, 1e-3));
    }
  }

  @Override
  public boolean isCancelled() {
    return command.isCanceled()
        || (outer.isPresent() ? outer.get().isCancelled() : IJ.escapePressed());
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (!outer.isPresent()) {
      IJ.showStatus("!");
      // A bar that was shown with a negative sign ends only with one.
      IJ.showProgress(-1, 1);
    }
  }
}
