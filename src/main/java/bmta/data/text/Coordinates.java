package bmta.data.text;

import bmta.core.runtime.Limits;
import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.io.File;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Places along the axis: numbers, or time stamps as seconds after the first of them. */
public final class Coordinates {
  private static final Pattern RANGE =
      Pattern.compile("([^:\\s;]++)\\s*+:\\s*+([^:\\s;]++)\\s*+:\\s*+([^:\\s;]++)");
  private static final Pattern UNIT =
      Pattern.compile("(?i)[num\\u00B5]?s|sec|min|h|hr|d|[num\\u00B5c]?m");
  private static final Pattern IN_LABEL =
      Pattern.compile(
          Stamps.MARKER + "|(?:(?<![\\p{L}\\d])-)?\\d++(?:[.,]\\d++)?(?:[eE][+-]?\\d++)?");

  private static final Pattern COMPACT_DATE =
      Pattern.compile("(?:19|20)\\d\\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\\d|3[01])");

  private static final Pattern COMPACT_TIME =
      Pattern.compile("^(?:[01]\\d|2[0-3])[0-5]\\d[0-5]\\d$");

  /** Fewer numbers look like times of day too often by chance. */
  private static final int FEWEST_CLOCK_TIMES = 4;

  /** The places. */
  public final double[] values;

  /** The time stamp of place 0; absent for plain numbers. */
  private final Optional<Stamps.Series> stamps;

  private Coordinates(double[] values, Optional<Stamps.Series> stamps) {
    this.values = values;
    this.stamps = stamps;
  }

  /** Plain numbers. */
  public static Coordinates of(double[] values) {
    return new Coordinates(values, Optional.empty());
  }

  private static Coordinates of(Stamps.Series series) {
    return new Coordinates(
        Arrays.stream(series.seconds)
            .mapToDouble(stamp -> stamp.subtract(series.seconds[0]).doubleValue())
            .toArray(),
        Optional.of(series));
  }

  /** Numbers from text. If every one is a valid date such as 20240131, they are dates. */
  private static Coordinates typed(double[] values) {
    if (!Arrays.stream(values)
        .allMatch(value -> COMPACT_DATE.matcher(Messages.number(value)).matches())) {
      return of(values);
    }
    return read(
        Arrays.stream(values)
            .mapToObj(value -> Messages.number(value).replaceFirst("(....)(..)(..)", "$1-$2-$3"))
            .collect(Collectors.joining("\n")),
        "The dates");
  }

  /** Whether these are time stamps, so that the unit is the second. */
  public boolean areStamps() {
    return stamps.isPresent();
  }

  /** The value of an option: a file, {@code start:step:end}, or a list. */
  public static Coordinates parse(String key, String option) {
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
    if (new Stamps().extract(text).matches("[-+.,;\\d\\seEdD\\uE000]*+")
        && !new File(option).isFile()) {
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
          key
              + "="
              + Messages.quoted(option)
              + " is no list of numbers or time stamps, and there is no such file.");
    }
    return read(TextFiles.read(file), file.toString());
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
    Stamps stamps = new Stamps();
    Cells cells = new Cells(text, source, Optional.of(stamps));
    int[] columns = cells.valueColumns();
    Limits.checkCount(Math.max(cells.rows.size(), cells.width()), source);
    if (cells.rows.size() == 1) {
      List<String> row = Arrays.asList(cells.rows.get(0)).subList(columns[0], cells.width());
      return row.stream().allMatch(Stamps::isMarker)
          ? of(stamps.series(row))
          : finite(
              IntStream.range(columns[0], cells.width())
                  .mapToDouble(c -> cells.number(0, c))
                  .toArray(),
              cells);
    }
    int[] candidates =
        Arrays.stream(columns)
            .filter(c -> holdsStamps(cells, c) || !Cells.isIndex(cells.numbers(c)))
            .toArray();
    if (candidates.length > 1) {
      throw cells.error(
          "has "
              + candidates.length
              + " columns that could be the coordinates. Keep one, besides an index.");
    }
    int column = candidates.length == 1 ? candidates[0] : columns[columns.length - 1];
    if (column + 1 < cells.width()) {
      checkUnits(cells.column(column + 1), source);
    }
    return holdsStamps(cells, column)
        ? of(stamps.series(cells.column(column)))
        : finite(cells.numbers(column), cells);
  }

  private static boolean holdsStamps(Cells cells, int column) {
    List<String> all = cells.column(column);
    OptionalInt other =
        IntStream.range(0, all.size()).filter(row -> !Stamps.isMarker(all.get(row))).findFirst();
    if (other.isPresent() && all.stream().anyMatch(Stamps::isMarker)) {
      throw cells.error(
          "has no time stamp for coordinate "
              + (other.getAsInt() + 1)
              + ". Write it like the others.");
    }
    return !other.isPresent();
  }

  private static Coordinates finite(double[] values, Cells cells) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw cells.error(
            "has no finite number for coordinate "
                + (i + 1)
                + ". Give one for every slice, missing ones too.");
      }
    }
    return typed(values);
  }

  private static void checkUnits(List<String> following, String source) {
    List<String> units =
        following.stream()
            .filter(word -> UNIT.matcher(word).matches())
            .distinct()
            .collect(Collectors.toList());
    if (units.size() > 1) {
      throw new BmtaException(
          source
              + " mixes the units "
              + units.get(0)
              + " and "
              + units.get(1)
              + ". Use one unit throughout.");
    }
  }

  /** The time stamp in each label, or else the one number that varies and is not just a count. */
  public static Coordinates ofLabels(List<String> labels) {
    Stamps stamps = new Stamps();
    List<List<String>> found = new ArrayList<>();
    List<List<String>> units = new ArrayList<>();
    for (String label : Numbers.withSignsApart(labels)) {
      String line = stamps.extract(Numbers.plain(label).replace(Stamps.MARK, ' '));
      List<String> values = new ArrayList<>();
      List<String> words = new ArrayList<>();
      for (Matcher value = IN_LABEL.matcher(line); value.find(); ) {
        values.add(value.group().replace(',', '.'));
        words.add(line.substring(value.end()).trim().split("\\P{L}", 2)[0]);
      }
      if (values.isEmpty() || (!found.isEmpty() && values.size() != found.get(0).size())) {
        throw new BmtaException(
            "The label of slice "
                + (found.size() + 1)
                + ", "
                + Messages.quoted(label)
                + ", has no number or time stamp like the others. Label every slice alike, or give coordinates= a list.");
      }
      found.add(values);
      units.add(words);
    }
    IntFunction<List<String>> field =
        k -> found.stream().map(values -> values.get(k)).collect(Collectors.toList());
    int[] varying =
        IntStream.range(0, found.get(0).size())
            .filter(k -> labels.size() == 1 || new HashSet<>(field.apply(k)).size() > 1)
            .toArray();
    for (int k : varying) {
      if (field.apply(k).stream().allMatch(Stamps::isMarker)) {
        return of(stamps.series(field.apply(k)));
      }
    }
    IntFunction<double[]> numbers =
        k ->
            field.apply(k).stream()
                .mapToDouble(cell -> Numbers.parse(cell, '.').orElse(Double.NaN))
                .toArray();
    int[] telling = Arrays.stream(varying).filter(k -> !Cells.isIndex(numbers.apply(k))).toArray();
    if (telling.length > 1 || varying.length == 0) {
      throw new BmtaException(
          "In labels such as "
              + Messages.quoted(labels.get(0))
              + ", "
              + (varying.length == 0 ? "no number varies" : "several numbers vary")
              + ". Give coordinates= a list or a file.");
    }
    int chosen = telling.length == 1 ? telling[0] : varying[varying.length - 1];
    checkUnits(
        units.stream().map(words -> words.get(chosen)).collect(Collectors.toList()),
        "The series of labels");
    return asClockTimes(field.apply(chosen)).orElseGet(() -> typed(numbers.apply(chosen)));
  }

  /** Names such as img_115900 are times of day if that spaces them more evenly than as numbers. */
  private static Optional<Coordinates> asClockTimes(List<String> digits) {
    if (digits.size() < FEWEST_CLOCK_TIMES
        || !digits.stream().allMatch(COMPACT_TIME.asPredicate())) {
      return Optional.empty();
    }
    double[] plain = digits.stream().mapToDouble(Double::parseDouble).toArray();
    return Optional.of(
            read(
                digits.stream()
                    .map(time -> time.replaceFirst("(..)(..)(..)", "$1:$2:$3"))
                    .collect(Collectors.joining("\n")),
                "The times"))
        .filter(times -> unevenness(times.values) < unevenness(plain));
  }

  /** The longest step over the shortest. */
  private static double unevenness(double[] places) {
    DoubleSummaryStatistics steps =
        IntStream.range(1, places.length)
            .mapToDouble(i -> Math.abs(places[i] - places[i - 1]))
            .summaryStatistics();
    return steps.getMax() / steps.getMin();
  }

  /**
   * The value of {@code at} on the scale of these places. Beside stamps, numbers are seconds after
   * the first.
   */
  public double[] locate(String option) {
    boolean oneTime = stamps.isPresent() && option.matches("\\d\\d:\\d\\d:\\d\\d(\\.\\d++)?");
    Coordinates wanted = oneTime ? read(option, "at") : parse("at", option);
    if (!wanted.areStamps()) {
      return wanted.values;
    }
    double shift =
        stamps
            .orElseThrow(
                () ->
                    new BmtaException(
                        "at= holds time stamps, but the coordinates are plain numbers. Write both alike."))
            .secondsTo(wanted.stamps.get());
    return Arrays.stream(wanted.values).map(value -> value + shift).toArray();
  }

  /** What their order and spacing show. They must be distinct. */
  public Timing timing() {
    return new Timing(values, areStamps());
  }
}
