package bmta.data.text;

import bmta.core.runtime.Limits;
import bmta.core.runtime.Lists;
import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import bmta.model.Sampling;
import java.io.File;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Places along the axis: numbers, or time stamps as seconds after the first of them. */
public final class Coordinates {
  private static final Pattern RANGE =
      Pattern.compile("([^:\\s;]++)\\s*+:\\s*+([^:\\s;]++)\\s*+:\\s*+([^:\\s;]++)");

  /** The places. */
  public final double[] values;

  /** Empty if unknown. */
  public final String unit;

  /** What had to be inferred to read them, as a clause; empty if nothing. */
  public final String note;

  /** The time stamp of place 0; absent for plain numbers. */
  private final Optional<StampSeries> stamps;

  private Coordinates(double[] values, String unit, String note, Optional<StampSeries> stamps) {
    this.values = values;
    this.unit = unit;
    this.note = note;
    this.stamps = stamps;
  }

  /** Plain numbers. */
  public static Coordinates of(double[] values) {
    return new Coordinates(values, "", "", Optional.empty());
  }

  /** Seconds after the first stamp of a series. */
  static Coordinates of(double[] seconds, StampSeries series) {
    return new Coordinates(seconds, "s", "", Optional.of(series));
  }

  /** Seconds after a time stamp. */
  public static Coordinates since(String stamp, double[] seconds) {
    // BMTA stores UTC, which needs none of the guesses about a table.
    Optional<Stamp> utc =
        Stamp.of(stamp).filter(own -> !own.date.isEmpty() && own.zone.equals("Z"));
    Coordinates start =
        utc.isPresent()
            ? StampSeries.coordinates(Collections.singletonList(utc.get()))
            : read(stamp, "The start");
    return new Coordinates(seconds, "s", "", start.stamps);
  }

  /** Numbers, each with a unit or an empty one, in the smallest of those units. */
  static Coordinates withUnits(double[] values, List<String> written, String source) {
    // Beside other times, m is the minute.
    boolean times = written.stream().distinct().anyMatch(Units::isTime);
    List<String> units = Lists.map(written, word -> times && word.equals("m") ? "min" : word);
    Set<String> used = new LinkedHashSet<>();
    new LinkedHashSet<>(units).forEach(word -> Units.symbol(word).ifPresent(used::add));
    String first = used.stream().findFirst().orElse("");
    if (used.size() < 2) {
      return of(values).in(first);
    }
    String least =
        Collections.min(
            used, Comparator.comparingDouble(unit -> Units.factor(unit, first).orElse(1)));
    double[] converted = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      OptionalDouble factor =
          Units.factor(units.get(i).isEmpty() && values[i] == 0 ? least : units.get(i), least);
      if (!factor.isPresent()) {
        throw new BmtaException(
            source
                + " mixes the units "
                + String.join(" and ", used)
                + ". Use one unit throughout.");
      }
      converted[i] = Double.parseDouble(Messages.rounded(values[i] * factor.getAsDouble(), 14));
    }
    return of(converted).in(least).noting("coordinates in " + least);
  }

  /** The same numbers, in a unit. */
  public Coordinates in(String name) {
    return new Coordinates(values, name, note, stamps);
  }

  /** The same, with one more clause before their note. */
  public Coordinates noting(String clause) {
    String between = note.isEmpty() || clause.isEmpty() ? "" : "; ";
    return new Coordinates(values, unit, clause + between + note, stamps);
  }

  /** The time stamp of place 0, as it was written; empty for plain numbers. */
  public String start() {
    return stamps.map(StampSeries::start).orElse("");
  }

  /** Whether these are time stamps, so that the unit is the second. */
  public boolean areStamps() {
    return stamps.isPresent();
  }

  /** Whether they are finite, and all rise or all fall. */
  public boolean isMonotonic() {
    return Spacing.isMonotonic(values);
  }

  /** Whether all steps are the same, to one part in a thousand. */
  public boolean isEven() {
    double[] steps = Spacing.steps(values);
    return Arrays.stream(steps).skip(1).allMatch(step -> Math.abs(step / steps[0] - 1) < 1e-3);
  }

  /** The value of an option: a file, {@code start:step:end}, or a list. */
  public static Coordinates parse(String key, String option) {
    return parse(key, option, Optional.empty());
  }

  /** The same, where a file's column may be named by its header or its number from 1. */
  public static Coordinates parse(String key, String option, Optional<String> column) {
    if (column.isPresent()) {
      Path table = TextFiles.path(option);
      return new CoordinateTable(TextFiles.read(table), table.toString()).read(column);
    }
    String text = Numbers.plain(option).trim();
    Matcher range = RANGE.matcher(text);
    boolean twoTimes = text.matches("\\d\\d?:\\d\\d,\\d\\d?:\\d\\d");
    if (range.matches()
        && !twoTimes
        && IntStream.rangeClosed(1, 3).allMatch(part -> Numbers.isNumeric(range.group(part)))) {
      return range(
          key,
          Numbers.option(key, range.group(1)),
          Numbers.option(key, range.group(2)),
          Numbers.option(key, range.group(3)));
    }
    if (isList(text) && !new File(option).isFile()) {
      if (text.matches("(?:[+-]?\\d++,\\d++, ++)++[+-]?\\d++,\\d++")) {
        throw new BmtaException(
            key
                + " is ambiguous: its commas may mark decimals. Separate the numbers with semicolons.");
      }
      return read(text, key);
    }
    Path file = TextFiles.path(option);
    if (!Files.exists(file)) {
      throw new BmtaException(
          String.format(
              "%s=%s is no list of numbers or time stamps, and there is no such file.",
              key, Messages.quoted(option)));
    }
    if (option.matches("(?is).*\\.(?:mat|npy|npz|xlsx?|tiff?)")) {
      throw new BmtaException(
          String.format(
              "%s= needs a text file, and %s is none. Save the numbers as text. For a vector in the stack's own .mat file, use coordinates=metadata.",
              key, file));
    }
    return read(TextFiles.read(file), file.toString());
  }

  /** Whether a text has only stamps, and numbers with or without their units. */
  private static boolean isList(String text) {
    return Pattern.compile("[,;\\s]++")
        .splitAsStream(Quantity.closeUp(Stamp.replaceAll(text, stamp -> "0")))
        .allMatch(word -> word.matches("[-+.\\deEdD]*+") || !Quantity.knownUnitIn(word).isEmpty());
  }

  private static Coordinates range(String key, double start, double step, double end) {
    double steps = Math.floor((end - start) / step + 1e-9);
    if (step == 0 || steps < 0 || (steps == 0 && start != end)) {
      throw new BmtaException(
          key
              + " has a step that does not lead from its start to its end. Write start:step:end, as in 0:0.5:10.");
    }
    Limits.checkCount(steps + 1, key);
    BigDecimal from = BigDecimal.valueOf(start);
    BigDecimal by = BigDecimal.valueOf(step);
    return of(
        IntStream.rangeClosed(0, (int) steps)
            .mapToDouble(k -> from.add(by.multiply(BigDecimal.valueOf(k))).doubleValue())
            .toArray());
  }

  /** One row or one column of a text; the source is named in messages. */
  public static Coordinates read(String text, String source) {
    return new CoordinateTable(text, source).read(Optional.empty());
  }

  /** The time stamp in each label, or else the one number that varies and is not just a count. */
  public static Coordinates ofLabels(List<String> labels) {
    return new LabelNumbers(labels).read();
  }

  /**
   * The value of {@code at} on the scale of these places. Beside stamps, numbers are seconds after
   * the first.
   */
  public double[] locate(String option) {
    boolean oneTime = stamps.isPresent() && option.matches("\\d\\d:\\d\\d:\\d\\d(\\.\\d++)?");
    Coordinates wanted = oneTime ? read(option, "at") : parse("at", option);
    if (!wanted.areStamps()) {
      double factor = Units.factor(wanted.unit, unit).orElse(Double.NaN);
      if (Double.isNaN(factor) && !wanted.unit.isEmpty() && !unit.isEmpty()) {
        throw new BmtaException(
            String.format(
                "at= is in %s, but the coordinates are in %s. Write both alike.",
                wanted.unit, unit));
      }
      return Double.isNaN(factor)
          ? wanted.values
          : Arrays.stream(wanted.values).map(value -> value * factor).toArray();
    }
    if (!areStamps()) {
      throw new BmtaException(
          "at= holds time stamps, but the coordinates are plain numbers. Write both alike.");
    }
    double shift = stamps.get().secondsTo(wanted.stamps.get());
    return Arrays.stream(wanted.values).map(value -> value + shift).toArray();
  }

  /** What their order and spacing show. They must be distinct. */
  public Timing timing() {
    return new Timing(values, stamps);
  }

  /**
   * The same, but the slices that are copies, and carry a copied coordinate too, lie evenly between
   * their neighbours; at the end, at the last step.
   */
  public Coordinates withCopiesSpread(int[] copies) {
    BitSet stale = new BitSet();
    Arrays.stream(copies).filter(k -> k > 0 && values[k] == values[k - 1]).forEach(stale::set);
    double[] spread = values.clone();
    for (int k : stale.stream().toArray()) {
      int before = stale.previousClearBit(k);
      int after = stale.nextClearBit(k);
      if (after < values.length) {
        spread[k] += (values[after] - values[before]) * (k - before) / (after - before);
      } else if (k > 1) {
        spread[k] = 2 * spread[k - 1] - spread[k - 2];
      }
    }
    String slices = Messages.someSlices(stale.stream().toArray());
    return new Coordinates(spread, unit, note, stamps)
        .noting(
            stale.isEmpty() ? "" : "the copied coordinates of " + slices + " were spread evenly");
  }

  /** Refuses equal coordinates, with the fault of the clock if there seems to be one. */
  public void requireDistinct() {
    try {
      Sampling.of(values, 0);
    } catch (BmtaException e) {
      throw timing()
          .breach()
          .map(fault -> new BmtaException(fault + " " + e.getMessage(), e))
          .orElse(e);
    }
  }
}
