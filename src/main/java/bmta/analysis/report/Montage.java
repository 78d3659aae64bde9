package bmta.analysis.report;

import bmta.core.runtime.Messages;
import ij.process.ColorProcessor;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Planes of one size side by side, each with a title and a colour bar. */
public final class Montage {
  private static final int MARGIN = 12;
  private static final int LINE = 20;
  private static final int BAR = 10;
  private static final int NARROWEST = 170;
  private static final int RING = 12;
  private static final int DOT = 5;
  private static final int MOST_DOTS = 100;

  private final int width;
  private final int height;
  private final int columns;
  private final int shownWidth;
  private final int shownHeight;
  private final List<MapTile> tiles = new ArrayList<>();
  private final List<Shape> marks = new ArrayList<>();
  private Optional<Places> places = Optional.empty();

  /** An empty montage whose planes are drawn with {@code side} pixels along their longer side. */
  public Montage(int width, int height, int columns, int side) {
    this.width = width;
    this.height = height;
    this.columns = columns;
    double zoom = (double) side / Math.max(width, height);
    shownWidth = (int) Math.max(BAR, Math.round(width * zoom));
    shownHeight = (int) Math.max(BAR, Math.round(height * zoom));
  }

  /** One row of planes, as large as some room allows. */
  public static Montage filling(Dimension room, int width, int height, List<MapTile> row) {
    double across = (double) room.width / row.size() - 2 * MARGIN;
    double down = room.height - 3 * LINE - BAR - 1.5 * MARGIN;
    double zoom = Math.min(across / width, down / height);
    Montage montage =
        new Montage(width, height, row.size(), (int) (zoom * Math.max(width, height)));
    montage.tiles.addAll(row);
    return montage;
  }

  /** Adds a plane after the others. */
  public Montage add(String title, float[] plane, ColourScale scale) {
    tiles.add(new MapTile(title, plane, scale));
    return this;
  }

  /** Outlines a shape, given in the plane's pixels, on every plane. A small one gets a ring. */
  public Montage mark(Shape shape) {
    marks.add(shape);
    return this;
  }

  /** Puts a scale bar on the first plane, if lengths have a unit. */
  public Montage scaled(Places scale) {
    places = Optional.of(scale).filter(Places::isScaled);
    return this;
  }

  private int cellWidth() {
    return Math.max(shownWidth, NARROWEST) + 2 * MARGIN;
  }

  private int cellHeight() {
    return shownHeight + 2 * LINE + BAR + MARGIN;
  }

  /** Where the plane with some number is drawn. */
  public Rectangle place(int tile) {
    return new Rectangle(
        MARGIN + tile % columns * cellWidth(),
        2 * LINE + MARGIN / 2 + tile / columns * cellHeight(),
        shownWidth,
        shownHeight);
  }

  /** The size of the picture. */
  public Dimension size() {
    return new Dimension(
        Math.min(columns, tiles.size()) * cellWidth(),
        LINE + MARGIN / 2 + (tiles.size() + columns - 1) / columns * cellHeight());
  }

  /** The plane's pixel that is drawn at a point of the picture, if any. */
  public Optional<Point> pixelAt(Point point) {
    return IntStream.range(0, tiles.size())
        .mapToObj(this::place)
        .filter(place -> place.contains(point))
        .map(
            place ->
                new Point(
                    (int) ((point.x - place.x + 0.5) * width / shownWidth),
                    (int) ((point.y - place.y + 0.5) * height / shownHeight)))
        .findFirst();
  }

  /** The picture, under a heading. */
  public ColorProcessor draw(String heading) {
    return new ColorProcessor(Pens.picture(size(), 1, pen -> draw(pen, heading)));
  }

  /** Draws the same with a pen's origin as the top left corner. */
  public void draw(Graphics2D pen, String heading) {
    pen.setColor(Color.BLACK);
    pen.setFont(Pens.FONT.deriveFont(Font.BOLD));
    pen.drawString(heading, MARGIN, LINE - 2);
    pen.setFont(Pens.FONT);
    for (int k = 0; k < tiles.size(); k++) {
      MapTile tile = tiles.get(k);
      Rectangle place = place(k);
      pen.drawImage(
          tile.picture(width, height, shownWidth, shownHeight),
          place.x,
          place.y,
          place.width,
          place.height,
          null);
      pen.setColor(Color.BLACK);
      pen.drawString(tile.title, place.x, place.y - 5);
      tile.scale().ifPresent(scale -> drawColourBar(pen, place, scale));
      drawMarkedPixels(pen, place, tile);
      marks.forEach(mark -> drawMark(pen, place, mark));
    }
    places.ifPresent(scale -> drawScaleBar(pen, place(0), scale));
  }

  private void drawColourBar(Graphics2D pen, Rectangle place, ColourScale scale) {
    int barWidth = cellWidth() - 2 * MARGIN;
    int barTop = place.y + place.height + 4;
    for (int x = 0; x < barWidth; x++) {
      pen.setColor(new Color(scale.colourAt(x / (barWidth - 1.0))));
      pen.fillRect(place.x + x, barTop, 1, BAR);
    }
    pen.setColor(Color.BLACK);
    int baseline = barTop + BAR + 14;
    String low = Messages.rounded(scale.low, 3);
    String high = Quantities.of(scale.high, 3, scale.unit);
    boolean fits = pen.getFontMetrics().stringWidth(low + "  " + high) <= barWidth;
    Pens.text(pen, low, place.x, baseline, 0);
    Pens.text(pen, fits ? high : Messages.rounded(scale.high, 3), place.x + barWidth, baseline, 1);
  }

  /** Their key goes in the title's line. A few, such as sensors, get dots that can be seen. */
  private void drawMarkedPixels(Graphics2D pen, Rectangle place, MapTile tile) {
    if (tile.marked.isEmpty()) {
      return;
    }
    int left = place.x + pen.getFontMetrics().stringWidth(tile.title) + MARGIN / 2;
    pen.drawString(tile.markName, left + BAR, place.y - 5);
    pen.setColor(MapTile.MARK);
    pen.fillRect(left, place.y - 13, BAR - 2, BAR - 2);
    if (tile.marked.cardinality() <= MOST_DOTS) {
      for (int p : tile.marked.stream().toArray()) {
        int row = p / width;
        double x = place.x + (p % width + 0.5) * shownWidth / width;
        double y = place.y + (row + 0.5) * shownHeight / height;
        pen.fill(new Ellipse2D.Double(x - DOT / 2.0, y - DOT / 2.0, DOT, DOT));
      }
    }
  }

  private void drawMark(Graphics2D pen, Rectangle place, Shape mark) {
    AffineTransform toScreen = AffineTransform.getTranslateInstance(place.x, place.y);
    toScreen.scale((double) shownWidth / width, (double) shownHeight / height);
    Shape shown = toScreen.createTransformedShape(mark);
    Rectangle2D box = shown.getBounds2D();
    if (Math.max(box.getWidth(), box.getHeight()) < RING) {
      shown =
          new Ellipse2D.Double(
              box.getCenterX() - RING / 2.0, box.getCenterY() - RING / 2.0, RING, RING);
    }
    // White on black shows on every palette.
    pen.setColor(Color.BLACK);
    pen.setStroke(new BasicStroke(3));
    pen.draw(shown);
    pen.setColor(Color.WHITE);
    pen.setStroke(new BasicStroke(1));
    pen.draw(shown);
  }

  /** In the title's line, where it hides no data. */
  private void drawScaleBar(Graphics2D pen, Rectangle place, Places scale) {
    double across = width * Math.abs(scale.pixelWidth());
    double length = Pens.roundStep(across / 4);
    int shown = (int) Math.round(length / across * shownWidth);
    int left = place.x + cellWidth() - 2 * MARGIN - shown;
    pen.setColor(Color.BLACK);
    pen.fillRect(left, place.y - 11, shown, 4);
    Pens.text(pen, Quantities.of(length, 3, scale.unit()), left - 4, place.y - 5, 1);
  }
}
