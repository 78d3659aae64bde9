package bmta.analysis.report;

import bmta.core.runtime.Messages;
import ij.process.ColorProcessor;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Planes of one size side by side, each with a title and a calibration bar. */
public final class Montage {
  private static final int MARGIN = 12;
  private static final int LINE = 20;
  private static final int BAR = 10;
  private static final int NARROWEST = 170;
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

  private final int width;
  private final int height;
  private final int columns;
  private final int shownWidth;
  private final int shownHeight;
  private final List<Tile> tiles = new ArrayList<>();

  /** An empty montage whose planes are drawn with {@code side} pixels along their longer side. */
  public Montage(int width, int height, int columns, int side) {
    this.width = width;
    this.height = height;
    this.columns = columns;
    double zoom = (double) side / Math.max(width, height);
    shownWidth = (int) Math.max(BAR, Math.round(width * zoom));
    shownHeight = (int) Math.max(BAR, Math.round(height * zoom));
  }

  /** Adds a plane after the others. */
  public Montage add(String title, float[] plane, ColourScale scale) {
    tiles.add(new Tile(title, plane, scale));
    return this;
  }

  private int cellWidth() {
    return Math.max(shownWidth, NARROWEST) + 2 * MARGIN;
  }

  private int cellHeight() {
    return shownHeight + 2 * LINE + BAR + MARGIN;
  }

  private Rectangle place(int tile) {
    return new Rectangle(
        MARGIN + tile % columns * cellWidth(),
        2 * LINE + MARGIN / 2 + tile / columns * cellHeight(),
        shownWidth,
        shownHeight);
  }

  /** Where a part of the plane with some number is drawn. */
  public Rectangle place(int tile, Rectangle part) {
    Rectangle place = place(tile);
    double across = (double) shownWidth / width;
    double down = (double) shownHeight / height;
    return new Rectangle(
        place.x + (int) (part.x * across),
        place.y + (int) (part.y * down),
        (int) Math.ceil(part.width * across),
        (int) Math.ceil(part.height * down));
  }

  /** The size of the picture when it holds so many planes. */
  public Dimension size(int count) {
    return new Dimension(
        Math.min(columns, count) * cellWidth(),
        LINE + MARGIN / 2 + (count + columns - 1) / columns * cellHeight());
  }

  /** The index of the plane's pixel that is drawn at a point of the picture, if any. */
  public OptionalInt pixelAt(int x, int y, int count) {
    return IntStream.range(0, count)
        .mapToObj(this::place)
        .filter(place -> place.contains(x, y))
        .mapToInt(place -> pixel(x - place.x, y - place.y))
        .findFirst();
  }

  private int pixel(int x, int y) {
    return (int) ((long) y * height / shownHeight) * width + (int) ((long) x * width / shownWidth);
  }

  /** The picture, under a heading. */
  public ColorProcessor draw(String heading) {
    Dimension size = size(tiles.size());
    BufferedImage picture = new BufferedImage(size.width, size.height, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = picture.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, size.width, size.height);
    pen.setColor(Color.BLACK);
    pen.setFont(FONT.deriveFont(Font.BOLD));
    pen.drawString(heading, MARGIN, LINE - 2);
    pen.setFont(FONT);
    for (int k = 0; k < tiles.size(); k++) {
      draw(tiles.get(k), place(k), picture, pen);
    }
    pen.dispose();
    return new ColorProcessor(picture);
  }

  private void draw(Tile tile, Rectangle place, BufferedImage picture, Graphics2D pen) {
    for (int y = 0; y < place.height; y++) {
      for (int x = 0; x < place.width; x++) {
        picture.setRGB(place.x + x, place.y + y, tile.scale.colour(tile.plane[pixel(x, y)]));
      }
    }
    int barWidth = cellWidth() - 2 * MARGIN;
    int barTop = place.y + place.height + 4;
    for (int x = 0; x < barWidth; x++) {
      pen.setColor(new Color(tile.scale.colourAt(x / (barWidth - 1.0))));
      pen.drawLine(place.x + x, barTop, place.x + x, barTop + BAR);
    }
    pen.setColor(Color.BLACK);
    pen.drawString(tile.title, place.x, place.y - 5);
    String high = (Messages.rounded(tile.scale.high, 3) + " " + tile.scale.unit).trim();
    int baseline = barTop + BAR + 14;
    pen.drawString(Messages.rounded(tile.scale.low, 3), place.x, baseline);
    pen.drawString(high, place.x + barWidth - pen.getFontMetrics().stringWidth(high), baseline);
  }

  private static final class Tile {
    final String title;
    final float[] plane;
    final ColourScale scale;

    Tile(String title, float[] plane, ColourScale scale) {
      this.title = title;
      this.plane = plane;
      this.scale = scale;
    }
  }
}
