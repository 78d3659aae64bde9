package bmta.analysis.report;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.imageio.ImageIO;

/** The colours and lettering that all figures share. */
public final class Pens {
  /** Measured slices, wherever they are marked. */
  public static final Color MEASURED = new Color(0x1b6ca8);

  /** The slice in view, wherever it is marked. */
  public static final Color CURSOR = new Color(0xc2301c);

  /** What is known to be right, and thresholds. */
  public static final Color REFERENCE = new Color(0xd55e00);

  /** The height of a line of text. */
  static final int LINE = 17;

  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  private static final FontRenderContext LETTERING = new FontRenderContext(null, true, true);

  private Pens() {}

  /** Paints an area white, and leaves the pen smooth, black and in the usual font. */
  public static void clear(Graphics2D pen, Dimension size) {
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, LETTERING.getAntiAliasingHint());
    pen.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, LETTERING.getFractionalMetricsHint());
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, size.width, size.height);
    pen.setColor(Color.BLACK);
    pen.setFont(FONT);
  }

  /** What a painter draws in an area of some size, with so many pixels to each of the screen's. */
  static BufferedImage picture(Dimension size, int zoom, Consumer<Graphics2D> painter) {
    BufferedImage picture =
        new BufferedImage(size.width * zoom, size.height * zoom, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = picture.createGraphics();
    pen.scale(zoom, zoom);
    clear(pen, size);
    painter.accept(pen);
    pen.dispose();
    return picture;
  }

  static Shape circle(double x, double y, double radius) {
    return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
  }

  /** The width of a text in the usual font. */
  static double width(String text) {
    return FONT.getStringBounds(text, LETTERING).getWidth();
  }

  /** Draws black text with a share of its width left of x: 0 starts there, 0.5 is centred. */
  static void text(Graphics2D pen, String text, double x, double baseline, double share) {
    pen.setColor(Color.BLACK);
    pen.drawString(text, (float) (x - share * width(text)), (float) baseline);
  }

  /** Draws text that reads upwards, centred on a height. */
  static void upright(Graphics2D pen, String text, double baseline, double y) {
    Graphics2D turned = (Graphics2D) pen.create();
    turned.rotate(-Math.PI / 2, baseline, y);
    text(turned, text, baseline, y, 0.5);
    turned.dispose();
  }

  /** Draws bold text, in smaller letters if it is too wide for its room. */
  static void heading(Graphics2D pen, String text, int x, int baseline, int room) {
    Font bold = FONT.deriveFont(Font.BOLD);
    double excess = Math.max(1, bold.getStringBounds(text, LETTERING).getWidth() / room);
    pen.setFont(bold.deriveFont((float) (FONT.getSize() / excess)));
    text(pen, text, x, baseline, 0);
    pen.setFont(FONT);
  }

  /** Breaks a text between words into lines that fit a width. */
  static List<String> lines(String text, int room) {
    List<String> lines = new ArrayList<>();
    for (String word : text.isEmpty() ? new String[0] : text.split(" ", -1)) {
      int last = lines.size() - 1;
      if (last >= 0 && width(lines.get(last) + " " + word) <= room) {
        lines.set(last, lines.get(last) + " " + word);
      } else {
        lines.add(word);
      }
    }
    return lines;
  }

  /** The symbol of a transmitter, on a clear ground. */
  public static BufferedImage mastIcon() {
    BufferedImage icon = new BufferedImage(60, 60, BufferedImage.TYPE_INT_ARGB);
    Graphics2D pen = icon.createGraphics();
    pen.scale(3, 3);
    MapDrawing.drawMast(pen, new Point(10, 11));
    pen.dispose();
    return icon;
  }

  /** A picture as the bytes of a PNG file. */
  public static byte[] png(BufferedImage picture) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      ImageIO.write(picture, "png", bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
