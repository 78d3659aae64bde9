package bmta.data.meta;

import bmta.core.runtime.Messages;
import bmta.data.meta.TiffAppender.Field;
import bmta.data.text.Numbers;
import bmta.model.BmtaException;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tags of GeoTIFF and GDAL: the place on Earth, the no-data value, unit and scale. */
public final class GeoTiff {
  private static final int PIXEL_SCALE = 33550;
  private static final int TIE_POINT = 33922;
  private static final int TRANSFORMATION = 34264;
  private static final int KEYS = 34735;
  private static final int KEY_NUMBERS = 34736;
  private static final int KEY_TEXT = 34737;
  private static final int GDAL_METADATA = 42112;
  private static final int GDAL_NODATA = 42113;

  private GeoTiff() {}

  /** Adds what the first page says to a description. Its no-data value is not yet scaled. */
  public static void read(TiffTags tags, Description about) throws IOException {
    about.noData = noData(tags);
    about.place = place(tags);
    if (about.place.isPresent() && !about.pixelWidth.isPresent()) {
      about.pixelWidth = about.place.map(place -> place.pixelSize(0));
      about.pixelHeight = about.place.map(place -> place.pixelSize(1));
    }
    items(tags, "unittype").stream().findFirst().ifPresent(unit -> about.valueUnit = unit);
  }

  /** The no-data value and the place of an image that another reader opened from a file. */
  static void readIfThere(Path file, Description about) {
    if (!file.toString().matches("(?is).*\\.tiff?")) {
      return;
    }
    try (TiffTags tags = TiffTags.open(file, 1)) {
      about.noData = noData(tags);
      about.place = place(tags);
    } catch (IOException | BmtaException | IllegalArgumentException e) {
      // The image is whole without its file.
      about.place = Optional.empty();
    }
  }

  /** Some writers use their locale's decimal comma. */
  private static double[] noData(TiffTags tags) throws IOException {
    return Numbers.machine(tags.text(0, GDAL_NODATA).replace(',', '.'))
        .filter(Double::isFinite)
        .toArray();
  }

  private static Optional<EarthPlace> place(TiffTags tags) throws IOException {
    double[] matrix = tags.numbers(0, TRANSFORMATION);
    double[] scale = tags.numbers(0, PIXEL_SCALE);
    double[] tie = tags.numbers(0, TIE_POINT);
    double[] affine;
    if (scale.length >= 2 && tie.length >= 6) {
      affine =
          new double[] {
            tie[3] - tie[0] * scale[0], scale[0], 0, tie[4] + tie[1] * scale[1], 0, -scale[1]
          };
    } else if (matrix.length == 16) {
      affine = new double[] {matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]};
    } else {
      return Optional.empty();
    }
    return Optional.of(
        new EarthPlace(
            tags.whole(0, TiffTags.WIDTH, 0),
            tags.whole(0, TiffTags.HEIGHT, 0),
            affine,
            tags.numbers(0, KEYS),
            tags.numbers(0, KEY_NUMBERS),
            tags.text(0, KEY_TEXT)));
  }

  private static List<String> items(TiffTags tags, String role) throws IOException {
    List<String> values = new ArrayList<>();
    Matcher item =
        Pattern.compile("role=\"" + role + "\"[^<>]*+>([^<]*+)<")
            .matcher(tags.text(0, GDAL_METADATA));
    while (item.find()) {
      values.add(
          item.group(1).trim().replace("&amp;", "&").replace("&lt;", "<").replace("&amp;", "&"));
    }
    return values;
  }

  /** GDAL's description of each band that has one, which is often its date. */
  public static List<String> bandNames(TiffTags tags) throws IOException {
    return items(tags, "description");
  }

  /** The factor and the offset that turn stored numbers into values. */
  public static double[] scaling(TiffTags tags) throws IOException {
    double[] scaling = {1, 0};
    for (int k = 0; k < 2; k++) {
      double[] bands =
          items(tags, k == 0 ? "scale" : "offset").stream()
              .flatMapToDouble(Numbers::machine)
              .distinct()
              .toArray();
      if (bands.length > 1) {
        throw new BmtaException(
            tags.file
                + " scales each band differently. Apply that first: gdal_translate -unscale.");
      }
      scaling[k] = bands.length == 0 ? scaling[k] : bands[0];
    }
    return scaling;
  }

  /** Adds an image's place and no-data value, if it has any, to the file that ImageJ made of it. */
  public static void write(Description about, Calibration calibration, boolean floats, Path file)
      throws IOException {
    Map<Integer, Field> fields = new TreeMap<>();
    about.place.ifPresent(place -> addPlace(place, fields));
    if (about.noData.length > 0) {
      double stored = calibration.getRawValue(about.noData[0]);
      fields.put(GDAL_NODATA, Field.text(Messages.number(stored)));
    } else if (about.place.isPresent() && floats) {
      fields.put(GDAL_NODATA, Field.text("nan"));
    }
    String items = about.valueUnit.isEmpty() ? "" : item(0, "unittype", about.valueUnit);
    if (calibration.isSigned16Bit()) {
      // ImageJ stores signed values as unsigned ones.
      items += item(0, "offset", "-32768") + item(0, "scale", "1");
    }
    if (!fields.isEmpty() && !items.isEmpty()) {
      fields.put(GDAL_METADATA, Field.text("<GDALMetadata>" + items + "</GDALMetadata>"));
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
        Locale.ROOT,
        "<Item name=\"%s\" sample=\"%d\" role=\"%s\">%s</Item>",
        role.toUpperCase(Locale.ROOT),
        band,
        role,
        once.replace("&", "&amp;"));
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
    if (place.keys.length > 0) {
      fields.put(KEYS, Field.shorts(place.keys));
    }
    if (place.keyNumbers.length > 0) {
      fields.put(KEY_NUMBERS, Field.doubles(place.keyNumbers));
    }
    if (!place.keyText.isEmpty()) {
      fields.put(KEY_TEXT, Field.text(place.keyText));
    }
  }
}
