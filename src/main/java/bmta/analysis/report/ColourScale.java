package bmta.analysis.report;

import bmta.data.stack.Palettes;
import ij.process.LUT;

/** How values become colours. */
public final class ColourScale {
  private static final int MISSING = 0x9a9a9a;

  final double low;
  final double high;
  final String unit;
  private final LUT colours;

  private ColourScale(double low, double high, String unit, LUT colours) {
    this.low = low;
    this.high = high;
    this.unit = unit;
    this.colours = colours;
  }

  /** For values between the two of a range. */
  public static ColourScale values(double[] range, String unit) {
    return new ColourScale(range[0], range[1], unit, Palettes.values());
  }

  /** For values between the two of a range, in an image's own colours. */
  public static ColourScale of(LUT colours, double[] range, String unit) {
    return new ColourScale(range[0], range[1], unit, colours);
  }

  /** For sizes from zero up. */
  public static ColourScale sizes(double highest, String unit) {
    return new ColourScale(0, highest, ofDifference(unit), Palettes.heat());
  }

  /** For errors of either sign. */
  public static ColourScale signed(double largest, String unit) {
    double half = largest > 0 ? largest : 1;
    return new ColourScale(-half, half, ofDifference(unit), Palettes.signed());
  }

  /** The unit of a difference: two levels in dBm differ by so many dB. */
  public static String ofDifference(String unit) {
    return unit.startsWith("dB") ? "dB" : unit;
  }

  int colour(double value) {
    return Double.isNaN(value) ? MISSING : colourAt(high > low ? (value - low) / (high - low) : 0);
  }

  int colourAt(double share) {
    return colours.getRGB((int) Math.max(0, Math.min(255, Math.round(255 * share))));
  }
}
