package bmta.analysis.report;

import bmta.core.runtime.Messages;
import bmta.data.stack.Palettes;
import ij.process.LUT;
import java.awt.Color;
import java.awt.Graphics2D;

/** How values become colours, and the key that tells a reader so. */
public abstract class ColourScale {
  /** For pixels without a value. No palette has it. */
  static final Color UNKNOWN = new Color(Palettes.UNKNOWN);

  ColourScale() {}

  /** For values between the two of a range. */
  public static ColourScale values(double[] range, String unit) {
    return of(Palettes.values(), range, unit);
  }

  /** For values between the two of a range, in an image's own colours. */
  public static ColourScale of(LUT colours, double[] range, String unit) {
    return new Gradient(range[0], range[1], unit, colours);
  }

  /** For sizes from zero up. */
  public static ColourScale sizes(double highest, String unit) {
    return new Gradient(0, highest, Quantities.unitOfDifference(unit), Palettes.heat());
  }

  /** For errors of either sign. */
  public static ColourScale signed(double largest, String unit) {
    double half = largest > 0 ? largest : 1;
    return new Gradient(-half, half, Quantities.unitOfDifference(unit), Palettes.signed());
  }

  /** The colour of a value, as opaque RGB. */
  public final int colour(double value) {
    return Double.isNaN(value) ? UNKNOWN.getRGB() : colourOf(value);
  }

  abstract int colourOf(double value);

  /** The height of the key at some width. */
  abstract int keyHeight(int width);

  /** Draws the key under a map of some width. It may take up some more room than that. */
  abstract void drawKey(Graphics2D pen, int left, int top, int width, int room);

  /** Whether two values look so different that shrinking a map must not lose either. */
  boolean contrasts(double first, double second) {
    return false;
  }

  /** Colours that change smoothly, with a colour bar for a key. */
  private static final class Gradient extends ColourScale {
    private static final int BAR_HEIGHT = 32;
    private static final int LABEL_GAP = 12;

    private final double low;
    private final double high;
    private final String unit;
    private final LUT colours;

    Gradient(double low, double high, String unit, LUT colours) {
      this.low = low;
      this.high = high;
      this.unit = unit;
      this.colours = colours;
    }

    @Override
    int colourOf(double value) {
      return colourAt(high > low ? (value - low) / (high - low) : 0);
    }

    private int colourAt(double share) {
      // An image's table may keep its first colour for pixels without a value.
      int first = colours.getRGB(0) == UNKNOWN.getRGB() ? 1 : 0;
      return colours.getRGB((int) Math.max(first, Math.min(255, Math.round(255 * share))));
    }

    @Override
    boolean contrasts(double first, double second) {
      return Math.abs(first - second) > Math.abs(high - low) / 4;
    }

    @Override
    int keyHeight(int width) {
      return BAR_HEIGHT;
    }

    @Override
    void drawKey(Graphics2D pen, int left, int top, int width, int room) {
      for (int x = 0; x < width; x++) {
        pen.setColor(new Color(colourAt(x / (width - 1.0))));
        pen.fillRect(left + x, top + 4, 1, 10);
      }
      String from = Messages.rounded(low, 3);
      String to = Quantities.of(high, 3, unit);
      // Labels that would run into each other are condensed.
      double needed = Math.max(width, Pens.width(from + to) + LABEL_GAP);
      Graphics2D labels = (Graphics2D) pen.create();
      labels.translate(left, top + BAR_HEIGHT - 4);
      labels.scale(width / needed, 1);
      Pens.text(labels, from, 0, 0, 0);
      Pens.text(labels, to, needed, 0, 1);
      labels.dispose();
      pen.setColor(Color.BLACK);
    }
  }
}
