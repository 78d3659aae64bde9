package bmta.data.text;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A number with a unit, such as {@code 25m} or {@code 0.5 s}. */
public final class Quantity {
  /** The number, then the unit. */
  static final Pattern FORM =
      Pattern.compile(
          "([+-]?[.,]?\\d[\\d.,]*+(?:[eEdD][+-]?\\d++)?+) ?([\\p{L}\\u00b0%][^\\s]*+)?");

  public final double value;

  /** Empty if there is none. */
  public final String unit;

  /** Takes both as they are. */
  public Quantity(double value, String unit) {
    this.value = value;
    this.unit = unit;
  }

  /** The value of an option that is a size above zero. */
  public static Quantity size(String key, String text) {
    Matcher parts = FORM.matcher(Numbers.plain(text).trim());
    double value = parts.matches() ? Numbers.option(key, parts.group(1)) : 0;
    if (value <= 0) {
      throw new BmtaException(
          key
              + " must be a number above 0 with its unit, such as 25m or 10s, but is "
              + Messages.quoted(text)
              + ".");
    }
    return new Quantity(value, parts.group(2) == null ? "" : parts.group(2));
  }
}
