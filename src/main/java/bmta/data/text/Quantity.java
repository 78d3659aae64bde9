package bmta.data.text;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A number with a unit, such as {@code 25m} or {@code 0.5 s}. */
public final class Quantity {
  /** The number, then the unit. */
  private static final Pattern FORM =
      Pattern.compile(
          "([+-]?[.,]?\\d[\\d.,]*+(?:[eEdD][+-]?\\d++)?+) ?([\\p{L}\\u00b0%][^\\s]*+)?");

  /** The same as a whole cell of a line, with a space before the unit. */
  private static final Pattern APART =
      Pattern.compile(
          "(?<![^\\s,;|\"])([-+]?[\\d.]++(?:[eE][-+]?\\d++)?) (\\p{L}{1,12})(?![^\\s,;|\"])");

  public final double value;

  /** Empty if there is none. */
  public final String unit;

  /** Takes both as they are. */
  public Quantity(double value, String unit) {
    this.value = value;
    this.unit = unit;
  }

  /** Its value in another unit, which a bare number is taken to have; empty if none converts it. */
  public OptionalDouble in(String other) {
    if (unit.isEmpty() || unit.equals(other)) {
      return OptionalDouble.of(value);
    }
    OptionalDouble factor = Units.factor(unit, other);
    return factor.isPresent() ? OptionalDouble.of(value * factor.getAsDouble()) : factor;
  }

  /** The number in a cell, as it is written; empty if the cell is no quantity. */
  static String numberIn(String cell) {
    if (!Double.isNaN(Numbers.simple(cell, '.'))) {
      return cell;
    }
    Matcher parts = FORM.matcher(cell);
    return parts.matches() ? parts.group(1) : "";
  }

  /** The unit after it; empty if there is none. */
  static String unitIn(String cell) {
    String number = numberIn(cell);
    return number.isEmpty() ? "" : cell.substring(number.length()).trim();
  }

  /** The same, if it is one of the {@link Units}. */
  static String knownUnitIn(String cell) {
    return Units.symbol(unitIn(cell)).isPresent() ? unitIn(cell) : "";
  }

  /** A line without the spaces between its numbers and their known units. */
  static String closeUp(String line) {
    return Numbers.replaced(
        line,
        APART,
        found ->
            knownUnitIn(found.group()).isEmpty() ? found.group() : found.group(1) + found.group(2));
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
