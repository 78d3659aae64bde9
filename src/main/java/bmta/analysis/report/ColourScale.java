package bmta.analysis.report;

import bmta.core.runtime.Messages;
import bmta.data.stack.Palettes;
import ij.process.LUT;
import java.awt.Color;
import java.awt.Graphics2D;

/** How values become colours. */
public final class ColourScale {
  /** For pixels without a value. No palette has it. */
  static final Color UNKNOWN = new Color(0xc4c4c4);

  /** Of a colour bar with its labels. */
  static final int BAR_HEIGHT = 32;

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
    return Double.isNaN(value)
        ? UNKNOWN.getRGB()
        : colourAt(high > low ? (value - low) / (high - low) : 0);
  }

  /** Draws the colour bar under a frame, with the ends of the scale. */
  void drawBar(Graphics2D pen, int left, int top, int width) {
    for (int x = 0; x < width; x++) {
      pen.setColor(new Color(colourAt(x / (width - 1.0))));
      pen.fillRect(left + x, top + 4, 1, 10);
    }
    Pens.text(pen, Messages.rounded(low, 3), left, top + BAR_HEIGHT - 4, 0);
    Pens.text(pen, Quantities.of(high, 3, unit), left + width, top + BAR_HEIGHT - 4, 1);
  }

  private int colourAt(double share) {
    return colours.getRGB((int) Math.max(0, Math.min(255, Math.round(255 * share))));
  }
}
