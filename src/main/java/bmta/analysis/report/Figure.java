package bmta.analysis.report;

import bmta.core.plane.Planes;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Maps and graphs laid out for any size, the same on screen and in a file. A row of maps stands
 * above a row of graphs; a single map stands beside a column of them.
 */
public final class Figure {
  private static final double MAPS_SHARE = 0.56;
  private static final double LONE_MAP_SHARE = 0.48;

  private final String heading;
  private final Planes shape;
  private final Places places;
  private final List<MapTile> maps;
  private final List<Shape> marks = new ArrayList<>();
  private final List<Graph> graphs = new ArrayList<>();
  private OptionalInt cursor = OptionalInt.empty();

  /** Maps of the size of some planes, and no graph yet. */
  public Figure(String heading, Planes shape, Places places, List<MapTile> maps) {
    this.heading = heading;
    this.shape = shape;
    this.places = places;
    this.maps = maps;
  }

  /** Adds a graph after the others. */
  public void add(Graph graph) {
    graphs.add(graph);
  }

  /** Outlines a shape on every map. */
  public void mark(Shape outline) {
    marks.add(outline);
  }

  /** Marks a slice in every graph. */
  public void setCursor(int slice) {
    cursor = OptionalInt.of(slice);
  }

  private Montage montage(Dimension size) {
    Dimension room =
        maps.size() == 1
            ? new Dimension((int) (LONE_MAP_SHARE * size.width), size.height)
            : new Dimension(size.width, (int) (MAPS_SHARE * size.height));
    Montage montage = Montage.filling(room, shape.width, shape.height, maps).scaled(places);
    marks.forEach(montage::mark);
    return montage;
  }

  /** Where the map with some number is drawn. */
  public Rectangle mapArea(Dimension size, int map) {
    return montage(size).place(map);
  }

  /** Where the graph with some number is drawn. */
  public Rectangle graphArea(Dimension size, int graph) {
    Dimension taken = montage(size).size();
    if (maps.size() == 1) {
      int top = mapArea(size, 0).y / 2;
      int height = (size.height - top) / graphs.size();
      return new Rectangle(taken.width, top + graph * height, size.width - taken.width, height);
    }
    int width = size.width / graphs.size();
    return new Rectangle(graph * width, taken.height, width, size.height - taken.height);
  }

  /** The pixel under a point, if that is on a map. */
  public Optional<Point> pixelAt(Dimension size, Point point) {
    return montage(size).pixelAt(point);
  }

  /** The slice under a point, if that is on a graph. */
  public OptionalInt sliceAt(Dimension size, Point point) {
    return IntStream.range(0, graphs.size())
        .filter(k -> graphArea(size, k).contains(point))
        .map(k -> graphs.get(k).sliceAt(graphArea(size, k), point.x))
        .findFirst();
  }

  /** Draws all of it. */
  public void draw(Graphics2D pen, Dimension size) {
    Pens.clear(pen, size);
    montage(size).draw(pen, heading);
    for (int k = 0; k < graphs.size(); k++) {
      Rectangle area = graphArea(size, k);
      graphs.get(k).draw(pen, area);
      if (cursor.isPresent()) {
        graphs.get(k).drawCursor(pen, area, cursor.getAsInt());
      }
    }
  }

  /** A picture of it, with so many pixels to each of the screen's. */
  public BufferedImage picture(Dimension size, int zoom) {
    return Pens.picture(size, zoom, pen -> draw(pen, size));
  }
}
