package bmta.data.text;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The coordinates in slice labels and file names. */
public final class LabelNumbers {
  private static final Pattern VALUE =
      Pattern.compile(
          Stamps.MARKER + "|(?:(?<![\\p{L}\\d])-)?\\d++(?:[.,]\\d++)?(?:[eE][+-]?\\d++)?");

  /** How ImageJ and Bio-Formats count planes, as in {@code t:3/8}. */
  private static final Pattern COUNTER = Pattern.compile("(?<!\\p{L})[czt]:\\d++/\\d++");

  private static final Pattern POINT = Pattern.compile("(?<=\\d)[pP](?=\\d)");
  private static final Pattern MINUS =
      Pattern.compile("(?<![\\p{L}\\d])(\\p{L}*?)(?:minus|neg|m|n)(?=\\d)");

  /** As in 01d02h30m or 1m30s: two or more parts. */
  private static final Pattern DURATION =
      Pattern.compile(
          "(?<![\\d.])(?=\\d++(?:[dhm]|min)_?\\d++[hms])(?:(\\d{1,6})d_?)?(?:(\\d{1,6})h_?)?"
              + "(?:(\\d{1,6})m(?:in)?)?(?:_?(\\d{1,6})s)?(?![\\p{L}\\d])");

  private static final Pattern NAMED_MONTH =
      Pattern.compile(
          "(?i)(?<![\\p{L}\\d])(" + Stamps.MONTHS + ")[a-z]{0,6}[-_ ]?((?:19|20)\\d\\d)(?!\\d)");

  private final List<String> labels;
  private final Stamps stamps = new Stamps();

  /** By label: its numbers and stamps, and the word after each. */
  private final List<List<String>> values = new ArrayList<>();

  private final List<List<String>> words = new ArrayList<>();

  LabelNumbers(List<String> labels) {
    this.labels = labels;
    List<String> spelled = spelledOut(labels);
    for (int i = 0; i < labels.size(); i++) {
      String bare = COUNTER.matcher(Numbers.plain(spelled.get(i))).replaceAll("0");
      String line = stamps.extract(bare.replace(Stamps.MARK, ' '));
      List<String> own = new ArrayList<>();
      List<String> after = new ArrayList<>();
      for (Matcher value = VALUE.matcher(line); value.find(); ) {
        own.add(value.group().replace(',', '.'));
        after.add(line.substring(value.end()).trim().split("\\P{L}", 2)[0]);
      }
      if (own.isEmpty() || (i > 0 && own.size() != values.get(0).size())) {
        throw new BmtaException(
            "The label of slice "
                + (i + 1)
                + ", "
                + Messages.quoted(labels.get(i))
                + ", has no number or time stamp like the others. Label every slice alike, or give coordinates= a list.");
      }
      values.add(own);
      words.add(after);
    }
  }

  /**
   * Names with their numbers written as usual. File names spell 0.25 as {@code 0p25}, and -0.3 as
   * {@code m0.3} where others have {@code p} or no letter.
   */
  public static List<String> spelledOut(List<String> names) {
    List<String> pointed =
        names.stream()
            .map(LabelNumbers::withPlainTimes)
            .map(name -> POINT.matcher(name).replaceAll("."))
            .collect(Collectors.toList());
    // In t1p1, t1p2, t2p1 and t2p2, the letter counts positions.
    boolean positions =
        names.stream().allMatch(name -> name.matches("(?i).*(?<!\\p{L})t\\d++p\\d++.*"))
            && isCrossed(pointed);
    List<String> spelled = positions ? names : pointed;
    Optional<Matcher> minus =
        spelled.stream()
            .map(MINUS::matcher)
            .filter(Matcher::find)
            .filter(found -> spelled.stream().anyMatch(name -> !name.contains(found.group())))
            .findFirst();
    if (!minus.isPresent()) {
      return Numbers.withSignsApart(spelled);
    }
    String word = "(?<![\\p{L}\\d])(" + minus.get().group(1) + ")";
    return spelled.stream()
        .map(
            name ->
                name.replaceFirst(word + "(?:minus|neg|m|n)(?=\\d)", "$1 -")
                    .replaceFirst(word + "(?:plus|pos|p)(?=\\d)", "$1 "))
        .map(
            name ->
                minus.get().group(1).isEmpty()
                    ? name.replace("_ ", "_")
                    : name.replaceFirst(word + "(?=\\d)", "$1 "))
        .collect(Collectors.toList());
  }

  /** A duration in parts becomes seconds, and a month's name with its year becomes 202403. */
  private static String withPlainTimes(String name) {
    Matcher duration = DURATION.matcher(name);
    if (duration.find()) {
      int[] lengths = {86_400, 3600, 60, 1};
      long seconds =
          IntStream.range(0, lengths.length)
              .filter(k -> duration.group(k + 1) != null)
              .mapToLong(k -> lengths[k] * Long.parseLong(duration.group(k + 1)))
              .sum();
      return duration.replaceFirst(seconds + "s");
    }
    Matcher month = NAMED_MONTH.matcher(name);
    if (!month.find() || new Stamps().extract(name).indexOf(Stamps.MARK) >= 0) {
      return name;
    }
    int number = Stamps.MONTHS.indexOf(month.group(1).toLowerCase(Locale.ROOT)) / 4 + 1;
    return month.replaceFirst(month.group(2) + (number < 10 ? "0" : "") + number);
  }

  private static boolean isCrossed(List<String> names) {
    long before = names.stream().map(name -> name.replaceAll("\\.\\d++", "")).distinct().count();
    List<String> after =
        names.stream()
            .map(name -> name.replaceAll(".*\\.(\\d++).*", "$1"))
            .distinct()
            .collect(Collectors.toList());
    return before * after.size() == names.size()
        && Cells.isIndex(after.stream().flatMapToDouble(Numbers::machine).sorted().toArray());
  }

  private List<String> field(int k) {
    return values.stream().map(own -> own.get(k)).collect(Collectors.toList());
  }

  private double[] numbers(int k) {
    return field(k).stream()
        .mapToDouble(cell -> Numbers.parse(cell, '.').orElse(Double.NaN))
        .toArray();
  }

  /** The time stamp in each label, or else the one number that varies and is not just a count. */
  Coordinates read() {
    int[] varying =
        IntStream.range(0, values.get(0).size())
            .filter(
                k ->
                    labels.size() == 1
                        || field(k).stream().map(stamps::text).distinct().count() > 1)
            .toArray();
    for (int k : varying) {
      if (field(k).stream().allMatch(Stamps::isMarker)) {
        return Coordinates.of(stamps.series(withClock(k)));
      }
    }
    int[] telling = Arrays.stream(varying).filter(k -> !Cells.isIndex(numbers(k))).toArray();
    Optional<Coordinates> date = telling.length > 0 ? splitDate(telling) : Optional.empty();
    if (date.isPresent()) {
      return date.get();
    }
    if (telling.length > 1 || varying.length == 0) {
      throw refusal(varying.length == 0 ? "no number varies" : "several numbers vary");
    }
    int chosen = telling.length == 1 ? telling[0] : varying[varying.length - 1];
    List<String> units =
        words.stream()
            .map(own -> Units.symbol(own.get(chosen)).orElse(""))
            .collect(Collectors.toList());
    Coordinates plain = Coordinates.withUnits(numbers(chosen), units, "The series of labels");
    boolean hours = plain.unit.isEmpty() || plain.unit.equals("h");
    Coordinates found = hours ? CompactDates.read(field(chosen), true).orElse(plain) : plain;
    boolean spelled =
        labels.stream()
            .anyMatch(label -> POINT.matcher(label).find() || MINUS.matcher(label).find());
    boolean changed =
        IntStream.range(0, labels.size())
            .anyMatch(i -> !labels.get(i).contains(values.get(i).get(chosen)));
    return spelled && changed
        ? found.noting("'" + labels.get(0) + "' lies at " + Messages.number(found.values[0]))
        : found;
  }

  /** The stamps of a field; if they are dates before a time such as 0930, with that time. */
  private List<String> withClock(int k) {
    boolean timed =
        k + 1 < values.get(0).size()
            && values.stream()
                .allMatch(
                    own -> stamps.isDate(own.get(k)) && own.get(k + 1).matches(CompactDates.CLOCK))
            && !Cells.isIndex(numbers(k + 1));
    return timed
        ? values.stream()
            .map(own -> stamps.joined(own.get(k), CompactDates.withColons(own.get(k + 1))))
            .collect(Collectors.toList())
        : field(k);
  }

  private BmtaException refusal(String cause) {
    boolean counter = COUNTER.matcher(labels.get(0)).find();
    return new BmtaException(
        "In labels such as "
            + Messages.quoted(labels.get(0))
            + (counter
                ? ", the numbers only count the planes. Give coordinates=metadata, "
                : ", " + cause + ". Give coordinates= ")
            + "a list or a file.");
  }

  /** A date in pieces, such as 2024_03_15 or 20240315_0930, that takes in all that varies. */
  private Optional<Coordinates> splitDate(int[] telling) {
    int end = telling[telling.length - 1] + 1;
    for (int first = telling[0]; first >= 0; first--) {
      int from = first;
      List<String> digits =
          values.stream()
              .map(own -> String.join("", own.subList(from, end)))
              .collect(Collectors.toList());
      if (end - from < 2
          || values.get(0).get(from).length() < 4
          || new HashSet<>(digits).size() < digits.size()) {
        continue;
      }
      if (digits.stream().allMatch(text -> text.matches(CompactDates.YEAR_AND_MONTH))
          && telling.length > 1) {
        return Optional.of(CompactDates.months(digits));
      }
      // After a date that stays the same, digits may count frames as well as tell the time.
      boolean countsOn = telling.length == 1 && values.get(0).get(from).length() >= 8;
      if (!countsOn && digits.stream().allMatch(text -> text.matches(CompactDates.DATE))) {
        return CompactDates.read(digits, false);
      }
    }
    return Optional.empty();
  }

  /** The coordinates of labels, if they have any and those are distinct. */
  public static Optional<Coordinates> find(List<String> labels) {
    try {
      return Optional.of(new LabelNumbers(labels).read())
          .filter(found -> Arrays.stream(found.values).allMatch(Double::isFinite))
          .filter(found -> Arrays.stream(found.values).distinct().count() == labels.size());
    } catch (BmtaException e) {
      return Optional.empty();
    }
  }

  /** What to tell a user who takes slices for evenly spaced, if their labels say otherwise. */
  public static Optional<String> hint(List<String> labels) {
    return find(labels)
        .filter(found -> labels.size() > 2 && CompactDates.unevenness(found.values) > 1.4)
        .map(
            found ->
                "The slices count as evenly spaced, but in their names "
                    + absent(found.values).orElse("the numbers or times are not")
                    + ". To place them by their names, use coordinates=labels; at=regular then inserts those that are absent.");
  }

  private static Optional<String> absent(double[] numbers) {
    double[] steps =
        IntStream.range(1, numbers.length).mapToDouble(i -> numbers[i] - numbers[i - 1]).toArray();
    if (!Arrays.stream(steps).allMatch(step -> step >= 1 && step == Math.rint(step))
        || Arrays.stream(steps).noneMatch(step -> step == 1)) {
      return Optional.empty();
    }
    return Optional.of(
        IntStream.range(0, steps.length)
            .filter(i -> steps[i] > 1)
            .limit(5)
            .mapToObj(
                i ->
                    Messages.number(numbers[i] + 1)
                        + (steps[i] > 2 ? " to " + Messages.number(numbers[i + 1] - 1) : ""))
            .collect(Collectors.joining(", ", "the numbers ", " are absent")));
  }
}
