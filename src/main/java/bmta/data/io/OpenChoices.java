package bmta.data.io;

import bmta.core.runtime.Messages;
import bmta.data.meta.Description;
import bmta.model.BmtaException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the user has said about a file that can be read in more than one way. */
public final class OpenChoices {
  /** No choice: a file's first or only series is taken. */
  public static final OpenChoices NONE = new OpenChoices(Optional.empty());

  /** Whether the file is one of a folder's, so that it stands for its own pages alone. */
  final boolean part;

  /** A number from 1, or a name. */
  final Optional<String> series;

  /** Whether a format has asked for the series, so that the option had an effect. */
  private volatile boolean asked;

  /** Takes the option {@code series}. */
  public OpenChoices(Optional<String> series) {
    this(series, false);
  }

  private OpenChoices(Optional<String> series, boolean part) {
    this.series = series;
    this.part = part;
  }

  /** The choices for a folder's files. They get the series, unless their names have used it. */
  OpenChoices forParts() {
    OpenChoices each = new OpenChoices(series.filter(unused -> !asked), true);
    asked = true;
    return each;
  }

  /** The index of the series to open. If there are others, the description says so. */
  int series(Path file, List<String> names, Description about) {
    asked = true;
    if (!series.isPresent()) {
      if (names.size() > 1) {
        about.warnings.add(
            String.format(
                "%s holds %s positions or series, and the first was taken. Take each by itself with series=1 to series=%s.",
                file.getFileName(), names.size(), names.size()));
      }
      return 0;
    }
    String wanted = series.get();
    int index = wanted.matches("\\d{1,9}") ? Integer.parseInt(wanted) - 1 : names.indexOf(wanted);
    if (index < 0 || index >= names.size()) {
      throw new BmtaException(
          String.format(
              "%s has no series %s. Give series= a number from 1 to %s%s",
              file,
              Messages.quoted(wanted),
              names.size(),
              names.contains("") ? "." : ", or one of " + String.join(", ", names) + "."));
    }
    return index;
  }

  /**
   * The name of the variable to open: the one that was asked for, or else the only one with the
   * most dimensions.
   */
  String variable(Path file, Map<String, Integer> ranks, Description about) {
    if (ranks.isEmpty()) {
      throw new BmtaException(
          file + " holds no array of numbers. Save the stack as one full array.");
    }
    Optional<String> named =
        series.map(name -> name.replaceFirst("^/", "")).filter(ranks::containsKey);
    if (named.isPresent()) {
      asked = true;
      return named.get();
    }
    int highest = Collections.max(ranks.values());
    List<String> stacks = new ArrayList<>(ranks.keySet());
    stacks.removeIf(name -> ranks.get(name) < highest);
    if (series.isPresent()) {
      return stacks.get(series(file, stacks, about));
    }
    if (stacks.size() > 1) {
      throw new BmtaException(
          String.format(
              "%s holds several arrays: %s. Name one, as in series=%s.",
              file, String.join(", ", stacks), stacks.get(0)));
    }
    if (ranks.size() > 1) {
      about.inferences.add("the variable '" + stacks.get(0) + "'");
    }
    return stacks.get(0);
  }

  /** Refuses a series of a file that has only one. */
  void requireEffect(Path file) {
    if (!asked && series.isPresent() && !series.get().equals("1")) {
      throw new BmtaException(file + " holds one series only. Leave series= out.");
    }
  }
}
