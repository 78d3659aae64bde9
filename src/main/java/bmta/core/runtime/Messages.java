package bmta.core.runtime;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.StringJoiner;

/** Numbers and names as messages, reports and macros spell them, in any locale. */
public final class Messages {
  private static final int QUOTED_LENGTH = 60;
  private static final int LISTED_LENGTH = 80;

  private Messages() {}

  /** The shortest text that reads back as the same number. */
  public static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** A number rounded to some significant digits. */
  public static String rounded(double value, int digits) {
    return number(
        Double.isFinite(value)
            ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
            : value);
  }

  /** An enum constant as an option's value. */
  public static String name(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Text from the user, on one line and short enough for a message. */
  public static String quoted(String text) {
    String start = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
    return "\"" + start.replaceAll("\\p{Cntrl}", " ") + "\"";
  }

  /** Rising indices from 0 as a list of slices from 1, such as {@code 1,4-6,10-40:5}. */
  public static String slices(int[] indices) {
    StringJoiner list = new StringJoiner(",");
    int start = 0;
    while (start < indices.length) {
      int step = start + 1 < indices.length ? indices[start + 1] - indices[start] : 1;
      int end = start;
      while (end + 1 < indices.length && indices[end + 1] - indices[end] == step) {
        end++;
      }
      if (end - start < (step == 1 ? 1 : 4)) {
        end = start;
      }
      String range = end == start ? "" : "-" + (indices[end] + 1) + (step == 1 ? "" : ":" + step);
      list.add((indices[start] + 1) + range);
      start = end + 1;
    }
    return list.toString();
  }

  /** The start of {@link #slices}, for a message. */
  public static String someSlices(int[] indices) {
    String all = slices(indices);
    int cut = all.indexOf(',', LISTED_LENGTH);
    return (indices.length == 1 ? "slice " : "slices ")
        + (cut < 0 ? all : all.substring(0, cut) + ",...");
  }
}
