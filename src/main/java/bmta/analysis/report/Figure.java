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
import java.util.stream.IntStream;

/**
 * Maps and graphs under a heading, laid out for any size, the same on screen and in a file. Several
 * maps stand above a row of graphs, and a single one beside a column of them. Either kind has the
 * whole figure if the other is absent.
 */
public final class Figure {
  private static final int MARGIN = 12;
  private static final int HEADING = 26;

  /** The fewest pixels that a zoomed map shows along its shorter side. */
  private static final int CLOSEST = 4;

  private static final double MAPS_SHARE = 0.58;
  private static final double LONE_MAP_SHARE = 0.48;

  /** Of the planes. */
  final int width;

  private final int height;

  /** The pixels that the maps show. */
  Rectangle view;

  final List<Shape> outlines = new ArrayList<>();
  Optional<Places> places = Optional.empty();
  Optional<BackgroundPicture> background = Optional.empty();
  boolean showsCoordinates;

  private final String heading;
  private final List<MapChart> maps = new ArrayList<>();
  private final List<Graph> graphs = new ArrayList<>();
  private String caption = "";
  private int cursor = -1;

  /** An empty figure, whose maps will have the size of some planes. */
  public Figure(String heading, Planes shape) {
    this.heading = heading;
    width = shape.width;
    height = shape.height;
    view = new Rectangle(shape.width, shape.height);
  }

  /** Adds a map after the others. */
  public Figure add(MapChart map) {
    maps.add(map);
    return this;
  }

  /** Adds a graph after the others. */
  public Figure add(Graph graph) {
    graphs.add(graph);
    return this;
  }

  /** Says where the pixels lie. The first map gets a scale bar, if lengths have a unit. */
  public Figure at(Places where) {
    places = Optional.of(where);
    return this;
  }

  /** The same, with coordinates along the edges of every map. */
  public Figure withCoordinates(Places where) {
    showsCoordinates = true;
    return at(where);
  }

  /** Lets a picture show through every map. */
  public void setBackground(BackgroundPicture picture) {
    background = Optional.of(picture);
  }

  /** Puts some sentences along the foot. */
  public Figure caption(String text) {
    caption = text;
    return this;
  }

  /** Outlines a shape, given in the plane's pixels, on every map. A small one gets a ring. */
  public void outline(Shape shape) {
    outlines.add(shape);
  }

  /** Marks a slice in every graph. */
  public void setCursor(int slice) {
    cursor = slice;
  }

  /** Lets the maps show only some of their pixels. */
  public void setView(Rectangle pixels) {
    view = new Rectangle(pixels);
  }

  /**
   * The view that is so many times as wide as this one, within the plane. A pixel stays where it is
   * drawn.
   */
  public Rectangle zoomed(Point pixel, double factor) {
    double least = Math.min(1, (double) CLOSEST / Math.min(width, height));
    double share = Math.max(least, Math.min(1, factor * view.width / width));
    int across = (int) (factor > 1 ? Math.ceil(share * width) : Math.rint(share * width));
    int down = (int) Math.max(1, Math.round(share * height));
    long left = Math.round(pixel.x + 0.5 - (pixel.x + 0.5 - view.x) * across / view.width);
    long top = Math.round(pixel.y + 0.5 - (pixel.y + 0.5 - view.y) * down / view.height);
    return new Rectangle(
        (int) Math.max(0, Math.min(width - across, left)),
        (int) Math.max(0, Math.min(height - down, top)),
        across,
        down);
  }

  /** The size at which the maps stand in so many columns, with a length for their longer side. */
  public Dimension sizeFor(int columns, int side) {
    Dimension frame = frameWithin(side, side);
    int keyWidth = Math.max(frame.width, Math.max(MapDrawing.NARROWEST, side * 2 / 3));
    int across = Math.min(columns, maps.size()) * (keyWidth + 2 * margin());
    int down = rows(columns) * frame.height + letteringHeight(columns, keyWidth);
    return new Dimension(across, HEADING + down + captionHeight(across));
  }

  private Dimension frameWithin(int across, int down) {
    double tall = view.height * places.map(Places::aspect).orElse(1.0);
    double zoom = Math.min(across / view.getWidth(), down / tall);
    return new Dimension(
        (int) Math.max(MARGIN, Math.round(view.width * zoom)),
        (int) Math.max(MARGIN, Math.round(tall * zoom)));
  }

  /** The room on either side of a map. */
  private int margin() {
    return showsCoordinates ? 3 * MARGIN : MARGIN;
  }

  private int rows(int columns) {
    return (maps.size() + columns - 1) / columns;
  }

  /** The height of one row of maps, without that of their frames. */
  private int letteringOfRow(int row, int columns, int keyWidth) {
    return MapDrawing.TITLE
        + (showsCoordinates ? MapDrawing.COORDINATES : 0)
        + maps.stream()
            .skip((long) row * columns)
            .limit(columns)
            .mapToInt(map -> map.keyHeight(keyWidth))
            .max()
            .orElse(0)
        + MARGIN / 2;
  }

  /** That of all rows, and of the legend under them. */
  private int letteringHeight(int columns, int keyWidth) {
    return IntStream.range(0, rows(columns))
            .map(row -> letteringOfRow(row, columns, keyWidth))
            .sum()
        + MapDrawing.legend(maps).height(columns * keyWidth);
  }

  private int captionHeight(int across) {
    int lines = Pens.lines(caption, across - 2 * margin()).size();
    return lines == 0 ? 0 : lines * Pens.LINE + MARGIN / 2;
  }

  /** Where everything lies at one size. */
  private final class Layout {
    final List<MapDrawing> mapDrawings = new ArrayList<>();
    final List<GraphDrawing> graphDrawings = new ArrayList<>();
    final Rectangle legendArea = new Rectangle();

    Layout(Dimension size) {
      Rectangle rest =
          new Rectangle(0, HEADING, size.width, size.height - HEADING - captionHeight(size.width));
      boolean beside = maps.size() == 1;
      Rectangle room = new Rectangle(rest);
      if (!graphs.isEmpty()) {
        room.width = (int) (room.width * (beside ? LONE_MAP_SHARE : 1));
        room.height = (int) (room.height * (beside ? 1 : MAPS_SHARE));
      }
      Dimension taken = placeMaps(room);
      int count = graphs.size();
      for (int k = 0; k < count; k++) {
        int across = beside ? rest.width - taken.width : rest.width / count;
        int down = beside ? rest.height / count : rest.height - taken.height;
        Point corner =
            beside ? new Point(taken.width, k * down) : new Point(k * across, taken.height);
        graphDrawings.add(
            new GraphDrawing(
                graphs.get(k), new Rectangle(corner.x, rest.y + corner.y, across, down)));
      }
    }

    /** Takes the number of columns at which the maps are largest, and returns the room used. */
    private Dimension placeMaps(Rectangle room) {
      int columns = 1;
      Dimension frame = new Dimension();
      for (int tried = 1; tried <= maps.size(); tried++) {
        int across = room.width / tried - 2 * margin();
        Dimension fitting =
            frameWithin(across, (room.height - letteringHeight(tried, across)) / rows(tried));
        boolean legible = tried == 1 || across >= MapDrawing.NARROWEST;
        if (legible && fitting.width * fitting.height >= frame.width * frame.height) {
          columns = tried;
          frame = fitting;
        }
      }
      // A key is as wide as its map, unless it then needs more lines.
      int widest = room.width / columns - 2 * margin();
      int keyWidth = Math.max(MapDrawing.NARROWEST, frame.width);
      if (letteringHeight(columns, keyWidth) > letteringHeight(columns, widest)) {
        keyWidth = widest;
      }
      int across = columns * (keyWidth + 2 * margin());
      int left = margin() + (graphs.isEmpty() ? Math.max(0, room.width - across) / 2 : 0);
      int top = room.y;
      for (int k = 0; k < maps.size(); k++) {
        Point corner = new Point(left + k % columns * across / columns, top + MapDrawing.TITLE);
        mapDrawings.add(
            new MapDrawing(Figure.this, maps.get(k), new Rectangle(corner, frame), keyWidth));
        if (k % columns == columns - 1 || k == maps.size() - 1) {
          top += frame.height + letteringOfRow(k / columns, columns, keyWidth);
        }
      }
      int height = MapDrawing.legend(maps).height(columns * keyWidth);
      legendArea.setBounds(left, top - MARGIN / 3, columns * keyWidth, height);
      return new Dimension(across, top + height - room.y);
    }
  }

  /** The pixel under a point, if that is on a map. */
  public Optional<Point> pixelAt(Dimension size, Point point) {
    return new Layout(size)
        .mapDrawings.stream()
            .filter(map -> map.frame.contains(point))
            .map(map -> map.pixelAt(point))
            .findFirst();
  }

  /** The slice under a point, if that is on a graph. */
  public Optional<Integer> sliceAt(Dimension size, Point point) {
    return new Layout(size)
        .graphDrawings.stream()
            .filter(graph -> graph.area.contains(point))
            .map(graph -> graph.sliceAt(point.x))
            .findFirst();
  }

  /** Draws all of it. */
  public void draw(Graphics2D pen, Dimension size) {
    Pens.clear(pen, size);
    Pens.heading(pen, heading, margin(), HEADING - 8, size.width - 2 * margin());
    Layout layout = new Layout(size);
    layout.mapDrawings.forEach(map -> map.draw(pen));
    Rectangle area = layout.legendArea;
    MapDrawing.legend(maps).draw(pen, area.x, area.y, area.width);
    places
        .filter(Places::isScaled)
        .ifPresent(scale -> layout.mapDrawings.get(0).drawScaleBar(pen, scale));
    layout.graphDrawings.forEach(graph -> graph.draw(pen, cursor));
    int baseline = size.height - captionHeight(size.width) - 4;
    for (String line : Pens.lines(caption, size.width - 2 * margin())) {
      baseline += Pens.LINE;
      Pens.text(pen, line, margin(), baseline, 0);
    }
  }

  /** The bytes of a PNG file, with twice as many pixels each way as on screen. */
  public byte[] png(Dimension size) {
    return Pens.png(picture(size, 2));
  }

  /** A picture of it, with so many pixels to each of the screen's. */
  public BufferedImage picture(Dimension size, int zoom) {
    return Pens.picture(size, zoom, pen -> draw(pen, size));
  }
}
