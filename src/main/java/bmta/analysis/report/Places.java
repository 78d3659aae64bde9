package bmta.analysis.report;

import bmta.core.runtime.Messages;
import bmta.data.image.Calibrations;
import bmta.data.meta.EarthPlace;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.StackAxis;
import bmta.data.text.Numbers;
import bmta.data.text.Quantity;
import bmta.model.BmtaException;
import ij.measure.Calibration;
import ij.measure.ResultsTable;
import java.awt.Point;
import java.awt.geom.Point2D;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Where the pixels of a slice lie, in the image's own unit and as ImageJ's status bar gives it. */
public final class Places {
  private static final Pattern DEGREES =
      Pattern.compile("(?i)([\\d.]++)[\\s\\u00b0]*+([NS])[,;\\s]*+([\\d.]++)[\\s\\u00b0]*+([EW])");

  private static final Pattern EAST_NORTH =
      Pattern.compile("(?i)([-+]?[\\d.]++)\\s*+E[,;\\s]++([-+]?[\\d.]++)\\s*+N");

  private final Calibration scale;
  private final int width;
  private final int height;
  private final Quantity[] groundSizes;
  private final Optional<EarthPlace> earth;

  /** The same, if the calibration gives no true lengths on it. */
  private final Optional<EarthPlace> distorted;

  /** Slices along x or y are cut across the image, and count in pixels. */
  public Places(HyperstackSeries lanes) {
    groundSizes = new Quantity[] {lanes.groundSize(0), lanes.groundSize(1)};
    scale = Calibrations.of(lanes.view);
    width = lanes.values.width;
    height = lanes.layout.size(StackAxis.Y);
    earth = lanes.description.place;
    distorted = lanes.distortedMap();
  }

  /** Square cells of some size, from the top left corner. */
  Places(Quantity cell, int width, int height) {
    this.width = width;
    scale = new Calibration();
    scale.pixelWidth = cell.value;
    scale.pixelHeight = cell.value;
    scale.setUnit(cell.unit.isEmpty() ? "units" : cell.unit);
    this.height = height;
    Quantity side = new Quantity(cell.value, unit());
    groundSizes = new Quantity[] {side, side};
    earth = Optional.empty();
    distorted = earth;
  }

  /**
   * Such as "825 m, 900 m", or "x=33, y=36" without a scale; then the place on Earth, if that is
   * known.
   */
  public String name(int x, int y) {
    return inPlane(x, y)
        + earth.map(place -> " (" + place.describe(x + 0.5, y + 0.5) + ")").orElse("");
  }

  /** The same for a pixel's index in its plane. */
  public String name(int pixel) {
    return name(pixel % width, pixel / width);
  }

  /** From the first pixel to the last, in words. */
  public String extent() {
    return "from " + name(0, 0) + " to " + name(width - 1, height - 1);
  }

  private String inPlane(int x, int y) {
    if (!isScaled()) {
      return "x=" + x + ", y=" + y;
    }
    return Quantities.of(scale.getX(x), 8, scale.getXUnit())
        + ", "
        + Quantities.of(scale.getY(y, height), 8, scale.getYUnit());
  }

  /** The pixel that holds a place. It may lie outside the plane. */
  public Point pixel(double x, double y) {
    // A pixel's own corner, typed as it is named, must not round into its neighbour.
    double slack = 1e-4;
    return new Point(
        (int) Math.floor(scale.getRawX(x) + slack),
        (int) Math.floor(scale.getRawY(y, height) + slack));
  }

  /** The size of a pixel on the ground, across (0) or down (1). */
  Quantity groundSize(int direction) {
    return groundSizes[direction];
  }

  /** How many times a pixel is as high as it is wide; 1 if its sides have different units. */
  public double aspect() {
    double aspect = groundSize(1).value / groundSize(0).value;
    return groundSize(1).unit.equals(groundSize(0).unit) && aspect > 0 ? aspect : 1;
  }

  /** Where the plane lies on Earth, or in the coordinates of the table that it was made from. */
  public Optional<EarthPlace> earth() {
    return earth;
  }

  /**
   * The coordinates of a point, which is given in pixels from the top left corner: those on Earth
   * if they are known, and else the calibration's.
   */
  public double[] position(double x, double y) {
    return earth.map(place -> place.at(x, y)).orElseGet(() -> calibrated(x, y));
  }

  /** Reads two numbers, such as {@code 825,900}. */
  public static Point2D pair(String key, String text) {
    String[] parts = text.trim().split(text.contains(";") ? ";" : "[,\\s]++", -1);
    if (parts.length != 2) {
      throw new BmtaException(
          key
              + " must be x and y, such as 825,900, or degrees, such as 51.9N,8.47W, but is "
              + Messages.quoted(text)
              + ".");
    }
    return new Point2D.Double(
        Numbers.option(key, parts[0].trim()), Numbers.option(key, parts[1].trim()));
  }

  /**
   * The point, in pixels, that is typed in degrees or in the coordinates along a figure's edges.
   */
  public Point2D onAxes(String key, String text) {
    return inDegrees(key, text).orElseGet(() -> fromAxes(pair(key, text)));
  }

  /** Where those coordinates are zero; without any of a table's own, the lower left corner. */
  public Point2D origin() {
    return earth.filter(place -> !place.isInDegrees()).isPresent()
        ? fromAxes(new Point2D.Double())
        : new Point2D.Double(0, height);
  }

  /** The point, in pixels, that has some of those coordinates. */
  public Point2D fromAxes(Point2D place) {
    double[] point =
        earth
            .filter(own -> !own.isInDegrees())
            .map(own -> own.pixelAt(place.getX(), place.getY()))
            .orElse(
                new double[] {scale.getRawX(place.getX()), scale.getRawY(place.getY(), height)});
    return new Point2D.Double(point[0], point[1]);
  }

  /** The point, in pixels, of a text such as {@code 51.9N,8.47W}; empty for any other text. */
  public Optional<Point2D> inDegrees(String key, String text) {
    Matcher degrees = DEGREES.matcher(text.trim());
    if (!degrees.matches()) {
      return Optional.empty();
    }
    double north = Numbers.option(key, degrees.group(1));
    double east = Numbers.option(key, degrees.group(3));
    return Optional.of(
        fromDegrees(
            key,
            new Point2D.Double(
                degrees.group(4).equalsIgnoreCase("W") ? -east : east,
                degrees.group(2).equalsIgnoreCase("S") ? -north : north)));
  }

  /** The point, in pixels, of a longitude and a latitude that an option gives. */
  public Point2D fromDegrees(String key, Point2D place) {
    if (!earth.filter(EarthPlace::hasDegrees).isPresent()) {
      throw new BmtaException(
          key
              + " is in degrees, but the stack does not say where on Earth it lies, in a system that BMTA converts. Give x and y in its own unit.");
    }
    double[] point = earth.get().pixelAtDegrees(place.getX(), place.getY());
    if (Double.isNaN(point[0] + point[1])) {
      throw new BmtaException(
          key + " lies outside the stack's map. Check its latitude and longitude.");
    }
    return new Point2D.Double(point[0], point[1]);
  }

  /** The same for the x and y of the stack's own table or projection, such as {@code 2E,1N}. */
  public Optional<Point2D> inOwnSystem(String key, String text) {
    Matcher pair = EAST_NORTH.matcher(text.trim());
    return earth
        .filter(own -> pair.matches())
        .map(
            own ->
                own.pixelAt(Numbers.option(key, pair.group(1)), Numbers.option(key, pair.group(2))))
        .map(point -> new Point2D.Double(point[0], point[1]));
  }

  private double[] calibrated(double x, double y) {
    return new double[] {scale.getX(x), scale.getY(y, height)};
  }

  /** Round coordinates between two columns (direction 0) or rows (1), by their place in pixels. */
  NavigableMap<Double, String> ticks(int direction, double from, double to, double wanted) {
    Optional<EarthPlace> upright = earth.filter(EarthPlace::isUpright);
    double[] range =
        DoubleStream.of(from, to)
            .map(at -> (upright.isPresent() ? position(at, at) : calibrated(at, at))[direction])
            .toArray();
    boolean degrees = upright.filter(EarthPlace::isInDegrees).isPresent();
    String side =
        (direction == 0 ? scale.getXUnit() : scale.getYUnit())
            .replaceFirst("^(units?|pixels?)$", "");
    NavigableMap<Double, String> ticks = new TreeMap<>();
    double step = Ticks.roundStep(Math.abs(range[1] - range[0]) / Math.max(2, wanted));
    String format = "%." + (int) Math.max(0, -Math.floor(Math.log10(step) + 1e-9)) + "f\u00b0 ";
    for (double tick : Ticks.numbers(range, wanted).keySet()) {
      double turned = Math.IEEEremainder(tick, 360);
      ticks.put(
          from + (to - from) * (tick - range[0]) / (range[1] - range[0]),
          degrees
              ? String.format(Locale.ROOT, format, Math.abs(turned))
                  + "EWNS".charAt(2 * direction + (turned < 0 ? 1 : 0))
              : Quantities.of(tick, 12, side));
    }
    return ticks;
  }

  /** The unit of lengths; "pixel" without a scale. */
  String unit() {
    return scale.getXUnit();
  }

  /** The true area of a pixel, by its index in its plane; 0 beyond a map's edge. */
  public double pixelArea(int pixel) {
    double area =
        distorted
            .map(map -> map.groundArea(pixel % width + 0.5, Math.floorDiv(pixel, width) + 0.5))
            .orElse(scale.pixelWidth * scale.pixelHeight);
    return Double.isNaN(area) ? 0 : area;
  }

  /** The unit of length whose square measures areas. */
  public String areaUnit() {
    return distorted.isPresent() ? "m" : unit();
  }

  /** Gives a table the unit of its areas, if they have one. */
  public void addAreaUnit(ResultsTable table) {
    Tables.addUnit(table, "area_unit", isScaled() ? areaUnit() + "^2" : "");
  }

  /** Whether lengths have a unit other than pixels. */
  public boolean isScaled() {
    // ImageJ also calls an image scaled if only its slices have a spacing.
    return scale.pixelWidth != 1 || scale.pixelHeight != 1 || !unit().startsWith("pixel");
  }
}
