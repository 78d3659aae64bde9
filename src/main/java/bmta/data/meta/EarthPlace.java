package bmta.data.meta;

import bmta.data.text.Quantity;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Where a plane lies on Earth: an affine map from its pixels to a {@link CoordinateSystem}. */
public final class EarthPlace {
  private static final double EQUATOR_RADIUS = 6_378_137;
  private static final double ECCENTRICITY_SQUARED = 0.00669437999014;

  /** A map's own metres count as true within this share, as those of UTM and national grids are. */
  private static final double TRUE_SCALE = 0.005;

  /** East is a[0] + a[1] x + a[2] y, and north is a[3] + a[4] x + a[5] y. */
  final double[] affine;

  final CoordinateSystem system;

  /** The size of the plane in pixels. A plane that was cropped or scaled lies elsewhere. */
  private final int width;

  private final int height;

  EarthPlace(int width, int height, double[] affine, CoordinateSystem system) {
    this.width = width;
    this.height = height;
    this.affine = affine;
    this.system = system;
  }

  /** From the six numbers of GDAL's geotransform, which counts from the plane's corner. */
  public static EarthPlace of(int width, int height, double[] affine, CoordinateSystem system) {
    return new EarthPlace(width, height, moved(affine, system.firstPixel()), system);
  }

  /** GDAL's geotransform. */
  double[] fromCorner() {
    return moved(affine, -system.firstPixel());
  }

  private static double[] moved(double[] affine, double pixels) {
    double[] moved = affine.clone();
    moved[0] += (affine[1] + affine[2]) * pixels;
    moved[3] += (affine[4] + affine[5]) * pixels;
    return moved;
  }

  /**
   * A north-up grid in WGS 84, from its top left corner and the size of a cell, all in degrees. The
   * size of a cell in metres belongs in {@link Description#pixelWidth}.
   */
  public static EarthPlace ofDegrees(
      int width, int height, double west, double north, double cellEast, double cellSouth) {
    double[] affine = {west, cellEast, 0, north, 0, -cellSouth};
    return new EarthPlace(width, height, affine, CoordinateSystem.WGS_84);
  }

  /** A north-up grid in a file that does not name its coordinate system. */
  public static EarthPlace ofUnknownSystem(
      int width, int height, double west, double north, double cellEast, double cellSouth) {
    double[] affine = {west, cellEast, 0, north, 0, -cellSouth};
    return new EarthPlace(width, height, affine, CoordinateSystem.UNKNOWN);
  }

  /** The same numbers, as coordinates in the system of another place. */
  public EarthPlace inSystemOf(EarthPlace other) {
    return of(width, height, fromCorner(), other.system);
  }

  /**
   * Whether another plane has this system, and its corners lie within a tenth of a pixel of this
   * one's.
   */
  public boolean coincides(EarthPlace other) {
    boolean close = sharesSystem(other);
    for (int[] corner : new int[][] {{0, 0}, {width, 0}, {0, height}, {width, height}}) {
      double[] own = at(corner[0], corner[1]);
      double[] theirs = other.at(corner[0], corner[1]);
      close &= Math.hypot(own[0] - theirs[0], own[1] - theirs[1]) <= pixelSize(0).value / 10;
    }
    return close;
  }

  /** Whether places are longitude and latitude, and not those of a projection. */
  public boolean isInDegrees() {
    return system.isInDegrees();
  }

  /** East and north of a point. As in ImageJ, the middle of the first pixel is (0.5, 0.5). */
  public double[] at(double x, double y) {
    double shift = system.firstPixel();
    return new double[] {
      affine[0] + affine[1] * (x - shift) + affine[2] * (y - shift),
      affine[3] + affine[4] * (x - shift) + affine[5] * (y - shift)
    };
  }

  /**
   * The inverse of {@link #at}. Longitudes are taken on the side of the date line nearest the
   * plane.
   */
  public double[] pixelAt(double east, double north) {
    double[] middle = at(width / 2.0, height / 2.0);
    double eastward = isInDegrees() ? Math.IEEEremainder(east - middle[0], 360) : east - middle[0];
    double northward = north - middle[1];
    double area = affine[1] * affine[5] - affine[2] * affine[4];
    return new double[] {
      width / 2.0 + (eastward * affine[5] - northward * affine[2]) / area,
      height / 2.0 + (northward * affine[1] - eastward * affine[4]) / area
    };
  }

  /** Whether the numbers of both mean the same. One that names no system is taken to share any. */
  public boolean sharesSystem(EarthPlace other) {
    return system.isShared(other.system);
  }

  /** Whether rows run from west to east, and columns from north to south or the other way. */
  public boolean isUpright() {
    return affine[2] == 0 && affine[4] == 0;
  }

  /** The longitude and latitude of a point, if they can be worked out. */
  public Optional<double[]> degrees(double x, double y) {
    return hasDegrees() ? Optional.of(system.converted(at(x, y), true)) : Optional.empty();
  }

  /** Whether longitudes and latitudes can be worked out. They are NaN where a projection ends. */
  public boolean hasDegrees() {
    return system.hasDegrees();
  }

  /** The inverse of {@link #degrees}, for a place that {@link #hasDegrees}. */
  public double[] pixelAtDegrees(double longitude, double latitude) {
    double[] own = system.converted(new double[] {longitude, latitude}, false);
    return pixelAt(own[0], own[1]);
  }

  /** The metres in a degree of longitude and in one of latitude, on the ellipsoid of WGS 84. */
  public static double[] metresADegree(double latitude) {
    double angle = Math.toRadians(latitude);
    double flattened = 1 - ECCENTRICITY_SQUARED * Math.pow(Math.sin(angle), 2);
    double arc = Math.toRadians(EQUATOR_RADIUS) / Math.sqrt(flattened);
    return new double[] {arc * Math.cos(angle), arc * (1 - ECCENTRICITY_SQUARED) / flattened};
  }

  /** The metres east and north of one pixel's step across (0) or down (1), around a point. */
  private double[] groundStep(double x, double y, int direction) {
    double part = 1.0 / 16;
    double[] from = degrees(x - part * (1 - direction), y - part * direction).get();
    double[] to = degrees(x + part * (1 - direction), y + part * direction).get();
    double[] metres = metresADegree((from[1] + to[1]) / 2);
    return new double[] {
      Math.IEEEremainder(to[0] - from[0], 360) * metres[0] / (2 * part),
      (to[1] - from[1]) * metres[1] / (2 * part)
    };
  }

  /** The true size in metres of the pixel around a point, across (0) or down (1). */
  public double groundSize(double x, double y, int direction) {
    double[] step = groundStep(x, y, direction);
    return Math.hypot(step[0], step[1]);
  }

  /** The true area in square metres of the pixel around a point. */
  public double groundArea(double x, double y) {
    double[] across = groundStep(x, y, 0);
    double[] down = groundStep(x, y, 1);
    return Math.abs(across[0] * down[1] - across[1] * down[0]);
  }

  /**
   * Whether a pixel's width is this map's own step, and that is no true length: in degrees, in
   * feet, or in the metres of a projection such as the Web's Mercator.
   */
  public boolean distorts(Quantity pixelWidth) {
    Quantity own = pixelSize(0);
    return pixelWidth.unit.equals(own.unit)
        && Math.abs(pixelWidth.value / own.value - 1) < TRUE_SCALE
        && hasDegrees()
        && Double.isFinite(groundArea(width / 2.0, height / 2.0))
        && Stream.of(1 / 6.0, 0.5, 5 / 6.0).anyMatch(at -> distorts(at, 0) || distorts(at, 1));
  }

  /** Whether the step across (0) or down (1) is no true length, some share along the diagonal. */
  private boolean distorts(double share, int direction) {
    double size = groundSize(width * share, height * share, direction);
    return Math.abs(size / pixelSize(direction).value - 1) > TRUE_SCALE;
  }

  /** Gives a description this place, and the size of its pixels. */
  public void describe(Description about) {
    about.place = Optional.of(this);
    about.pixelWidth = Optional.of(pixelSize(0));
    about.pixelHeight = Optional.of(pixelSize(1));
  }

  /** A point in words, such as {@code 51.89790 N, 8.47060 W}. */
  public String describe(double x, double y) {
    double[] point = at(x, y);
    if (isInDegrees()) {
      return String.format(
          Locale.ROOT,
          "%.5f %s, %.5f %s",
          Math.abs(point[1]),
          point[1] < 0 ? "S" : "N",
          Math.abs(point[0]),
          point[0] < 0 ? "W" : "E");
    }
    return String.format(Locale.ROOT, "%.1f E, %.1f N", point[0], point[1])
        + (system.code() > 0 ? " (EPSG:" + system.code() + ")" : "");
  }

  /** The size of a pixel across (0) or down (1). */
  Quantity pixelSize(int direction) {
    return new Quantity(Math.hypot(affine[1 + direction], affine[4 + direction]), system.unit());
  }

  /** The place of a part of the plane; empty if it reaches beyond that. */
  public Optional<EarthPlace> cropped(Rectangle part) {
    double[] moved = affine.clone();
    moved[0] += affine[1] * part.x + affine[2] * part.y;
    moved[3] += affine[4] * part.x + affine[5] * part.y;
    EarthPlace place = new EarthPlace(part.width, part.height, moved, system);
    return new Rectangle(width, height).contains(part) ? Optional.of(place) : Optional.empty();
  }

  /** Whether it is the place of a plane of this size. */
  public boolean suits(int planeWidth, int planeHeight) {
    return width == planeWidth && height == planeHeight;
  }

  /** As one line, which {@link #parse} reads. */
  public String toText() {
    return String.join(
        ";",
        width + "," + height,
        NumberList.format(affine),
        NumberList.format(system.keys),
        NumberList.format(system.numbers),
        system.text);
  }

  /** Reads a line of {@link #toText}; empty if it is damaged. */
  public static Optional<EarthPlace> parse(String text) {
    String[] parts = text.split(";", 5);
    double[][] lists =
        Arrays.stream(parts).limit(4).map(NumberList::parse).toArray(double[][]::new);
    if (parts.length != 5 || lists[0].length != 2 || lists[1].length != 6) {
      return Optional.empty();
    }
    CoordinateSystem system = new CoordinateSystem(lists[2], lists[3], parts[4]);
    return Optional.of(new EarthPlace((int) lists[0][0], (int) lists[0][1], lists[1], system));
  }
}
