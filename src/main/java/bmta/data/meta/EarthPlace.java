package bmta.data.meta;

import bmta.data.text.Quantity;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where a plane lies on Earth: a map from pixels to a coordinate system, which is named by
 * GeoTIFF's keys. Those are kept as they came, so that any system survives.
 */
public final class EarthPlace {
  private static final int MODEL_TYPE = 1024;
  private static final int RASTER_TYPE = 1025;
  private static final int GEOGRAPHIC_SYSTEM = 2048;
  private static final int PROJECTED_SYSTEM = 3072;
  private static final int LINEAR_UNIT = 3076;
  private static final int GEOGRAPHIC = 2;
  private static final int METRE = 9001;
  private static final int USER_DEFINED = 32767;

  /** The EPSG codes of the Web's Mercator, of UTM on common datums, and of some national grids. */
  private static final String IN_METRES =
      "3857|32[67]\\d\\d|258[23]\\d|269[01]\\d|283[45]\\d|3035|2154|2056|27700";

  /** East is a[0] + a[1] x + a[2] y, and north is a[3] + a[4] x + a[5] y. */
  final double[] affine;

  final double[] keys;
  final double[] keyNumbers;
  final String keyText;

  /** Of the plane; a cropped or scaled one lies elsewhere. */
  private final int width;

  private final int height;

  EarthPlace(
      int width, int height, double[] affine, double[] keys, double[] keyNumbers, String keyText) {
    this.width = width;
    this.height = height;
    this.affine = affine;
    this.keys = keys;
    this.keyNumbers = keyNumbers;
    this.keyText = keyText;
  }

  /**
   * A north-up grid in WGS 84, from its top left corner and the size of a cell, all in degrees. The
   * size of a cell in metres belongs in {@link Description#pixelWidth}.
   */
  public static EarthPlace ofDegrees(
      int width, int height, double west, double north, double cellEast, double cellSouth) {
    double[] keys = {
      1, 1, 0, 3, MODEL_TYPE, 0, 1, GEOGRAPHIC, RASTER_TYPE, 0, 1, 1, GEOGRAPHIC_SYSTEM, 0, 1, 4326
    };
    double[] affine = {west, cellEast, 0, north, 0, -cellSouth};
    return new EarthPlace(width, height, affine, keys, new double[0], "");
  }

  /** The same for a file that does not name its coordinate system. */
  public static EarthPlace ofUnknownSystem(
      int width, int height, double west, double north, double cellEast, double cellSouth) {
    double[] affine = {west, cellEast, 0, north, 0, -cellSouth};
    return new EarthPlace(width, height, affine, new double[0], new double[0], "");
  }

  /** The same numbers, as coordinates in the system of another place. */
  public EarthPlace inSystemOf(EarthPlace other) {
    double[] shifted = affine.clone();
    if (other.key(RASTER_TYPE) == 2) {
      shifted[0] += (affine[1] + affine[2]) / 2;
      shifted[3] += (affine[4] + affine[5]) / 2;
    }
    return new EarthPlace(width, height, shifted, other.keys, other.keyNumbers, other.keyText);
  }

  /** Whether the corners of another plane lie within a tenth of a pixel of this one's. */
  public boolean coincides(EarthPlace other) {
    return IntStream.range(0, 4)
        .allMatch(
            corner -> {
              int x = corner % 2 * width;
              int y = corner / 2 * height;
              double[] own = at(x, y);
              double[] theirs = other.at(x, y);
              return Math.hypot(own[0] - theirs[0], own[1] - theirs[1]) <= pixelSize(0).value / 10;
            });
  }

  private int key(int id) {
    for (int at = 4; at + 3 < keys.length; at += 4) {
      if (keys[at] == id && keys[at + 1] == 0) {
        return (int) keys[at + 3];
      }
    }
    return 0;
  }

  /** Whether places are longitude and latitude, and not those of a projection. */
  public boolean isInDegrees() {
    return key(MODEL_TYPE) == GEOGRAPHIC;
  }

  /** East and north of a point. As in ImageJ, the middle of the first pixel is (0.5, 0.5). */
  public double[] at(double x, double y) {
    double shift = key(RASTER_TYPE) == 2 ? 0.5 : 0;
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
    if (key(MODEL_TYPE) == 0 || other.key(MODEL_TYPE) == 0) {
      return true;
    }
    int system = isInDegrees() ? GEOGRAPHIC_SYSTEM : PROJECTED_SYSTEM;
    return isInDegrees() == other.isInDegrees()
        && key(system) == other.key(system)
        && (key(system) != USER_DEFINED || Arrays.equals(keyNumbers, other.keyNumbers));
  }

  /** Whether rows run from west to east, and columns from north to south or the other way. */
  public boolean isUpright() {
    return affine[2] == 0 && affine[4] == 0;
  }

  /** The longitude and latitude of a point, if they can be worked out. */
  public Optional<double[]> degrees(double x, double y) {
    return Optional.of(at(x, y)).filter(unused -> isInDegrees());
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
    int system = key(PROJECTED_SYSTEM);
    return String.format(Locale.ROOT, "%.1f E, %.1f N", point[0], point[1])
        + (system > 0 && system < USER_DEFINED ? " (EPSG:" + system + ")" : "");
  }

  /** The size of a pixel across (0) or down (1). */
  Quantity pixelSize(int direction) {
    boolean metric = Integer.toString(key(PROJECTED_SYSTEM)).matches(IN_METRES);
    String linear = key(LINEAR_UNIT) == METRE || (metric && key(LINEAR_UNIT) == 0) ? "m" : "unit";
    return new Quantity(
        Math.hypot(affine[1 + direction], affine[4 + direction]), isInDegrees() ? "deg" : linear);
  }

  /** The place of a part of the plane; empty if it reaches beyond that. */
  public Optional<EarthPlace> cropped(Rectangle part) {
    double[] moved = affine.clone();
    moved[0] += affine[1] * part.x + affine[2] * part.y;
    moved[3] += affine[4] * part.x + affine[5] * part.y;
    return Optional.of(new EarthPlace(part.width, part.height, moved, keys, keyNumbers, keyText))
        .filter(unused -> new Rectangle(width, height).contains(part));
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
        NumberList.format(keys),
        NumberList.format(keyNumbers),
        keyText);
  }

  /** Reads such a line; empty if it is damaged. */
  public static Optional<EarthPlace> parse(String text) {
    String[] parts = text.split(";", 5);
    double[][] lists =
        Arrays.stream(parts).limit(4).map(NumberList::parse).toArray(double[][]::new);
    return parts.length == 5 && lists[0].length == 2 && lists[1].length == 6
        ? Optional.of(
            new EarthPlace(
                (int) lists[0][0], (int) lists[0][1], lists[1], lists[2], lists[3], parts[4]))
        : Optional.empty();
  }
}
