package bmta.analysis.report;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.function.Consumer;

/** The look that all drawn figures share. */
public final class Pens {
  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

  private Pens() {}

  /** A new picture on white, with so many of its pixels to each unit of the drawing. */
  public static BufferedImage picture(Dimension size, int zoom, Consumer<Graphics2D> drawing) {
    BufferedImage picture =
        new BufferedImage(size.width * zoom, size.height * zoom, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = picture.createGraphics();
    pen.scale(zoom, zoom);
    clear(pen, size);
    drawing.accept(pen);
    pen.dispose();
    return picture;
  }

  /** Paints an area white, and leaves the pen smooth, black and in the usual font. */
  public static void clear(Graphics2D pen, Dimension size) {
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, size.width, size.height);
    pen.setColor(Color.BLACK);
    pen.setFont(FONT);
  }

  /** Draws text with a share of its width left of x: 0 starts there, 0.5 is centred, 1 ends. */
  static void text(Graphics2D pen, String text, double x, double baseline, double share) {
    pen.drawString(
        text, (float) (x - share * pen.getFontMetrics().stringWidth(text)), (float) baseline);
  }

  /** The largest of 1, 2 or 5 times a power of ten that is at most a positive length. */
  public static double roundStep(double most) {
    double power = Math.pow(10, Math.floor(Math.log10(most)));
    if (most >= 5 * power) {
      return 5 * power;
    }
    return most >= 2 * power ? 2 * power : power;
  }
}
