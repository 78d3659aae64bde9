package bmta.command;

import bmta.Bmta;
import bmta.command.option.Options;
import bmta.core.runtime.Workers;
import bmta.data.io.OutputFiles;
import bmta.data.text.Numbers;
import bmta.model.BmtaException;
import bmta.model.Progress;
import ij.Prefs;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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

  /** The options that name a file which the job reads. */
  private static final List<String> INPUT_FILES = Arrays.asList("coordinates", "at", "basis");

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

  private volatile String cancelReason;

  /** Only BMTA's own commands extend this class. */
  BmtaCommand() {}

  /** Does the work, and returns the warnings. */
  abstract List<String> execute(Map<String, String> given, OutputFiles files);

  /** The stack's own file, which no output may replace. */
  Optional<Path> source() {
    return Optional.empty();
  }

  @Override
  public final void run() {
    Map<String, String> given = new Options(this).given();

    List<Path> inputs = new ArrayList<>();
    source().ifPresent(inputs::add);
    INPUT_FILES.stream()
        .filter(given::containsKey)
        .map(key -> new File(given.get(key)))
        .filter(File::isFile)
        .map(File::toPath)
        .forEach(inputs::add);
    // A caller's own listener, as the command line's, takes the place of ImageJ's status bar.
    Optional<Progress> outer = Workers.listener();
    try (OutputFiles files = new OutputFiles(inputs);
        StatusBar bar = new StatusBar(outer, this)) {
      int count =
          threads != null
              ? Numbers.count("threads", given.get("threads"), MOST_THREADS)
              : outer.isPresent() ? Workers.threads() : Prefs.getThreads();
      warnings = String.join("\n", Bmta.run(count, bar, () -> execute(given, files)));
      files.commit();
    } catch (CancellationException e) {
      cancel(isCanceled() ? cancelReason : "Cancelled.");
    }
  }

  @Override
  public final boolean isCanceled() {
    return cancelReason != null;
  }

  @Override
  public final void cancel(String reason) {
    cancelReason = reason == null ? "" : reason;
  }

  @Override
  public final String getCancelReason() {
    return cancelReason;
  }
}
