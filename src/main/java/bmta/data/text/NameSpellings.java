package bmta.data.text;

import bmta.core.runtime.Lists;
import bmta.core.runtime.Messages;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The ways in which file names write a number without a point, a sign or a colon. */
public final class NameSpellings {
  private static final Pattern POINT = Pattern.compile("(?<=\\d)[pP](?=\\d)");
  private static final Pattern MINUS =
      Pattern.compile("(?<![\\p{L}\\d])(\\p{L}*?)(?:minus|neg|m|n)(?=\\d)");

  private static final Pattern HOUR =
      Pattern.compile("(?i)(?<![\\d.:])(1[0-2]|0?[1-9]) ?([ap])m(?!\\p{L})");

  /** Each has the days, hours, minutes and seconds as its groups. */
  private static final Pattern[] DURATIONS = {
    // 01d02h30m or 1m30s: two or more parts
    Pattern.compile(
        "(?<![\\d.])(?=\\d++(?:[dhm]|min)_?\\d++[hms])(?:(\\d{1,6})d_?)?(?:(\\d{1,6})h_?)?"
            + "(?:(\\d{1,6})m(?:in)?)?(?:_?(\\d{1,6})s)?(?![\\p{L}\\d])"),
    // 2h30
    Pattern.compile("(?<![\\d.])(?<!\\d[-T ])()(\\d{1,3})h([0-5]\\d)()(?![\\p{L}\\d])"),
    // P1DT30M, of ISO 8601
    Pattern.compile(
        "\\bP(?:(\\d{1,6})D)?T(?=\\d++[HMS.])(?:(\\d{1,6})H)?(?:(\\d{1,6})M)?(?:(\\d{1,6}(?:\\.\\d++)?)S)?\\b"),
    // 1 days 02:30:00, of pandas
    Pattern.compile("\\b(\\d{1,6}) days?,? (\\d\\d?):(\\d\\d):(\\d\\d(?:\\.\\d++)?)")
  };

  private static final Pattern NAMED_MONTH =
      Pattern.compile(
          "(?i)(?<![\\p{L}\\d])(" + Stamp.MONTHS + ")[a-z]{0,6}[-_ ]?((?:19|20)\\d\\d)(?!\\d)");

  /** A dash straight after a letter or digit is a hyphen, not a sign. */
  private static final Pattern NUMBER =
      Pattern.compile("(?:(?<![\\p{L}\\d])-|\\+)?\\d++(?:\\.\\d++)?(?:e[-+][0-2]?\\d(?!\\d))?");

  private static final Pattern BEFORE_NUMBER = Pattern.compile("(?<!\\p{L})\\p{L}++(?=[-+]?\\d)");

  private NameSpellings() {}

  /**
   * Makes numbers equally long and positive, so that h2 sorts before h10 and s_-0.4 before s_-0.2.
   */
  public static String naturalKey(String name) {
    return Numbers.replaced(
        name.toLowerCase(Locale.ROOT),
        NUMBER,
        number ->
            new BigDecimal(number.group())
                .add(new BigDecimal("5e40"))
                .setScale(30, RoundingMode.DOWN)
                .toPlainString());
  }

  /** Sorts items by the {@link #naturalKey} of their names. Those with one key keep their order. */
  public static <T> void sort(List<T> items, List<String> names) {
    Map<T, String> keys = new HashMap<>();
    for (int k = 0; k < items.size(); k++) {
      keys.put(items.get(k), naturalKey(names.get(k)));
    }
    items.sort(Comparator.comparing(keys::get));
  }

  /** A duration in parts becomes seconds, and a month's name with its year becomes 202403. */
  static String asNumbers(String line) {
    String text = line;
    for (Pattern form : DURATIONS) {
      text = Numbers.replaced(text, form, parts -> Messages.number(seconds(parts)) + "s");
    }
    if (!NAMED_MONTH.matcher(text).find() || Stamp.isIn(text)) {
      return text;
    }
    return Numbers.replaced(
        text,
        NAMED_MONTH,
        month -> String.format(Locale.ROOT, "%s%02d", month.group(2), Stamp.month(month.group(1))));
  }

  private static double seconds(Matcher parts) {
    int[] lengths = {Stamp.DAY, Stamp.HOUR, 60, 1};
    return IntStream.range(0, lengths.length)
        .filter(k -> parts.group(k + 1) != null && !parts.group(k + 1).isEmpty())
        .mapToDouble(k -> lengths[k] * Double.parseDouble(parts.group(k + 1)))
        .sum();
  }

  /** Whether a name may have a letter for a point or a sign. */
  static boolean hasLetters(String name) {
    return POINT.matcher(name).find() || MINUS.matcher(name).find();
  }

  /**
   * Names with their numbers written as usual. File names spell 0.25 as {@code 0p25}, and -0.3 as
   * {@code m0.3} where others have {@code p} or no letter.
   */
  public static List<String> spelledOut(List<String> names) {
    List<String> pointed =
        Lists.map(withHours(names), name -> POINT.matcher(asNumbers(name)).replaceAll("."));
    // In t1p1, t1p2, t2p1 and t2p2, the letter counts positions.
    boolean positions =
        names.stream().allMatch(name -> name.matches("(?i).*(?<!\\p{L})t\\d++p\\d++.*"))
            && isCrossed(pointed);
    List<String> spelled = positions ? names : pointed;
    Set<String> tried = new HashSet<>();
    for (String name : spelled) {
      Matcher minus = MINUS.matcher(name);
      if (minus.find()
          && tried.add(minus.group())
          && spelled.stream().anyMatch(other -> isUnsigned(other, minus))) {
        return Lists.map(spelled, each -> withSign(each, minus.group(1)));
      }
    }
    return withSignsApart(spelled);
  }

  /** A name in which the letters after some prefix, which may be empty, are a sign. */
  private static String withSign(String name, String prefix) {
    String word = "(?<![\\p{L}\\d])(" + prefix + ")";
    String signed =
        name.replaceFirst(word + "(?:minus|neg|m|n)(?=\\d)", "$1 -")
            .replaceFirst(word + "(?:plus|pos|p)(?=\\d)", "$1 ");
    return prefix.isEmpty()
        ? signed.replace("_ ", "_")
        : signed.replaceFirst(word + "(?=\\d)", "$1 ");
  }

  /**
   * Sets signs apart from the word before them. In s-0.5 the dash may be a hyphen, but it is a sign
   * if another of the names has the same word without one, as in s0.5.
   */
  private static List<String> withSignsApart(List<String> names) {
    Set<String> dashed = new HashSet<>();
    Set<String> bare = new HashSet<>();
    for (String name : names) {
      for (Matcher word = BEFORE_NUMBER.matcher(name); word.find(); ) {
        (name.charAt(word.end()) == '-' ? dashed : bare).add(word.group());
      }
    }
    dashed.retainAll(bare);
    return Lists.map(
        names,
        name ->
            Numbers.replaced(
                name,
                BEFORE_NUMBER,
                word -> word.group() + (dashed.contains(word.group()) ? " " : "")));
  }

  /** Whether a name has the word before a letter for minus, but with a plain or positive number. */
  private static boolean isUnsigned(String name, Matcher minus) {
    return !name.contains(minus.group())
        && name.matches(
            "(?s).*(?<![\\p{L}\\d])" + minus.group(1) + "[_ ]?(?:plus|pos|p|\\+)?\\d.*");
  }

  private static boolean isCrossed(List<String> names) {
    long before = names.stream().map(name -> name.replaceAll("\\.\\d++", "")).distinct().count();
    Set<String> after =
        new HashSet<>(Lists.map(names, name -> name.replaceAll(".*\\.(\\d++).*", "$1")));
    return before * after.size() == names.size()
        && Spacing.isIndex(after.stream().flatMapToDouble(Numbers::machine).sorted().toArray());
  }

  /** 11am and 1pm become 11h and 13h. */
  private static List<String> withHours(List<String> names) {
    List<String> hours = new ArrayList<>();
    for (String name : names) {
      Matcher hour = HOUR.matcher(name);
      if (!hour.find()) {
        return names;
      }
      int afternoon = hour.group(2).equalsIgnoreCase("p") ? 12 : 0;
      hours.add(hour.replaceFirst((Integer.parseInt(hour.group(1)) % 12 + afternoon) + "h"));
    }
    return hours;
  }
}
