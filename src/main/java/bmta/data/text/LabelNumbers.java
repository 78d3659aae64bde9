package bmta.data.text;

import bmta.core.runtime.Lists;
import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The coordinates in slice labels and file names. */
public final class LabelNumbers {
  /** Stands in the place of a time stamp while the numbers of a label are found. */
  private static final String STAMP = "\uE000";

  private static final Pattern VALUE =
      Pattern.compile(STAMP + "|(?:(?<![\\p{L}\\d])-)?\\d++(?:[.,]\\d++)?(?:[eE][+-]?\\d++)?");

  /** How ImageJ and Bio-Formats count planes, as in {@code t:3/8}. */
  private static final Pattern COUNTER = Pattern.compile("(?<!\\p{L})[czt]:\\d++/\\d++");

  private final List<String> labels;

  /** By their text. */
  private final Map<String, Stamp> stamps = new HashMap<>();

  /** By label: its numbers and stamps, and the word after each. */
  private final List<List<String>> values = new ArrayList<>();

  private final List<List<String>> words = new ArrayList<>();

  LabelNumbers(List<String> labels) {
    this.labels = labels;
    List<String> spelled = NameSpellings.spelledOut(labels);
    for (int i = 0; i < labels.size(); i++) {
      String bare = COUNTER.matcher(Numbers.plain(spelled.get(i))).replaceAll("0");
      Deque<Stamp> found = new ArrayDeque<>();
      String line =
          Stamp.replaceAll(bare.replace(STAMP, " "), stamp -> found.add(stamp) ? STAMP : "");
      found.forEach(stamp -> stamps.put(stamp.text, stamp));
      List<String> own = new ArrayList<>();
      List<String> after = new ArrayList<>();
      for (Matcher value = VALUE.matcher(line); value.find(); ) {
        own.add(
            value.group().equals(STAMP) ? found.remove().text : value.group().replace(',', '.'));
        after.add(line.substring(value.end()).trim().split("\\P{L}", 2)[0]);
      }
      if (own.isEmpty() || (i > 0 && own.size() != values.get(0).size())) {
        throw new BmtaException(
            String.format(
                "The label of slice %s, %s, has no number or time stamp like the others. Label every slice alike, or give coordinates= a list.",
                i + 1, Messages.quoted(labels.get(i))));
      }
      values.add(own);
      words.add(after);
    }
  }

  private List<String> field(int k) {
    return Lists.map(values, own -> own.get(k));
  }

  private double[] numbers(int k) {
    return field(k).stream().mapToDouble(Numbers::machineOrNan).toArray();
  }

  /** The time stamp in each label, or else the one number that varies and is not just a count. */
  Coordinates read() {
    int[] varying =
        IntStream.range(0, values.get(0).size())
            .filter(k -> labels.size() == 1 || field(k).stream().distinct().count() > 1)
            .toArray();
    for (int k : varying) {
      if (field(k).stream().allMatch(stamps::containsKey)) {
        return StampSeries.coordinates(withClock(k));
      }
    }
    int[] candidates = Arrays.stream(varying).filter(k -> !Spacing.isIndex(numbers(k))).toArray();
    Optional<Coordinates> date = candidates.length > 0 ? splitDate(candidates) : Optional.empty();
    if (date.isPresent()) {
      return date.get();
    }
    if (candidates.length > 1 || varying.length == 0) {
      throw refusal(varying.length == 0 ? "no number varies" : "several numbers vary");
    }
    int chosen = candidates.length == 1 ? candidates[0] : varying[varying.length - 1];
    List<String> units = Lists.map(words, own -> Units.symbol(own.get(chosen)).orElse(""));
    Coordinates plain = Coordinates.withUnits(numbers(chosen), units, "The series of labels");
    boolean hours = plain.unit.isEmpty() || plain.unit.equals("h");
    Coordinates found = hours ? CompactDates.read(field(chosen), true).orElse(plain) : plain;
    boolean spelled = labels.stream().anyMatch(NameSpellings::hasLetters);
    boolean changed =
        IntStream.range(0, labels.size())
            .anyMatch(i -> !labels.get(i).contains(values.get(i).get(chosen)));
    return spelled && changed
        ? found.noting("'" + labels.get(0) + "' lies at " + Messages.number(found.values[0]))
        : found;
  }

  /** The stamps of a field; if they are dates before a time such as 0930, with that time. */
  private List<Stamp> withClock(int k) {
    List<Stamp> dates = Lists.map(field(k), stamps::get);
    boolean timed =
        k + 1 < values.get(0).size()
            && dates.stream().allMatch(date -> date.time.isEmpty())
            && field(k + 1).stream().allMatch(digits -> digits.matches(CompactDates.CLOCK))
            && !Spacing.isIndex(numbers(k + 1));
    for (int i = 0; timed && i < dates.size(); i++) {
      String time = CompactDates.withColons(values.get(i).get(k + 1));
      dates.set(i, Stamp.of(dates.get(i).text + " " + time).orElse(dates.get(i)));
    }
    return dates;
  }

  private BmtaException refusal(String cause) {
    String advice =
        COUNTER.matcher(labels.get(0)).find()
            ? "the numbers only count the planes. Give coordinates=metadata,"
            : cause + ". Give coordinates=";
    return new BmtaException(
        "In labels such as "
            + Messages.quoted(labels.get(0))
            + ", "
            + advice
            + " a list or a file.");
  }

  /** A date in pieces, such as 2024_03_15 or 20240315_0930, that takes in all that varies. */
  private Optional<Coordinates> splitDate(int[] candidates) {
    int end = candidates[candidates.length - 1] + 1;
    for (int first = candidates[0]; first >= 0; first--) {
      int from = first;
      List<String> digits = joined(from, end);
      if (end - from < 2
          || values.get(0).get(from).length() < 4
          || new HashSet<>(digits).size() < digits.size()) {
        continue;
      }
      if (digits.stream().allMatch(text -> text.matches(CompactDates.YEAR_AND_MONTH))
          && candidates.length > 1) {
        return Optional.of(CompactDates.months(digits));
      }
      // After a date that stays the same, digits may count frames as well as tell the time.
      boolean countsOn = candidates.length == 1 && values.get(0).get(from).length() >= 8;
      if (!countsOn
          && digits.stream().allMatch(text -> CompactDates.Form.DATE.stamp(text).isPresent())) {
        return CompactDates.read(digits, false);
      }
    }
    return candidates.length > 1 ? splitShortForm(candidates[0], end) : Optional.empty();
  }

  /** The same for 231231_2300 or 10-58-00. Pieces that stay the same may come first. */
  private Optional<Coordinates> splitShortForm(int firstVarying, int end) {
    int last = Math.min(end + 1, values.get(0).size());
    for (int to = last; to >= end; to--) {
      for (int from = Math.max(0, firstVarying - 2); from <= firstVarying; from++) {
        List<String> digits = joined(from, to);
        Optional<Coordinates> found =
            digits.get(0).length() >= 6 ? CompactDates.read(digits, true) : Optional.empty();
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  private List<String> joined(int from, int to) {
    return Lists.map(values, own -> String.join("", own.subList(from, to)));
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
        .filter(found -> labels.size() > 2 && Spacing.unevenness(found.values) > 1.4)
        .map(
            found ->
                "The slices count as evenly spaced, but in their names "
                    + absent(found.values)
                    + ". To place them by their names, use coordinates=labels; at=regular then inserts those that are absent.");
  }

  private static String absent(double[] numbers) {
    double[] steps = Spacing.steps(numbers);
    if (!Arrays.stream(steps).allMatch(step -> step >= 1 && step == Math.rint(step))
        || Arrays.stream(steps).noneMatch(step -> step == 1)) {
      return "the numbers or times are not";
    }
    List<String> runs = new ArrayList<>();
    for (int i = 0; i < steps.length && runs.size() < 5; i++) {
      if (steps[i] > 1) {
        String end = steps[i] > 2 ? " to " + Messages.number(numbers[i + 1] - 1) : "";
        runs.add(Messages.number(numbers[i] + 1) + end);
      }
    }
    return "the numbers " + String.join(", ", runs) + " are absent";
  }
}
