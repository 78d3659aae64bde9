package bmta.data.io;

import bmta.core.runtime.Messages;
import bmta.data.stack.InputOverrides;
import bmta.data.text.Coordinates;
import bmta.data.text.LabelNumbers;
import bmta.model.Notice;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The names of files that were taken as one row of slices, and the signs that they are none. */
final class RowOfNames {
  /** With fewer files of each, kinds and forms of names say nothing. */
  private static final int FEWEST_ALIKE = 3;

  private final List<String> names;
  private final Optional<Coordinates> places;

  RowOfNames(List<String> names) {
    this.names = names;
    places = LabelNumbers.find(names);
  }

  /**
   * Takes how many values each varying part of the names has, and the words that they differ in.
   */
  Optional<Notice> warning(long[] counts, List<String> kinds) {
    if (counts.length == 2 && counts[0] * counts[1] == names.size() && !places.isPresent()) {
      return Optional.of(grid(counts[0], counts[1]));
    }
    if (places.filter(Coordinates::isMonotonic).isPresent()) {
      return Optional.empty();
    }
    boolean few = kinds.size() <= Math.min(FolderNames.MOST_CHANNELS, names.size() / FEWEST_ALIKE);
    return (kinds.size() > 1 && few ? Optional.of(kinds(kinds)) : strangers()).map(Notice::warning);
  }

  /** Bare numbers do not say what they count. */
  private static Notice grid(long first, long last) {
    return Notice.warning(
            String.format(
                "The file names count %s x %s without saying of what, so the files were taken as one row. %s t, z and c before the numbers.",
                first,
                last,
                last <= first
                    ? "If the last number counts channels, give channels=" + last + "; or put"
                    : "Put"))
        .settledBy(last <= first ? InputOverrides.CHANNELS : "");
  }

  /** Files of a few kinds that share no frames may be channels, or stages of one series. */
  private static String kinds(List<String> kinds) {
    return "The file names differ in "
        + String.join(", ", kinds)
        + ", but do not share their frames, so the files were taken as one row in the order of their names."
        + " If those are channels, give each frame one number, or each channel a folder.";
  }

  /** Copies, masks, backgrounds and projections are often kept beside the slices. */
  private Optional<String> strangers() {
    List<String> forms =
        names.stream()
            .map(name -> name.replaceAll("[-+]?\\d[\\d.,]*+", "0"))
            .collect(Collectors.toList());
    Map<String, Long> counts =
        forms.stream().collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    String usual = Collections.max(forms, Comparator.comparing(counts::get));
    int[] others =
        IntStream.range(0, forms.size()).filter(k -> !forms.get(k).equals(usual)).toArray();
    if (others.length == 0 || counts.get(usual) < FEWEST_ALIKE) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            "Named unlike %s, but taken all the same: %s (%s%s). Move what is no slice out of the folder, and check the order of the rest.",
            Messages.quoted(names.get(forms.indexOf(usual))),
            Messages.someSlices(others),
            Messages.quoted(names.get(others[0])),
            others.length > 1 ? ", ..." : ""));
  }
}
