package bmta.command;

import bmta.analysis.compare.Comparison;
import bmta.analysis.compare.Hiding;
import bmta.analysis.compare.ReadingPattern;
import bmta.command.option.OptionValues;
import bmta.core.runtime.Limits;
import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Turns the options of Compare Methods into what each draw hides. */
final class HidingReader {
  static final int MOST_DRAWS = 10_000;

  private HidingReader() {}

  /** The draws, by rising sample count. Slices are counted among the known ones. */
  static List<Hiding> read(OptionValues given, int[] known, int length) {
    ReadingPattern pattern =
        given.choice("readings", ReadingPattern.class).orElse(ReadingPattern.NONE);
    double share = share(given, pattern);
    long seed = given.whole("seed");
    List<Hiding> hidings = new ArrayList<>();
    if (given.has("sampled")) {
      hidings.add(new Hiding(fixed(given, known, length), pattern, share, seed));
      return hidings;
    }
    int draws = given.count("draws", MOST_DRAWS);
    int[] sizes = sizes(given, pattern, known.length);
    Limits.checkCount((double) sizes.length * draws, "samples times draws");
    for (int size : sizes) {
      for (int draw = 0; draw < draws; draw++) {
        int[] sampled = Comparison.draw(known.length, size, seed, draw);
        hidings.add(new Hiding(sampled, pattern, share, seed * MOST_DRAWS + draw));
      }
    }
    return hidings;
  }

  private static double share(OptionValues given, ReadingPattern pattern) {
    if (given.isAuto("share")) {
      return pattern.usualShare;
    }
    if (pattern.usualShare == 0) {
      throw new BmtaException(
          "share= has no effect with readings="
              + Messages.name(pattern)
              + ". Choose sensors, routes, clouds or scattered.");
    }
    double share = given.number("share");
    if (share <= 0 || share >= 1) {
      throw new BmtaException(
          "share must lie above 0 and below 1, such as 0.05, but is "
              + Messages.number(share)
              + ".");
    }
    return share;
  }

  private static int[] fixed(OptionValues given, int[] known, int length) {
    if (given.has("samples") || given.has("draws")) {
      throw new BmtaException(
          "sampled= fixes the sampling, so samples= and draws= have no effect. Give one or the other.");
    }
    int[] chosen =
        Arrays.stream(given.indices("sampled", length))
            .map(slice -> Arrays.binarySearch(known, slice))
            .toArray();
    if (chosen.length == 0
        || chosen.length == known.length
        || Arrays.stream(chosen).anyMatch(place -> place < 0)) {
      throw new BmtaException(
          "sampled must name some, and not all, of the measured "
              + Messages.someSlices(known)
              + ".");
    }
    return chosen;
  }

  private static int[] sizes(OptionValues given, ReadingPattern pattern, int known) {
    if (given.isAuto("samples")) {
      return IntStream.of(8, 4, 2).map(part -> Math.max(2, known / part)).distinct().toArray();
    }
    if (given.is("samples", "0")) {
      if (pattern == ReadingPattern.NONE || pattern.isFixed()) {
        throw new BmtaException(
            "samples=0 leaves no hidden place that is ever seen. Give a count from 1, or readings=routes, clouds or scattered.");
      }
      return new int[] {0};
    }
    int[] sizes = Arrays.stream(given.indices("samples", known)).map(index -> index + 1).toArray();
    if (sizes.length == 0 || sizes[sizes.length - 1] == known) {
      throw new BmtaException(
          "samples must be counts below the "
              + known
              + " measured slices, so that some are hidden.");
    }
    return sizes;
  }
}
