package bmta.data.text;

import bmta.core.runtime.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Rewrites the rarer ways to write a date, a zone or a duration into those that are read. */
final class StampSpellings {
  private static final String ISO_DATE = "(\\d{4}-\\d\\d-\\d\\d)";
  private static final String CLOCK = "(:\\d\\d(?:\\.\\d++)?(?: ?[AaPp][Mm])?)";

  /** In order, each with an example. */
  private static final List<UnaryOperator<String>> RULES = new ArrayList<>();

  static {
    // Oct 27 01:30:00 BST 2024
    add(
        "(?i)\\b("
            + Stamps.MONTH
            + ") {1,2}(\\d\\d?) (\\d\\d:\\d\\d:\\d\\d(?: [a-z]{3,5})?) (\\d{4})\\b",
        "$1 $2 $4 $3");
    // 04Jan2024, and 04/Jan/2024:10:58
    add("(?i)(?<!\\d)(\\d\\d?)/?(" + Stamps.MONTHS + ")/?(\\d{4})(?!\\d):?", "$1 $2 $3 ");
    // Year, month and day with their Chinese or Japanese signs
    add("(\\d{4})\u5e74(\\d\\d?)\u6708(\\d\\d?)\u65e5", "$1-$2-$3");
    // 2024-01-31_10-58, and 2024-01-31 10h58
    add(ISO_DATE + "[T_ ]([01]\\d|2[0-3])[-h]([0-5]\\d)(?![-\\w&&[^_Z]])", "$1T$2:$3");
    // 2024-01-31T10
    add(ISO_DATE + "T(\\d\\d)(?![-\\d:.h_])", "$1T$2:00");
    // GMT+1
    add("\\b((?:GMT|UTC)[+-])(\\d)(?!\\d)", found -> found.group(1) + "0" + found.group(2));
    // 10:58 Pacific Daylight Time
    add(
        CLOCK + " \\(?((?:[A-Z][a-z]++ ){1,3}Time)\\b\\)?",
        found ->
            found.group(1)
                + " "
                + found.group(2).replace("European Standard", "European").replaceAll("[^A-Z]", ""));
    // 10:58 (cest)
    add(
        CLOCK + " ?\\(?([A-Za-z]{3,4})\\b\\)?",
        found -> {
          String zone = found.group(2).toUpperCase(Locale.ROOT);
          return ZoneNames.offset(zone).isPresent() ? found.group(1) + " " + zone : found.group();
        });
  }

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
          "(?i)(?<![\\p{L}\\d])(" + Stamps.MONTHS + ")[a-z]{0,6}[-_ ]?((?:19|20)\\d\\d)(?!\\d)");

  private StampSpellings() {}

  private static void add(String form, String replacement) {
    Pattern pattern = Pattern.compile(form);
    RULES.add(text -> pattern.matcher(text).replaceAll(replacement));
  }

  private static void add(String form, Function<MatchResult, String> replacement) {
    Pattern pattern = Pattern.compile(form);
    RULES.add(text -> replaced(text, pattern, replacement));
  }

  private static String replaced(
      String text, Pattern pattern, Function<MatchResult, String> replacement) {
    StringBuffer changed = new StringBuffer();
    Matcher found = pattern.matcher(text);
    while (found.find()) {
      found.appendReplacement(changed, Matcher.quoteReplacement(replacement.apply(found)));
    }
    return found.appendTail(changed).toString();
  }

  /** A line with its dates and zones as {@link Stamps} finds them. */
  static String usual(String line) {
    String text = line;
    for (UnaryOperator<String> rule : RULES) {
      text = rule.apply(text);
    }
    return text;
  }

  /** A duration in parts becomes seconds, and a month's name with its year becomes 202403. */
  static String asNumbers(String line) {
    String text = line;
    for (Pattern form : DURATIONS) {
      text = replaced(text, form, parts -> Messages.number(seconds(parts)) + "s");
    }
    if (!NAMED_MONTH.matcher(text).find() || new Stamps().extract(text).indexOf(Stamps.MARK) >= 0) {
      return text;
    }
    return replaced(
        text,
        NAMED_MONTH,
        month -> {
          int number = Stamps.MONTHS.indexOf(month.group(1).toLowerCase(Locale.ROOT)) / 4 + 1;
          return month.group(2) + (number < 10 ? "0" : "") + number;
        });
  }

  private static double seconds(MatchResult parts) {
    int[] lengths = {Stamp.DAY, Stamp.HOUR, 60, 1};
    return IntStream.range(0, lengths.length)
        .filter(k -> parts.group(k + 1) != null && !parts.group(k + 1).isEmpty())
        .mapToDouble(k -> lengths[k] * Double.parseDouble(parts.group(k + 1)))
        .sum();
  }
}
