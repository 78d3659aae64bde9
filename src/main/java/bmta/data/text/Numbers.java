package bmta.data.text;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Single numbers, whatever the locale. */
public final class Numbers {
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eEdD][+-]?\\d++)?");
  private static final Pattern SPECIAL =
      Pattern.compile("(?i)[+-]?(?:nan|inf|infinity)|n/?a|#n/a|null");
  private static final Pattern WITH_MARKS =
      Pattern.compile("[+-]?[.,]?\\d[\\d.,]*+(?:[eEdD][+-]?\\d++)?");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([.,])\\d{3}(?:\\1\\d{3}){0,6}(?:(?!\\1)[.,]\\d*+)?");
  private static final Pattern THREE_PLACES = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final double[] TENS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private Numbers() {}

  /** Replaces the typographic forms of minus and space, and drops invisible characters. */
  public static String plain(String text) {
    // Nearly all lines are plain already, and patterns would take most of the time to read them.
    int at = 0;
    while (at < text.length() && isOrdinary(text.charAt(at))) {
      at++;
    }
    if (at == text.length()) {
      return text;
    }
    return text.replaceAll(
            "[\\uFEFF\\u200B-\\u200F\\u001A]|(?<=\\d)[\\u00A0\\u202F\\u2009'\\u2019](?=\\d{3}(?!\\d))",
            "")
        .replaceAll("[\\u2010-\\u2015\\u2212]", "-")
        .replaceAll("[\\u00A0\\u2000-\\u200A\\u202F\\u3000]", " ");
  }

  private static boolean isOrdinary(char next) {
    return next <= '~' && next != '\'' && next != '\u001A';
  }

  /** The value of an option. A lone comma is a decimal mark, unless it could group thousands. */
  public static double option(String key, String text) {
    String cell = plain(text).trim();
    if (cell.contains(",") && couldGroup(cell)) {
      throw new BmtaException(
          key + "=" + cell + " is ambiguous. Write it with a decimal point, or with no separator.");
    }
    double value =
        parse(cell, cell.contains(",") && !cell.contains(".") ? ',' : '.').orElse(Double.NaN);
    if (!Double.isFinite(value)) {
      throw new BmtaException(key + " must be a number, but is " + Messages.quoted(text) + ".");
    }
    return value;
  }

  /** The value of an option that is a whole number. */
  public static long whole(String key, String text) {
    double value = option(key, text);
    if (value != Math.rint(value) || Math.abs(value) > 1e15) {
      throw new BmtaException(
          key
              + " must be a whole number of at most 15 digits, but is "
              + Messages.quoted(text)
              + ".");
    }
    return (long) value;
  }

  /** The value of an option that counts from 1 up to a limit. */
  public static int count(String key, String text, int limit) {
    long value = whole(key, text);
    if (value < 1 || value > limit) {
      throw new BmtaException(
          key + " must lie between 1 and the limit of " + limit + ", but is " + value + ".");
    }
    return (int) value;
  }

  /** The value of text that a program wrote, with a decimal point; none if it is no number. */
  public static DoubleStream machine(String text) {
    OptionalDouble value = text.contains(",") ? OptionalDouble.empty() : parse(text.trim(), '.');
    return value.isPresent() ? DoubleStream.of(value.getAsDouble()) : DoubleStream.empty();
  }

  /** The same, with NaN for no number. */
  public static double machineOrNan(String text) {
    return text.contains(",") ? Double.NaN : parse(text.trim(), '.').orElse(Double.NaN);
  }

  /** Whether a word is a number as programs write it, with a point and perhaps an exponent. */
  public static boolean isPlain(String word) {
    return PLAIN.matcher(word).matches();
  }

  /** Whether a cell is a number with one decimal mark or the other. */
  static boolean isNumeric(String cell) {
    return WITH_MARKS.matcher(cell).matches() || SPECIAL.matcher(cell).matches();
  }

  /** Whether the one mark in a cell could as well separate thousands, as in 1,234. */
  static boolean couldGroup(String cell) {
    return THREE_PLACES.matcher(cell).matches();
  }

  /** A text with something else in the place of each match of a pattern. */
  static String replaced(String text, Pattern pattern, Function<Matcher, String> replacement) {
    StringBuffer changed = new StringBuffer();
    Matcher found = pattern.matcher(text);
    while (found.find()) {
      found.appendReplacement(changed, Matcher.quoteReplacement(replacement.apply(found)));
    }
    return found.appendTail(changed).toString();
  }

  /**
   * The value of a cell that is only digits, with at most a minus and a decimal mark, as nearly all
   * are; else NaN. Up to 15 digits and a power of ten are exact as doubles, so their quotient is
   * rounded correctly.
   */
  static double simple(String cell, char decimalMark) {
    boolean negative = cell.startsWith("-");
    long whole = 0;
    int digits = 0;
    int beforeMark = -1;
    for (int at = negative ? 1 : 0; at < cell.length(); at++) {
      char next = cell.charAt(at);
      if (next >= '0' && next <= '9') {
        whole = 10 * whole + (next - '0');
        digits++;
      } else if (next == decimalMark && beforeMark < 0) {
        beforeMark = digits;
      } else {
        return Double.NaN;
      }
    }
    if (digits == 0 || digits >= TENS.length) {
      return digits == 0 ? Double.NaN : Double.parseDouble(cell.replace(',', '.'));
    }
    double value = whole / TENS[beforeMark < 0 ? 0 : digits - beforeMark];
    return negative ? -value : value;
  }

  /** A cell's value, given the decimal mark; the other mark may group thousands. */
  static OptionalDouble parse(String cell, char decimalMark) {
    double simple = simple(cell, decimalMark);
    if (!Double.isNaN(simple)) {
      return OptionalDouble.of(simple);
    }
    char groupMark = decimalMark == '.' ? ',' : '.';
    String text = cell;
    if (text.indexOf(groupMark) >= 0) {
      Matcher grouped = GROUPED.matcher(text);
      if (!grouped.matches() || grouped.group(1).charAt(0) != groupMark) {
        return OptionalDouble.empty();
      }
      text = text.replace(String.valueOf(groupMark), "");
    }
    text = text.replace(',', '.');
    if (PLAIN.matcher(text).matches()) {
      return OptionalDouble.of(Double.parseDouble(text.replace('d', 'e').replace('D', 'e')));
    }
    if (!SPECIAL.matcher(text).matches()) {
      return OptionalDouble.empty();
    }
    double infinity = text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    return OptionalDouble.of(text.toLowerCase(Locale.ROOT).contains("inf") ? infinity : Double.NaN);
  }
}
