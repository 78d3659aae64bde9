package bmta.command;

import bmta.analysis.compare.Comparison;
import bmta.analysis.compare.Hiding;
import bmta.analysis.compare.Outages;
import bmta.analysis.compare.ReadingPattern;
import bmta.command.option.OptionValues;
import bmta.core.runtime.Limits;
import bmta.core.runtime.Messages;
import bmta.data.stack.HyperstackSeries;
import bmta.data.text.Quantity;
import bmta.model.BmtaException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Turns the options of Compare Methods into what each draw hides. */
final class HidingReader {
  static final int MOST_DRAWS = 10_000;

  private static final int FEWEST_SLICES = 3;
  private static final int MOST_FOLDS = 1000;

  /** What is hidden. */
  enum Way {
    SLICES("samples sampled readings share draws"),
    OUTAGES("outage readings share draws"),
    RANDOM("folds"),
    BLOCKS("folds block");

    private final String keys;

    Way(String keys) {
      this.keys = keys;
    }

    /** The keys of the options that say more. */
    List<String> keys() {
      return Arrays.asList(keys.split(" "));
    }
  }

  private HidingReader() {}

  /** The way that is named, or that the other options and the known slices suggest. */
  static Way way(OptionValues given, int known) {
    boolean survey = known < FEWEST_SLICES || given.has("folds") || given.has("block");
    Way way =
        given
            .choice("hide", Way.class)
            .orElse(given.has("outage") ? Way.OUTAGES : survey ? Way.BLOCKS : Way.SLICES);
    if (way.keys().contains("draws") && known < FEWEST_SLICES) {
      throw new BmtaException(
          "Hiding slices needs at least 3 measured slices, but there are "
              + known
              + ". Use hide=random or hide=blocks.");
    }
    for (Way other : Way.values()) {
      for (String key : other.keys()) {
        if (given.has(key) && !way.keys().contains(key)) {
          throw new BmtaException(
              key + " has no effect with hide=" + Messages.name(way) + ". Leave it out.");
        }
      }
    }
    return way;
  }

  static int folds(OptionValues given) {
    int folds = given.count("folds", MOST_FOLDS);
    if (folds < 2) {
      throw new BmtaException("One fold would hide every reading. Give folds= 2 or more.");
    }
    return folds;
  }

  /** The side of a block in pixels, unless it is left to the readings. */
  static OptionalInt block(OptionValues given, Way way, HyperstackSeries lanes) {
    if (way == Way.BLOCKS && given.isAuto("block")) {
      return OptionalInt.empty();
    }
    double side =
        way == Way.RANDOM
            ? 1
            : lanes.pixelsIn("block", Quantity.size("block", given.fileName("block").get()));
    return OptionalInt.of((int) Math.max(1, Math.rint(side)));
  }

  /** The longest real outage; without one, a tenth of the slices. */
  private static int outage(OptionValues given, int[] known) {
    if (!given.isAuto("outage")) {
      return given.count("outage", known.length - 2);
    }
    int longest =
        IntStream.range(1, known.length).map(k -> known[k] - known[k - 1] - 1).max().getAsInt();
    return Math.min(known.length / 2, longest > 1 ? longest : Math.max(2, known.length / 10));
  }

  /** The draws, by rising sample count. Slices are counted among the known ones. */
  static List<Hiding> read(OptionValues given, Way way, int[] known, int length) {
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
    if (way == Way.OUTAGES) {
      for (int[] sampled : Outages.draw(known, outage(given, known), draws, seed)) {
        hidings.add(new Hiding(sampled, pattern, share, seed * MOST_DRAWS + hidings.size()));
      }
      return hidings;
    }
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
      IntStream parts = given.combinations().isEmpty() ? IntStream.of(8, 4, 2) : IntStream.of(2);
      return parts.map(part -> Math.max(2, known / part)).distinct().toArray();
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
