package bmta.command;

import bmta.Bmta;
import bmta.command.option.CommandFields;
import bmta.command.option.OptionValues;
import bmta.command.option.Options;
import bmta.command.option.ScriptLists;
import bmta.core.runtime.Workers;
import bmta.data.io.OutputFiles;
import bmta.data.meta.Notices;
import bmta.model.BmtaException;
import bmta.model.Notice;
import bmta.model.Progress;
import ij.Prefs;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.scijava.Cancelable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;

/**
 * What all commands share: threads, progress, cancelling, warnings, and files written whole or not
 * at all. Bad input gives a {@link BmtaException}.
 */
public abstract class BmtaCommand implements Command, Cancelable {
  private static final int MOST_THREADS = 1024;

  @Parameter(
      label = "Threads",
      required = false,
      persist = false,
      description =
          "How many threads to use. Without it, ImageJ's own setting, or every core. The result is the same.")
  public Long threads;

  /** One a line; empty if there is none. */
  @Parameter(label = "Warnings", type = ItemIO.OUTPUT)
  public String warnings;

  /** One sentence on what the run did and found. */
  @Parameter(label = "Outcome", type = ItemIO.OUTPUT)
  public String outcome = "";

  private Notices notices = new Notices();
  private volatile String cancelReason;

  /** Only BMTA's own commands extend this class. */
  BmtaCommand() {}

  /** Does the work, and returns the warnings. */
  abstract Notices execute(OptionValues given, OutputFiles files);

  /** Takes the stack that is worked on, and gives its file, which no output may replace. */
  Optional<Path> takeInput() {
    return Optional.empty();
  }

  /**
   * Runs the command on its input fields, and fills its output fields. A cancelled run writes no
   * file and returns normally; see {@link #isCanceled}.
   *
   * @throws BmtaException if an option or the image is bad, memory is short, or a file cannot be
   *     read or written. Its message names the cause and the remedy.
   */
  @Override
  public final void run() {
    ScriptLists.unwrap(this);
    OptionValues given = Options.given(this);
    List<Path> inputs = new ArrayList<>(given.inputFiles());
    takeInput().ifPresent(inputs::add);
    // A caller's own listener, as the command line's, takes the place of ImageJ's status bar.
    Optional<Progress> outer = Workers.listener();
    try (OutputFiles files = new OutputFiles(inputs);
        StatusBar bar = new StatusBar(outer, this)) {
      int usual = outer.isPresent() ? Workers.threads() : Prefs.getThreads();
      int count = given.has("threads") ? given.count("threads", MOST_THREADS) : usual;
      notices = Bmta.run(count, bar, () -> execute(given, files));
      warnings = String.join("\n", notices.lines());
      files.commit();
      CommandFields.outputs(this, ResultsTable.class).forEach(MacroTables::keep);
    } catch (CancellationException e) {
      cancel(isCanceled() ? cancelReason : "Cancelled.");
    }
  }

  /**
   * Gives what the last run had to say beside its result.
   *
   * @return the lines of {@link #warnings}, as typed values
   */
  public final List<Notice> notices() {
    return notices.list();
  }

  /**
   * Tells whether the run was cancelled.
   *
   * @return true after {@link #cancel}, or after the user pressed Esc during the run
   */
  @Override
  public final boolean isCanceled() {
    return cancelReason != null;
  }

  /**
   * Asks the run to stop at its next checkpoint. Any thread may call it.
   *
   * @param reason what {@link #getCancelReason} will give; null counts as empty
   */
  @Override
  public final void cancel(String reason) {
    cancelReason = reason == null ? "" : reason;
  }

  /**
   * Tells why the run was cancelled.
   *
   * @return the reason, or null if it was not
   */
  @Override
  public final String getCancelReason() {
    return cancelReason;
  }
}
