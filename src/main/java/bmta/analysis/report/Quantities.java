package bmta.analysis.report;

import bmta.core.runtime.Messages;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;

/** Numbers with their units, as a person reads them. */
public final class Quantities {
  private Quantities() {}

  /** A number rounded to some significant digits, and its unit if it has one. */
  public static String of(double value, int digits, String unit) {
    return (Messages.rounded(value, digits) + " " + unit).trim();
  }

  /** The number that some significant digits of another spell. */
  public static double round(double value, int digits) {
    return Double.parseDouble(Messages.rounded(value, digits));
  }

  /** Such as "-95 to -52 dBm". */
  public static String span(DoubleSummaryStatistics range, int digits, String unit) {
    return Messages.rounded(range.getMin(), digits) + " to " + of(range.getMax(), digits, unit);
  }

  /** The unit of a difference: two levels in dBm differ by so many dB. */
  public static String unitOfDifference(String unit) {
    return unit.startsWith("dB") ? "dB" : unit;
  }

  /** An axis's name with its unit, if it has one. */
  public static String label(String name, String unit) {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }

  /** Such as "-68.2 ± 0.4 dBm": both end at the deviation's first digit, or second after a 1. */
  public static String withDeviation(double value, double deviation, String unit) {
    if (!(deviation > 0) || !Double.isFinite(value + deviation)) {
      return of(value, 5, unit);
    }
    int decimals = (int) -Math.floor(Math.log10(deviation / 2));
    return (rounded(value, decimals) + " \u00b1 " + rounded(deviation, decimals) + " " + unit)
        .trim();
  }

  private static String rounded(double value, int decimals) {
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
    return Math.abs(decimals) > 6 ? rounded.toString() : rounded.toPlainString();
  }

  /** A share as a whole percentage, which is 0 or 100 only if the share is. */
  public static String percent(double share) {
    long whole = Math.round(100 * share);
    if (whole == 100 && share < 1 - 1e-6) {
      return "over 99%";
    }
    return whole == 0 && share > 1e-6 ? "under 1%" : whole + "%";
  }
}
