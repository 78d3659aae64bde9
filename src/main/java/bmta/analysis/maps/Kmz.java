package bmta.analysis.maps;

import bmta.analysis.report.Pens;
import bmta.core.runtime.Workers;
import bmta.data.meta.EarthPlace;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Maps as a KMZ file for Google Earth: a picture on the ground for each slice, which is shown
 * during that slice's time. Every picture and icon lies in the file, so a viewer fetches nothing.
 */
final class Kmz {
  /** A viewer blurs what it enlarges, so small maps are enlarged here, to about this side. */
  private static final int SIDE = 1000;

  private static final int MOST_ZOOM = 16;

  /** Stands for the first slice's time if the slices have no dates. Each then lasts a day. */
  private static final LocalDateTime UNDATED = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final MapSet maps;
  private final EarthPlace earth;
  private final int width;
  private final int height;
  private final int zoom;

  /** Whether the rows must be turned upside down, for the corners to run anticlockwise. */
  private final boolean mirrored;

  /** Present if the map is projected. */
  private final Optional<DegreeBox> box;

  private final StringBuilder kml = new StringBuilder();
  private final Map<String, Supplier<BufferedImage>> pictures = new LinkedHashMap<>();

  /** The place must be known in degrees. */
  Kmz(MapSet maps, EarthPlace earth) {
    this.maps = maps;
    this.earth = earth;
    width = maps.shape.width;
    height = maps.shape.height;
    zoom = Math.max(1, Math.min(MOST_ZOOM, SIDE / Math.max(width, height)));
    double[] origin = degrees(0, 0);
    double[] across = degrees(1, 0);
    double[] down = degrees(0, 1);
    box =
        earth.isInDegrees()
            ? Optional.empty()
            : Optional.of(new DegreeBox(earth, width, height, zoom));
    mirrored =
        !box.isPresent()
            && (across[0] - origin[0]) * (down[1] - origin[1])
                > (across[1] - origin[1]) * (down[0] - origin[0]);
  }

  private double[] degrees(double x, double y) {
    return earth.degrees(x, y).get();
  }

  void write(OutputStream file) throws IOException {
    kml.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")
        .append("<kml xmlns=\"http://www.opengis.net/kml/2.2\"")
        .append(" xmlns:gx=\"http://www.google.com/kml/ext/2.2\">\n<Document>");
    element("name", maps.title);
    addSeries();
    addRoute(maps.series.get(0));
    addTransmitters();
    addLegend();
    kml.append("</Document>\n</kml>\n");
    try (ZipOutputStream zip = new ZipOutputStream(file)) {
      zip.putNextEntry(new ZipEntry("doc.kml"));
      zip.write(kml.toString().getBytes(StandardCharsets.UTF_8));
      int done = 0;
      for (Map.Entry<String, Supplier<BufferedImage>> picture : pictures.entrySet()) {
        Workers.checkpoint();
        Workers.report("Drawing the maps", (double) done++ / pictures.size());
        zip.putNextEntry(new ZipEntry(picture.getKey()));
        zip.write(Pens.png(picture.getValue().get()));
      }
    }
  }

  /** A name is plain text to a viewer. No description is written, since that would be HTML. */
  private void element(String tag, String text) {
    String legal = text.replaceAll("[\\p{Cntrl}\\p{Cs}\\ufffe\\uffff]", " ");
    kml.append('<').append(tag).append('>');
    kml.append(legal.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
    kml.append("</").append(tag).append(">\n");
  }

  private void openFolder(String name) {
    kml.append("<Folder>");
    element("name", name);
  }

  /** Of several series, a viewer shows one at a time. */
  private void addSeries() {
    boolean several = maps.series.size() > 1;
    if (several) {
      openFolder("Channels");
      kml.append(
          "<Style><ListStyle><listItemType>radioFolder</listItemType></ListStyle></Style>\n");
    }
    for (MapSeries series : maps.series) {
      boolean visible = series.equals(maps.series.get(0));
      openFolder(series.name.isEmpty() ? "Map" : series.name);
      element("visibility", visible ? "1" : "0");
      for (int slice : maps.slices) {
        addOverlay(slice, visible, 0, () -> colours(series.known.get(slice)));
      }
      kml.append("</Folder>\n");
    }
    kml.append(several ? "</Folder>\n" : "");
  }

  private void addRoute(MapSeries series) {
    int[] driven = Arrays.stream(maps.slices).filter(j -> !series.route(j).isEmpty()).toArray();
    if (driven.length > 0) {
      openFolder("Measured places");
      Arrays.stream(driven)
          .forEach(slice -> addOverlay(slice, true, 1, () -> dots(series.route(slice))));
      kml.append("</Folder>\n");
    }
  }

  private void addOverlay(int slice, boolean visible, int level, Supplier<BufferedImage> picture) {
    kml.append("<GroundOverlay>");
    element("name", maps.sliceName(slice).isEmpty() ? maps.title : maps.sliceName(slice));
    element("visibility", visible ? "1" : "0");
    if (maps.shape.count > 1) {
      LocalDateTime day = UNDATED.plusDays(slice);
      kml.append("<TimeSpan>");
      element("begin", stamp(maps.names.time(slice).orElse(day)));
      element("end", stamp(maps.names.end(slice).orElse(day.plusDays(1))));
      kml.append("</TimeSpan>");
    }
    // The ground shows through the colours.
    element("color", level == 0 ? "b4ffffff" : "ffffffff");
    element("drawOrder", Integer.toString(level));
    addIcon(() -> box.isPresent() ? box.get().warp(picture.get()) : picture.get());
    addCorners();
    kml.append("</GroundOverlay>\n");
  }

  private static String stamp(LocalDateTime time) {
    return time.toInstant(ZoneOffset.UTC).toString();
  }

  private void addIcon(Supplier<BufferedImage> picture) {
    String name = "files/" + (pictures.size() + 1) + ".png";
    pictures.put(name, picture);
    kml.append("<Icon>");
    element("href", name);
    kml.append("</Icon>");
  }

  private void addCorners() {
    int top = mirrored ? height : 0;
    double[] lowerLeft =
        box.map(own -> new double[] {own.longitudes.getMin(), own.latitudes.getMin()})
            .orElse(degrees(0, height - top));
    double[] upperRight =
        box.map(own -> new double[] {own.longitudes.getMax(), own.latitudes.getMax()})
            .orElse(degrees(width, top));
    if (box.isPresent() || (earth.isUpright() && lowerLeft[0] < upperRight[0])) {
      double turns = 360 * Math.floor((lowerLeft[0] + 180) / 360);
      kml.append("<LatLonBox>");
      element("north", number(upperRight[1]));
      element("south", number(lowerLeft[1]));
      element("east", number(upperRight[0] - turns));
      element("west", number(lowerLeft[0] - turns));
      kml.append("</LatLonBox>");
    } else {
      kml.append("<gx:LatLonQuad>");
      String lower = point(0, height - top) + " " + point(width, height - top);
      element("coordinates", lower + " " + point(width, top) + " " + point(0, top));
      kml.append("</gx:LatLonQuad>");
    }
  }

  private static String number(double degrees) {
    return String.format(Locale.ROOT, "%.9f", degrees);
  }

  private String point(double x, double y) {
    double[] place = degrees(x, y);
    return number(Math.IEEEremainder(place[0], 360)) + "," + number(place[1]);
  }

  private void addTransmitters() {
    if (maps.transmitters.isEmpty()) {
      return;
    }
    openFolder("Transmitters");
    kml.append("<Style id=\"mast\"><IconStyle>");
    addIcon(Pens::mastIcon);
    kml.append("</IconStyle></Style>\n");
    for (Map.Entry<Point2D, String> mast : maps.transmittersOf(maps.series).entrySet()) {
      kml.append("<Placemark>");
      element("name", mast.getValue());
      kml.append("<styleUrl>#mast</styleUrl><Point>");
      element("coordinates", point(mast.getKey().getX(), mast.getKey().getY()));
      kml.append("</Point></Placemark>\n");
    }
    kml.append("</Folder>\n");
  }

  private void addLegend() {
    kml.append("<ScreenOverlay>");
    element("name", "Legend");
    addIcon(maps.colours()::legendPicture);
    kml.append("<overlayXY x=\"0\" y=\"0\" xunits=\"fraction\" yunits=\"fraction\"/>")
        .append("<screenXY x=\"10\" y=\"40\" xunits=\"pixels\" yunits=\"pixels\"/>")
        .append("<size x=\"-1\" y=\"-1\" xunits=\"pixels\" yunits=\"pixels\"/></ScreenOverlay>\n");
  }

  private BufferedImage blank() {
    return new BufferedImage(width * zoom, height * zoom, BufferedImage.TYPE_INT_ARGB);
  }

  private int row(int pixel) {
    return mirrored ? height - 1 - pixel / width : pixel / width;
  }

  /** Unknown places are clear. */
  private BufferedImage colours(float[] plane) {
    BufferedImage small = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    for (int p = 0; p < plane.length; p++) {
      small.setRGB(p % width, row(p), Float.isNaN(plane[p]) ? 0 : maps.colours().colour(plane[p]));
    }
    BufferedImage picture = blank();
    Graphics2D pen = picture.createGraphics();
    pen.drawImage(small, 0, 0, picture.getWidth(), picture.getHeight(), null);
    pen.dispose();
    return picture;
  }

  private BufferedImage dots(BitSet readings) {
    BufferedImage picture = blank();
    Graphics2D pen = picture.createGraphics();
    pen.setColor(Color.BLACK);
    double size = Math.max(1.5, zoom / 3.0);
    double inset = (zoom - size) / 2;
    for (int p : readings.stream().toArray()) {
      pen.fill(new Ellipse2D.Double(p % width * zoom + inset, row(p) * zoom + inset, size, size));
    }
    pen.dispose();
    return picture;
  }
}
