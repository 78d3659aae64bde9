package bmta.analysis.report;

import bmta.data.text.Quantity;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.BitSet;
import java.util.List;

/**
 * A {@link MapChart} laid out in a figure: its title, its frame, the key to its colours, and its
 * legend.
 */
final class MapDrawing {
  /** The height of the title, above the frame. */
  static final int TITLE = 20;

  /** Of a title and a colour bar; the frame may be narrower. */
  static final int NARROWEST = 170;

  /** The height of the coordinates, under the frame. */
  static final int COORDINATES = 21;

  private static final int RING = 12;
  private static final double DOT = 2;
  private static final int TICK = 4;

  /** Readings that lie closer together than this share a dot. */
  private static final int DOT_SPACING = 4;

  /** Where the pixels are drawn. */
  final Rectangle frame;

  private final Figure figure;
  private final MapChart map;
  private final int keyWidth;
  private final AffineTransform toScreen = new AffineTransform();

  MapDrawing(Figure figure, MapChart map, Rectangle frame, int keyWidth) {
    this.keyWidth = keyWidth;
    this.figure = figure;
    this.map = map;
    this.frame = frame;
    Rectangle view = figure.view;
    toScreen.translate(frame.x, frame.y);
    toScreen.scale(frame.getWidth() / view.width, frame.getHeight() / view.height);
    toScreen.translate(-view.x, -view.y);
  }

  /** The symbols that some maps of a figure share. */
  static Legend legend(List<MapChart> maps) {
    Legend legend = new Legend();
    if (maps.stream().anyMatch(map -> !map.readings.isEmpty())) {
      legend.add("measured", (pen, at) -> drawDot(pen, at, DOT));
    }
    if (maps.stream().anyMatch(map -> !map.transmitters.isEmpty())) {
      legend.add("transmitter", MapDrawing::drawMast);
    }
    if (maps.stream().anyMatch(map -> map.hasUnknownPixels)) {
      legend.add("unknown", ColourScale.UNKNOWN);
    }
    return legend;
  }

  /** The plane's pixel at a point of the frame. */
  Point pixelAt(Point point) {
    return new Point(
        (int) ((point.x + 0.5 - toScreen.getTranslateX()) / toScreen.getScaleX()),
        (int) ((point.y + 0.5 - toScreen.getTranslateY()) / toScreen.getScaleY()));
  }

  void draw(Graphics2D pen) {
    Graphics2D inside = (Graphics2D) pen.create();
    inside.clip(frame);
    inside.drawImage(
        map.picture(figure.width, figure.view, frame.getSize()),
        frame.x,
        frame.y,
        frame.width,
        frame.height,
        null);
    figure.background.ifPresent(picture -> picture.draw(inside, toScreen));
    drawReadings(inside);
    map.transmitters.forEach((place, name) -> drawTransmitter(inside, place, name));
    figure.outlines.forEach(outline -> drawOutline(inside, outline));
    inside.dispose();
    Pens.text(pen, map.title, frame.x, frame.y - 5, 0);
    figure.places.filter(unused -> figure.showsCoordinates).ifPresent(own -> drawAxes(pen, own));
    int foot = frame.y + frame.height + (figure.showsCoordinates ? COORDINATES : 0);
    map.scale()
        .ifPresent(
            scale -> scale.drawKey(pen, frame.x, foot, Math.max(NARROWEST, frame.width), keyWidth));
  }

  private void drawAxes(Graphics2D pen, Places places) {
    Rectangle view = figure.view;
    pen.setColor(Color.BLACK);
    pen.draw(frame);
    Ticks.thinned(places.ticks(0, view.x, view.getMaxX(), frame.width / 150.0), frame.width)
        .forEach(
            (column, label) -> {
              double x = toScreen.getTranslateX() + column * toScreen.getScaleX();
              pen.draw(new Line2D.Double(x, frame.getMaxY(), x, frame.getMaxY() + TICK));
              Pens.text(pen, label, x, frame.getMaxY() + Pens.LINE, 0.5);
            });
    Ticks.thinned(places.ticks(1, view.y, view.getMaxY(), frame.height / 150.0), frame.height)
        .forEach(
            (row, label) -> {
              double y = toScreen.getTranslateY() + row * toScreen.getScaleY();
              pen.draw(new Line2D.Double(frame.x - TICK, y, frame.x, y));
              double half = Pens.width(label) / 2;
              double middle = Math.max(frame.y + half, Math.min(frame.getMaxY() - half, y));
              Pens.upright(pen, label, frame.x - 2 * TICK, middle);
            });
  }

  private void drawTransmitter(Graphics2D pen, Point2D place, String name) {
    Point2D at = toScreen.transform(place, null);
    drawMast(pen, at);
    if (!name.isEmpty() && frame.width > 2 * NARROWEST) {
      double length = Pens.width(name);
      double left = at.getX() + (at.getX() + RING + length < frame.getMaxX() ? 9 : -9 - length);
      pen.setColor(new Color(255, 255, 255, 200));
      pen.fill(new Rectangle2D.Double(left - 2, at.getY() - 7, length + 4, 14));
      Pens.text(pen, name, left, at.getY() + 4.5, 0);
    }
  }

  /** A black triangle with a white rim. */
  static void drawMast(Graphics2D pen, Point2D at) {
    Path2D triangle = new Path2D.Double();
    triangle.moveTo(at.getX(), at.getY() - 8);
    triangle.lineTo(at.getX() + 6.5, at.getY() + 5);
    triangle.lineTo(at.getX() - 6.5, at.getY() + 5);
    triangle.closePath();
    pen.setColor(Color.BLACK);
    pen.fill(triangle);
    pen.setColor(Color.WHITE);
    pen.draw(triangle);
  }

  private void drawReadings(Graphics2D pen) {
    double radius = Math.max(0.7, Math.min(DOT, toScreen.getScaleX() / 6));
    int columns = frame.width / DOT_SPACING + 1;
    BitSet taken = new BitSet();
    for (int p = map.readings.nextSetBit(0); p >= 0; p = map.readings.nextSetBit(p + 1)) {
      int row = p / figure.width;
      Point2D at = toScreen.transform(new Point2D.Double(p % figure.width + 0.5, row + 0.5), null);
      int slot =
          (int) (at.getY() - frame.y) / DOT_SPACING * columns
              + (int) (at.getX() - frame.x) / DOT_SPACING;
      if (frame.contains(at) && !taken.get(slot)) {
        taken.set(slot);
        drawDot(pen, at, radius);
      }
    }
  }

  /**
   * A white rim shows on a dark map. It would hide the colour of a small pixel, which gets none.
   */
  private static void drawDot(Graphics2D pen, Point2D at, double radius) {
    if (radius > DOT / 2) {
      pen.setColor(Color.WHITE);
      pen.fill(Pens.circle(at.getX(), at.getY(), radius + 0.6));
    }
    pen.setColor(Color.BLACK);
    pen.fill(Pens.circle(at.getX(), at.getY(), radius));
  }

  private void drawOutline(Graphics2D pen, Shape outline) {
    Shape shown = toScreen.createTransformedShape(outline);
    Rectangle2D box = shown.getBounds2D();
    if (Math.max(box.getWidth(), box.getHeight()) < RING) {
      shown = Pens.circle(box.getCenterX(), box.getCenterY(), RING / 2.0);
    }
    pen.setColor(Color.BLACK);
    pen.setStroke(new BasicStroke(3));
    pen.draw(shown);
    pen.setColor(Color.WHITE);
    pen.setStroke(new BasicStroke(1));
    pen.draw(shown);
  }

  /** In the title's line, where it hides no data. */
  void drawScaleBar(Graphics2D pen, Places places) {
    double across = figure.view.width * places.groundSize(0).value;
    double length = Ticks.roundStep(across / 4);
    int shown = (int) Math.round(length / across * frame.width);
    int left = frame.x + Math.max(NARROWEST, frame.width) - shown;
    Quantity size = places.groundSize(0);
    String label =
        size.unit.equals("m") && length >= 1000
            ? Quantities.of(length / 1000, 3, "km")
            : Quantities.of(length, 3, size.unit.replaceFirst("^unit$", "units"));
    // A long title keeps its room.
    left = (int) Math.max(left, frame.x + Pens.width(map.title + label) + RING);
    Pens.text(pen, label, left - 4, frame.y - 5, 1);
    pen.fillRect(left, frame.y - 11, shown, 4);
  }
}
