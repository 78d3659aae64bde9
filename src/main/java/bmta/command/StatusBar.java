package bmta.command;

import bmta.model.Progress;
import ij.IJ;
import java.util.Optional;
import org.scijava.Cancelable;

/** Shows progress in ImageJ and listens for Esc, unless the caller has a listener of its own. */
final class StatusBar implements Progress, AutoCloseable {
  private final Optional<Progress> outer;
  private final Cancelable command;

  StatusBar(Optional<Progress> outer, Cancelable command) {
    this.outer = outer;
    this.command = command;
    if (!outer.isPresent()) {
      IJ.resetEscape();
    }
  }

  @Override
  public void update(String stage, double fraction) {
    if (outer.isPresent()) {
      outer.get().update(stage, fraction);
    } else {
      // The marks keep both visible in batch mode.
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
  public void close() {
    if (!outer.isPresent()) {
      IJ.showStatus("!");
      IJ.showProgress(1.0);
    }
  }
}
