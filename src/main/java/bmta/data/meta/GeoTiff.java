package bmta.data.meta;

import bmta.core.runtime.Messages;
import bmta.data.meta.TiffAppender.Field;
import bmta.model.BmtaException;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The tags of GeoTIFF and GDAL: the place on Earth, the no-data value, unit and scale. */
public final class GeoTiff {

  private static final int PIXEL_SCALE = 33550;
  private static final int TIE_POINT = 33922;
  private static final int TRANSFORMATION = 34264;
  private static final int KEYS = 34735;
  private static final int KEY_NUMBERS = 34736;
  private static final int KEY_TEXT = 34737;
  static final int GDAL_METADATA = 42112;
  static final int GDAL_NODATA = 42113;

  private static final int RATIONAL_POLYNOMIALS = 50844;

  private GeoTiff() {}

  /** Adds the place on Earth that the first page, or a file beside it, gives. */
  public static void read(TiffTags tags, Description about) throws IOException {
    Sidecars beside = new Sidecars(tags.file);
    CoordinateSystem system =
        new CoordinateSystem(
            tags.numbers(0, KEYS), tags.numbers(0, KEY_NUMBERS), tags.text(0, KEY_TEXT));
    int width = tags.whole(0, TiffTags.WIDTH, 0);
    int height = tags.whole(0, TiffTags.HEIGHT, 0);
    Optional<EarthPlace> own =
        affine(tags).map(affine -> new EarthPlace(width, height, affine, system));
    about.place = beside.place(width, height, own, system, about);
    if (!about.pixelWidth.isPresent()) {
      about.place.ifPresent(place -> place.describe(about));
    }
    if (!about.place.isPresent()
        && (tags.numbers(0, TIE_POINT).length + tags.numbers(0, RATIONAL_POLYNOMIALS).length > 0
            || !beside.elements("GCPList").isEmpty())) {
      about.warnings.add(
          tags.file.getFileName()
              + " is placed on Earth by control points, which are left out. To keep its place, warp it to a grid first, as with gdalwarp.");
    }
  }

  /** The no-data value and the place of an image that another reader opened from a file. */
  static void readIfThere(Path file, Description about) {
    if (!file.toString().matches("(?is).*\\.tiff?")) {
      return;
    }
    try (TiffTags tags = TiffTags.open(file, 1)) {
      double hole = Band.of(tags, new Sidecars(file)).get(0).noData.orElse(Double.NaN);
      about.noData = Double.isFinite(hole) ? new double[] {hole} : new double[0];
      Description declared = new Description();
      read(tags, declared);
      about.place = declared.place;
    } catch (IOException | BmtaException | IllegalArgumentException e) {
      // The image is whole without its file.
      about.place = Optional.empty();
    }
  }

  private static Optional<double[]> affine(TiffTags tags) throws IOException {
    double[] matrix = tags.numbers(0, TRANSFORMATION);
    double[] scale = tags.numbers(0, PIXEL_SCALE);
    double[] tie = tags.numbers(0, TIE_POINT);
    if (scale.length >= 2 && tie.length >= 6) {
      double west = tie[3] - tie[0] * scale[0];
      double north = tie[4] + tie[1] * scale[1];
      return Optional.of(new double[] {west, scale[0], 0, north, 0, -scale[1]});
    }
    return matrix.length == 16
        ? Optional.of(
            new double[] {matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]})
        : Optional.empty();
  }

  /**
   * Adds an image's place and no-data value, if it has any, to the file that ImageJ made of it.
   *
   * @param signed whether its 16-bit numbers were written with their signs
   */
  public static void write(
      Description about, Calibration calibration, boolean floats, boolean signed, Path file)
      throws IOException {
    Map<Integer, Field> fields = new TreeMap<>();
    about.place.ifPresent(place -> addPlace(place, fields));
    if (about.noData.length > 0) {
      double stored = signed ? about.noData[0] : calibration.getRawValue(about.noData[0]);
      fields.put(GDAL_NODATA, Field.text(Messages.number(stored)));
    } else if (about.place.isPresent() && floats) {
      fields.put(GDAL_NODATA, Field.text("nan"));
    }
    String items = about.valueUnit.isEmpty() ? "" : item(0, "unittype", about.valueUnit);
    if (calibration.isSigned16Bit() && !signed) {
      // ImageJ stores signed values as unsigned ones.
      items += item(0, "offset", "-32768") + item(0, "scale", "1");
    }
    if (!fields.isEmpty() && !items.isEmpty()) {
      fields.put(GDAL_METADATA, Field.text("<GDALMetadata>" + items + "</GDALMetadata>"));
    }
    if (signed) {
      fields.put(TiffTags.SAMPLE_FORMAT, Field.shorts(2));
    }
    // ImageJ writes pixels to a unit with six decimals, which is too few for large pixels.
    if (Math.max(calibration.pixelWidth, calibration.pixelHeight) > 1) {
      fields.put(TiffTags.X_RESOLUTION, Field.reciprocal(calibration.pixelWidth));
      fields.put(TiffTags.Y_RESOLUTION, Field.reciprocal(calibration.pixelHeight));
    }
    TiffAppender.append(file, fields);
  }

  /** Adds the tags of named bands of floats. */
  static void describeBands(
      List<String> names, String unit, Optional<EarthPlace> place, Map<Integer, Field> fields) {
    place.ifPresent(known -> addPlace(known, fields));
    StringBuilder items = new StringBuilder("<GDALMetadata>");
    for (int band = 0; band < names.size(); band++) {
      items.append(item(band, "description", names.get(band)));
      items.append(unit.isEmpty() ? "" : item(band, "unittype", unit));
    }
    fields.put(GDAL_METADATA, Field.text(items + "</GDALMetadata>"));
    fields.put(GDAL_NODATA, Field.text("nan"));
  }

  /** GDAL escapes a value twice, and reads it back so. */
  private static String item(int band, String role, String value) {
    String once = value.replaceAll("\\p{Cntrl}", " ").replace("&", "&amp;").replace("<", "&lt;");
    return String.format(
        "<Item name=\"%s\" sample=\"%s\" role=\"%s\">%s</Item>",
        role.toUpperCase(Locale.ROOT), band, role, once.replace("&", "&amp;"));
  }

  private static void addPlace(EarthPlace place, Map<Integer, Field> fields) {
    double[] a = place.affine;
    if (a[2] == 0 && a[4] == 0 && a[5] < 0) {
      fields.put(PIXEL_SCALE, Field.doubles(a[1], -a[5], 0));
      fields.put(TIE_POINT, Field.doubles(0, 0, 0, a[0], a[3], 0));
    } else {
      fields.put(
          TRANSFORMATION,
          Field.doubles(a[1], a[2], 0, a[0], a[4], a[5], 0, a[3], 0, 0, 0, 0, 0, 0, 0, 1));
    }
    if (place.system.keys.length > 0) {
      fields.put(KEYS, Field.shorts(place.system.keys));
    }
    if (place.system.numbers.length > 0) {
      fields.put(KEY_NUMBERS, Field.doubles(place.system.numbers));
    }
    if (!place.system.text.isEmpty()) {
      fields.put(KEY_TEXT, Field.text(place.system.text));
    }
  }
}
