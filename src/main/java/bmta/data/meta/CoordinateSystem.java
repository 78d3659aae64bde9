package bmta.data.meta;

import bmta.core.runtime.Lazy;
import bmta.core.runtime.Messages;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.locationtech.proj4j.BasicCoordinateTransform;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.ProjCoordinate;

/**
 * A coordinate system on Earth, as GeoTIFF's keys name it. Those are kept as they came, so that any
 * system survives saving. Proj4J converts those that have an EPSG code to and from WGS 84.
 */
public final class CoordinateSystem {
  private static final int MODEL_TYPE = 1024;
  private static final int RASTER_TYPE = 1025;
  private static final int GEOGRAPHIC_SYSTEM = 2048;
  private static final int PROJECTED_SYSTEM = 3072;
  private static final int LINEAR_UNIT = 3076;
  private static final int PROJECTED = 1;
  private static final int GEOGRAPHIC = 2;
  private static final int METRE = 9001;
  private static final int USER_DEFINED = 32767;

  public static final CoordinateSystem UNKNOWN =
      new CoordinateSystem(new double[0], new double[0], "");
  public static final CoordinateSystem WGS_84 = of(4326, true, false);

  /** The projections in which Proj4J agrees with PROJ, on a datum whose shift it knows. */
  private static final Pattern TRUSTED =
      Pattern.compile(
          "(?!.*\\+pm=)(?=.*\\+(datum=(?!NAD27)|towgs84|ellps=(GRS80|WGS84)|nadgrids=@null))"
              + "\\+proj=(utm|tmerc|lcc|aea|laea|cea|eqc|sterea?|somerc|merc(?!.*lat_ts=-?[1-9])) .*");

  /** A system's kind, its name and, if it ends with one, its EPSG code. */
  private static final Pattern WKT =
      Pattern.compile(
          "(?is)\\W*+(PROJ|GEOG)CR?S\\[\"([^\"]*+)\".*?(?:\"EPSG\",\\s*+\"?(\\d{4,5})\"?\\s*+]\\s*+])?\\s*+");

  private static final Lazy<Registry> EPSG = new Lazy<>(Registry::new);

  final double[] keys;
  final double[] numbers;
  final String text;

  private final Lazy<Optional<BasicCoordinateTransform[]>> transforms =
      new Lazy<>(this::findTransforms);

  CoordinateSystem(double[] keys, double[] numbers, String text) {
    this.keys = keys;
    this.numbers = numbers;
    this.text = text;
  }

  private static CoordinateSystem of(int code, boolean degrees, boolean metres) {
    // After its header, each key has its number, where its value lies, its count and its value.
    double[][] rows = {
      {1, 1, 0, metres ? 4 : 3},
      {MODEL_TYPE, 0, 1, degrees ? GEOGRAPHIC : PROJECTED},
      {RASTER_TYPE, 0, 1, 1},
      {degrees ? GEOGRAPHIC_SYSTEM : PROJECTED_SYSTEM, 0, 1, code},
      {LINEAR_UNIT, 0, 1, METRE}
    };
    double[] keys =
        Arrays.stream(rows, 0, metres ? 5 : 4).flatMapToDouble(Arrays::stream).toArray();
    return new CoordinateSystem(keys, new double[0], "");
  }

  /** The system of a well-known text, by its EPSG code or its name. Any other gets a warning. */
  public static CoordinateSystem ofWkt(String wkt, String source, Description about) {
    Matcher parts = WKT.matcher(wkt);
    boolean read = parts.matches();
    int code = read ? code(parts.group(2), parts.group(3)) : USER_DEFINED;
    if (code >= USER_DEFINED) {
      about.warnings.add(
          "The coordinate system in "
              + source
              + (read ? ", " + Messages.quoted(parts.group(2)) + "," : "")
              + " has no EPSG code that BMTA knows, so it is left out. To keep it, write a GeoTIFF with gdal_translate.");
    }
    if (!read) {
      return UNKNOWN;
    }
    boolean degrees = parts.group(1).equalsIgnoreCase("GEOG");
    boolean metres = wkt.matches("(?is).*UNIT\\[\"met(er|re)\"(?!.*UNIT\\[).*");
    return of(Math.min(code, USER_DEFINED), degrees, metres && !degrees);
  }

  private static int code(String name, String declared) {
    return declared != null
        ? Integer.parseInt(declared)
        : EPSG.get().codes.getOrDefault(Registry.plain(name), USER_DEFINED);
  }

  /** Proj4J's copy of the EPSG's list, in which a line with a name comes before each definition. */
  private static final class Registry {
    final Map<Integer, String> definitions = new HashMap<>();
    final Map<String, Integer> codes = new HashMap<>();

    Registry() {
      InputStream list = CRSFactory.class.getResourceAsStream("/proj4/nad/epsg");
      try (BufferedReader lines =
          new BufferedReader(new InputStreamReader(list, StandardCharsets.ISO_8859_1))) {
        String name = "";
        for (String line = lines.readLine(); line != null; name = line, line = lines.readLine()) {
          if (line.startsWith("<") && line.endsWith("<>")) {
            int code = Integer.parseInt(line.substring(1, line.indexOf('>')));
            definitions.put(code, line.substring(line.indexOf('>') + 1, line.length() - 2).trim());
            codes.putIfAbsent(plain(name), code);
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      codes.put(plain("WGS_1984_Web_Mercator_Auxiliary_Sphere"), 3857);
      codes.put(plain("British_National_Grid"), 27700);
    }

    /**
     * The same for ESRI's {@code WGS_1984_UTM_Zone_32N} and EPSG's {@code WGS 84 / UTM zone 32N}.
     */
    static String plain(String name) {
      return NOT_TELLING.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    private static final Pattern NOT_TELLING =
        Pattern.compile("^gcs|(?<!\\d)19(?=\\d\\d)|[^a-z\\d]");
  }

  private int key(int id) {
    for (int at = 4; at + 3 < keys.length; at += 4) {
      if (keys[at] == id && keys[at + 1] == 0) {
        return (int) keys[at + 3];
      }
    }
    return 0;
  }

  /** Whether the file names any system. */
  public boolean isKnown() {
    return key(MODEL_TYPE) != 0;
  }

  boolean isInDegrees() {
    return key(MODEL_TYPE) == GEOGRAPHIC;
  }

  /** Where in its first pixel a map starts to count: 0.5 at the middle, or 0 at the corner. */
  double firstPixel() {
    return key(RASTER_TYPE) == 2 ? 0.5 : 0;
  }

  /** Its EPSG code; 0 if it has none. */
  int code() {
    return key(isInDegrees() ? GEOGRAPHIC_SYSTEM : PROJECTED_SYSTEM) % USER_DEFINED;
  }

  private String definition() {
    return code() == 0 ? "" : EPSG.get().definitions.getOrDefault(code(), "");
  }

  /** The unit of its coordinates: {@code deg}, {@code m} or {@code unit}. */
  public String unit() {
    if (isInDegrees()) {
      return "deg";
    }
    int unit = key(LINEAR_UNIT);
    return unit == METRE || (unit == 0 && definition().contains("+units=m ")) ? "m" : "unit";
  }

  /** Whether the numbers of both mean the same. One that names no system is taken to share any. */
  boolean isShared(CoordinateSystem other) {
    if (!isKnown() || !other.isKnown()) {
      return true;
    }
    return isInDegrees() == other.isInDegrees()
        && code() == other.code()
        && (code() != 0
            || (Arrays.equals(numbers, other.numbers)
                && IntStream.rangeClosed(GEOGRAPHIC_SYSTEM, LINEAR_UNIT)
                    .allMatch(id -> key(id) == other.key(id))));
  }

  /** The transforms to degrees and from them; empty unless Proj4J is trusted with this system. */
  private Optional<BasicCoordinateTransform[]> findTransforms() {
    // A file may give a listed system another unit.
    if (!TRUSTED.matcher(definition()).matches()
        || unit().equals("m") != definition().contains("+units=m ")) {
      return Optional.empty();
    }
    try {
      CRSFactory factory = new CRSFactory();
      CoordinateReferenceSystem own = factory.createFromParameters("", definition());
      CoordinateReferenceSystem degrees =
          factory.createFromParameters("", "+proj=longlat +datum=WGS84");
      return Optional.of(
          new BasicCoordinateTransform[] {
            new BasicCoordinateTransform(own, degrees), new BasicCoordinateTransform(degrees, own)
          });
    } catch (RuntimeException unsupported) {
      return Optional.empty();
    }
  }

  /** Whether its places can be given in longitude and latitude. */
  boolean hasDegrees() {
    return isInDegrees() || transforms.get().isPresent();
  }

  /** The longitude and latitude of a place, or the reverse. NaN where there is none. */
  synchronized double[] converted(double[] place, boolean toDegrees) {
    if (isInDegrees()) {
      return place;
    }
    try {
      ProjCoordinate result = new ProjCoordinate();
      BasicCoordinateTransform transform = transforms.get().get()[toDegrees ? 0 : 1];
      transform.transform(new ProjCoordinate(place[0], place[1]), result);
      return new double[] {result.x, result.y};
    } catch (RuntimeException outsideTheProjection) {
      return new double[] {Double.NaN, Double.NaN};
    }
  }
}
