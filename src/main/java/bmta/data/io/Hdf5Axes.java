package bmta.data.io;

import static bmta.data.io.Hdf5Array.NONE;
import static bmta.data.io.Hdf5Variables.text;

import bmta.data.meta.CoordinateSystem;
import bmta.data.meta.Description;
import bmta.data.meta.EarthPlace;
import bmta.data.stack.PixelType;
import bmta.data.text.Coordinates;
import bmta.data.text.Quantity;
import bmta.data.text.Units;
import bmta.model.BmtaException;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which dimensions of an HDF5 dataset are x, y, c, z and t, and where they lie. The coordinates of
 * NetCDF's CF conventions tell; without them, the order of the dimensions does.
 */
final class Hdf5Axes {
  /** What the name, units, axis or standard name of a coordinate is for x, y, z and t. */
  private static final String[] SIGNS = {
    "x|lon(gitude)?|east(ing)?|degrees?_?e(ast)?|projection_x_coordinate",
    "y|lat(itude)?|north(ing)?|degrees?_?n(orth)?|projection_y_coordinate",
    "z|depth|height|altitude|lev(el)?",
    "t|times?|.* since .*"
  };

  /** Such as {@code hours since 1900-1-1 0:0:0 +01:00}. The year may be 1. */
  private static final Pattern SINCE =
      Pattern.compile(
          "(\\w++) since (\\d{1,4})-(\\d\\d?)-(\\d\\d?)(?:[ T]++(\\d\\d?)(?::(\\d\\d?)(?::(\\d\\d?(?:\\.\\d*+)?))?)?)?"
              + " *+(?:Z|UTC|GMT)? *+([-+]\\d\\d?(?::?\\d\\d)?)?");

  /** Coordinates are even if none is further from its place, in pixels. Floats round them. */
  private static final double SLACK = 0.1;

  final int x;
  final int y;

  /** The dimensions that are c, z and t. */
  private final int[] outer = {NONE, NONE, NONE};

  private final HdfFile root;
  private final Dataset data;
  private final int[] shape;

  /** The coordinate variable of each dimension that has one. */
  private final Map<Integer, Dataset> scales = new HashMap<>();

  /** The dimensions that have no part yet. */
  private final List<Integer> left;

  Hdf5Axes(HdfFile root, Dataset data, boolean matlab) {
    this.root = root;
    this.data = data;
    shape = data.getDimensions().clone();
    left = IntStream.range(0, shape.length).boxed().collect(Collectors.toList());
    Optional.ofNullable(data.getAttribute("DIMENSION_LIST"))
        .ifPresent(list -> findScales((Object[]) list.getData()));
    int across = named(0);
    int down = named(1);
    outer[2] = named(3);
    if (outer[2] != NONE) {
      // NetCDF stores a variable only up to the last time that it was written.
      shape[outer[2]] = (int) Math.max(shape[outer[2]], scales.get(outer[2]).getSize());
    }
    boolean vector =
        shape.length == 1 || (matlab && shape.length == 2 && Math.min(shape[0], shape[1]) == 1);
    // MATLAB stores its dimensions in reverse, so that rows come last.
    down = matlab && !vector ? last() : down;
    x = across == NONE && !vector ? last() : across;
    y = down == NONE && !vector ? last() : down;
    left.removeIf(d -> shape[d] == 1);
    outer[1] = named(2);
    if (left.size() == 1 && outer[1] == NONE && outer[2] == NONE) {
      outer[1] = last();
    }
    outer[0] = last();
    outer[2] = outer[2] == NONE && !left.isEmpty() ? left.remove(0) : outer[2];
    outer[1] = outer[1] == NONE ? last() : outer[1];
    if (!left.isEmpty()) {
      throw new BmtaException(
          data.getName()
              + " has more than 5 dimensions. Save a part of it, such as slices x height x width.");
    }
  }

  private void findScales(Object[] references) {
    Map<Long, Dataset> known = new HashMap<>();
    // A dataset that is found by its address has no name, so it is looked for in the groups above.
    for (Node group = data.getParent(); group != null; group = group.getParent()) {
      for (Node node : (Group) group) {
        if (node instanceof Dataset) {
          known.put(node.getAddress(), (Dataset) node);
        }
      }
    }
    for (int d = 0; d < Math.min(shape.length, references.length); d++) {
      scales.put(d, Hdf5Variables.flat(references[d]).findFirst().map(known::get).orElse(null));
    }
    scales.values().removeIf(Objects::isNull);
  }

  /** Whether a dataset says where others lie. */
  static boolean holdsCoordinates(Dataset data) {
    return text(data, "CLASS").equals("DIMENSION_SCALE")
        || text(data, "units").startsWith("degrees_")
        || data.getName().matches(".*_(bnds|bounds)");
  }

  /** Takes the dimension whose coordinate has one of the signs of an axis. */
  private int named(int axis) {
    for (int k = 0; k < left.size(); k++) {
      Dataset scale = scales.get(left.get(k));
      if (scale != null && words(scale).anyMatch(word -> word.matches("(?i)" + SIGNS[axis]))) {
        return left.remove(k);
      }
    }
    return NONE;
  }

  private static Stream<String> words(Dataset scale) {
    return Stream.of(
        scale.getName(), text(scale, "units"), text(scale, "axis"), text(scale, "standard_name"));
  }

  private int last() {
    return left.isEmpty() ? NONE : left.remove(left.size() - 1);
  }

  private int length(int dimension) {
    return dimension == NONE ? 1 : shape[dimension];
  }

  double planes() {
    return Hdf5Array.product(Arrays.stream(outer).map(this::length).toArray());
  }

  /** The place of a plane's first pixel in the dataset. */
  int[] placeOf(int plane) {
    int[] place = new int[shape.length];
    int rest = plane;
    for (int dimension : outer) {
      if (dimension != NONE) {
        place[dimension] = rest % shape[dimension];
        rest /= shape[dimension];
      }
    }
    return place;
  }

  /** None if a dimension has no coordinates. */
  private double[] values(int dimension) throws IOException {
    Dataset scale = scales.get(dimension);
    if (scale == null || !Hdf5Variables.holdsNumbers(scale) || scale.getSize() < shape[dimension]) {
      return new double[0];
    }
    double factor = Hdf5Variables.number(scale, "scale_factor", 1);
    double offset = Hdf5Variables.number(scale, "add_offset", 0);
    Hdf5Array array = new Hdf5Array(root, scale);
    double[] values = Arrays.stream(array.vector()).limit(shape[dimension]).toArray();
    for (int k = 0; k < values.length; k++) {
      // A float stands for the short decimal that it was written as.
      boolean decimal = array.type == PixelType.FLOAT32 && values[k] % 1 != 0;
      double value = decimal ? Double.parseDouble(Float.toString((float) values[k])) : values[k];
      values[k] = value * factor + offset;
    }
    return values;
  }

  /**
   * Adds the shape and the coordinates, and tells whether the rows must be turned to put north up.
   */
  boolean describe(Description about) throws IOException {
    if (outer[0] == NONE) {
      about.shape(1, length(outer[1]), length(outer[2]));
    } else {
      about.inferShape(length(outer[0]), length(outer[1]), length(outer[2]));
    }
    int along = length(outer[2]) > 1 || outer[1] == NONE ? outer[2] : outer[1];
    Coordinates places = Coordinates.of(values(along));
    if (places.values.length > 0) {
      Dataset scale = scales.get(along);
      String note = "coordinates from the variable '" + scale.getName() + "'";
      about.coordinates = Optional.of(withUnits(places, scale).noting(note));
    }
    double[] east = values(x);
    double[] north = values(y);
    if (east.length < 2 || north.length < 2) {
      return false;
    }
    if (Double.isNaN(step(east) + step(north))) {
      about.warnings.add(
          "The coordinates of the rows or columns are uneven, so the pixels have no size and no place on Earth."
              + " If you need those, resample the file to an even grid, as with gdalwarp.");
    } else {
      place(east, north, about);
    }
    return north[1] > north[0];
  }

  /** NaN unless the values are even. */
  private static double step(double[] values) {
    double step = (values[values.length - 1] - values[0]) / (values.length - 1);
    return IntStream.range(0, values.length)
            .allMatch(k -> Math.abs(values[k] - values[0] - k * step) < SLACK * Math.abs(step))
        ? step
        : Double.NaN;
  }

  private void place(double[] east, double[] north, Description about) {
    Dataset across = scales.get(x);
    String unit = text(across, "units");
    boolean degrees =
        unit.matches("(?i)degrees?_?e(ast)?") || across.getName().matches("(?i)lon(gitude)?");
    Node mapping = data.getParent().getChildren().get(text(data, "grid_mapping"));
    CoordinateSystem system = degrees ? CoordinateSystem.WGS_84 : CoordinateSystem.UNKNOWN;
    if (mapping != null && !degrees) {
      String wkt =
          text(mapping, mapping.getAttribute("crs_wkt") == null ? "spatial_ref" : "crs_wkt");
      system = CoordinateSystem.ofWkt(wkt, "the variable '" + mapping.getName() + "'", about);
    }
    double factor = Units.factor(unit, system.unit()).orElse(1);
    double wide = step(east) * factor;
    double high = Math.abs(step(north)) * factor;
    double top = Math.max(north[0], north[north.length - 1]) * factor + high / 2;
    double[] affine = {east[0] * factor - wide / 2, wide, 0, top, 0, -high};
    EarthPlace.of(east.length, north.length, affine, system).describe(about);
    if (!system.isKnown() && !unit.isEmpty()) {
      about.pixelWidth = Optional.of(new Quantity(Math.abs(wide), Units.symbol(unit).orElse(unit)));
      about.pixelHeight = Optional.of(new Quantity(high, about.pixelWidth.get().unit));
    }
  }

  /** Times become stamps, unless their calendar is a model's own or their step is the month. */
  private static Coordinates withUnits(Coordinates places, Dataset scale) {
    String units = text(scale, "units");
    String calendar = text(scale, "calendar").toLowerCase(Locale.ROOT);
    Matcher since = SINCE.matcher(units);
    String step = units.replaceFirst(" since .*", "");
    double seconds = Units.factor(step, "s").orElse(Double.NaN);
    if (!since.matches()
        || !calendar.matches("|standard|(proleptic_)?gregorian")
        || !(Math.abs(seconds * places.values[0]) < 1e11)) {
      return places.in(Units.symbol(step).orElse(step));
    }
    double[] parts =
        IntStream.rangeClosed(2, 7)
            .mapToDouble(k -> since.group(k) == null ? 0 : Double.parseDouble(since.group(k)))
            .toArray();
    // Before 1582 the standard calendar is Julian, as this class is.
    GregorianCalendar zero =
        new GregorianCalendar(TimeZone.getTimeZone("GMT" + Objects.toString(since.group(8), "")));
    if (calendar.startsWith("proleptic")) {
      zero.setGregorianChange(Date.from(Instant.ofEpochMilli(Long.MIN_VALUE)));
    }
    zero.clear();
    zero.set((int) parts[0], (int) parts[1] - 1, (int) parts[2], (int) parts[3], (int) parts[4]);
    double first = places.values[0];
    Instant start = zero.toInstant().plusMillis(Math.round(1000 * (parts[5] + first * seconds)));
    return Coordinates.since(
        start.toString(),
        Arrays.stream(places.values)
            .map(value -> Math.rint((value - first) * seconds * 1e6) / 1e6)
            .toArray());
  }
}
