package bmta.data.text;

import bmta.core.runtime.Lists;
import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import bmta.model.Settings;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** The value of {@code period=}: {@code auto}, {@code none}, or a list such as {@code 1d,7d}. */
public final class Periods {
  /** The cycles are left to the fit. */
  public static final Periods AUTO = new Periods(Collections.emptyList());

  /** One number with a decimal comma, such as 2,5 or 0,25, and not a list of two. */
  private static final Pattern DECIMAL = Pattern.compile("(0,\\d++|\\d++,(\\d|0\\d++))\\D*+");

  private final List<Quantity> lengths;

  private Periods(List<Quantity> lengths) {

    this.lengths = lengths;
  }

  /** Reads the option. Periods are separated by commas or semicolons. */
  public static Periods parse(String text) {
    String list = text.trim();
    if (list.equalsIgnoreCase("auto")) {
      return AUTO;
    }
    if (list.equalsIgnoreCase("none")) {
      return new Periods(Collections.emptyList());
    }
    String[] parts = DECIMAL.matcher(list).matches() ? new String[] {list} : list.split("[,;]", -1);
    return new Periods(Lists.map(Arrays.asList(parts), Periods::length));
  }

  private static Quantity length(String text) {
    try {
      return Quantity.size("period", text);
    } catch (BmtaException e) {
      String forms = "auto, none, or numbers above 0 such as 24,168 or 1d,7d";
      throw new BmtaException(
          "period must be " + forms + ", but holds " + Messages.quoted(text) + ".", e);
    }
  }

  /**
   * The settings with these periods; {@link #AUTO} leaves them as they are.
   *
   * @param unit of the coordinates; empty if it is unknown
   */
  public Settings into(Settings settings, String unit) {
    double[] periods = lengths.stream().mapToDouble(length -> convert(length, unit)).toArray();
    return equals(AUTO) ? settings : settings.toBuilder().periods(periods).build();
  }

  private static double convert(Quantity length, String unit) {
    OptionalDouble converted = length.in(unit);
    if (!converted.isPresent()) {
      throw new BmtaException(
          String.format(
              "period is given in %s, but the coordinates %s. Give it as a plain number, on the scale of the coordinates.",
              Messages.quoted(length.unit), unit.isEmpty() ? "have no unit" : "are in " + unit));
    }
    return converted.getAsDouble();
  }
}
