package bmta.data.meta;

import bmta.data.text.Coordinates;
import bmta.data.text.Quantity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * All that is known of a stack beside its pixels. A format fills one in, and makes a cube with it:
 *
 * <pre>{@code
 * Description about = new Description();
 * about.valueUnit = "dBm";
 * about.pixelWidth = about.pixelHeight = Optional.of(new Quantity(100, "m"));
 * about.place = Optional.of(EarthPlace.ofDegrees(width, height, west, north, dLon, dLat));
 * about.coordinates = Optional.of(Coordinates.since("2024-03-15T00:00:00Z", seconds));
 * return new Cube(title, planes, about);
 * }</pre>
 *
 * <p>Once a cube has it, change only a {@link #copy}.
 */
public final class Description implements Cloneable {
  /** Channels, slices and frames. Without them, the planes are slices. */
  public Optional<int[]> dimensions = Optional.empty();

  public Optional<Quantity> pixelWidth = Optional.empty();

  /** Without it, pixels are square. */
  public Optional<Quantity> pixelHeight = Optional.empty();

  public Optional<Quantity> depthStep = Optional.empty();
  public Optional<Quantity> timeStep = Optional.empty();

  /** Along x, y, c, z and t: the index at which the coordinate is zero. */
  public double[] origins = new double[5];

  /** Empty if unknown. */
  public String valueUnit = "";

  /** The value of each stored integer, if that is not the integer itself. */
  public Optional<float[]> valueTable = Optional.empty();

  /** The calibrated values that mean "not measured". */
  public double[] noData = {};

  /** By plane, from 0: more pixels that have no data, whatever they hold. No format stores them. */
  public Optional<IntFunction<BitSet>> holes = Optional.empty();

  public Optional<EarthPlace> place = Optional.empty();

  /** By axis, from 0 for x: coordinates that its step and origin cannot give. */
  public Map<Integer, Coordinates> axes = new TreeMap<>();

  /** Whether it had a place, until ImageJ changed it in a way that could not be followed. */
  public boolean placeLost;

  /** Where the slices lie, in the place of the calibration's even steps. */
  public Optional<Coordinates> coordinates = Optional.empty();

  /** When the frames were really taken, which {@code coordinates=metadata} asks for. */
  public Optional<Coordinates> recorded = Optional.empty();

  /** The name of a file that seems to hold coordinates, and was not used. */
  public String coordinatesFile = "";

  /** The label of each plane, from 0; empty if it has none. */
  public IntFunction<String> labels = plane -> "";

  /** Names such as a survey's access points. Use {@code Cube.channelNames}, which checks them. */
  public List<String> channelNames = Collections.emptyList();

  /** The file or folder that it was opened from. */
  public Optional<Path> source = Optional.empty();

  /** The dimensions of the NumPy array that it was, so that it is saved alike; else 0. */
  public int arrayRank;

  /** The name of the MATLAB variable that it was, likewise; else empty. */
  public String variable = "";

  /** The free text that ImageJ calls the Info. See {@link #section}. */
  public String info = "";

  /**
   * The properties that TIFF saves, other than those of {@link StoredDescription}. Their text is
   * made on demand, since most formats have no place for it.
   */
  public Map<String, Supplier<String>> properties = new TreeMap<>();

  public Display display = new Display();

  /** What had to be inferred, as clauses of one line. */
  public List<String> inferences = new ArrayList<>();

  /** What was left out, as sentences that name the option to use. */
  public Notices warnings = new Notices();

  /** A copy that may be changed. */
  public Description copy() {
    try {
      Description copy = (Description) clone();
      copy.display = display.clone();
      copy.scaleLike(this);
      copy.properties = new TreeMap<>(properties);
      copy.inferences = new ArrayList<>(inferences);
      copy.warnings = new Notices();
      copy.warnings.addAll(warnings);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Takes the steps, the origins and the place on Earth of another stack. */
  public void scaleLike(Description other) {
    pixelWidth = other.pixelWidth;
    pixelHeight = other.pixelHeight;
    depthStep = other.depthStep;
    timeStep = other.timeStep;
    origins = other.origins.clone();
    axes = new TreeMap<>(other.axes);
    place = other.place;
    placeLost = other.placeLost;
    display.calibration = other.display.calibration;
  }

  /** Does {@link #scaleLike}, and also takes the unit, the value table and the no-data values. */
  public void measureLike(Description other) {
    scaleLike(other);
    valueUnit = other.valueUnit;
    valueTable = other.valueTable;
    noData = other.noData;
  }

  /** The line of inferences, if there are any, and then the warnings. */
  public Notices remarks() {
    Notices remarks = new Notices();
    remarks.infer(inferences);
    remarks.addAll(warnings);
    return remarks;
  }

  /** The warning for a file that is written without the place that its stack once had. */
  public Optional<String> lostPlace() {
    return Optional.of(
            "The stack's place on Earth was lost when it was flipped, turned, scaled or cut, so the file has none."
                + " Start again from the stack as it was; Image > Crop keeps the place, unless it starts at the top left corner.")
        .filter(unused -> placeLost);
  }

  /** A copy without the remarks on the file that it came from. */
  public Description withoutRemarks() {
    Description copy = copy();
    copy.inferences.clear();
    copy.warnings = new Notices();
    copy.coordinatesFile = "";
    return copy;
  }

  /** The text of a property; empty if there is none. */
  public String property(String key) {
    return properties.containsKey(key) ? properties.get(key).get() : "";
  }

  /** Removes a property, and returns its text; empty if there is none. */
  public String takeProperty(String key) {
    String text = property(key);
    properties.remove(key);
    return text;
  }

  /** Sets the dimensions. */
  public void shape(int channels, int slices, int frames) {
    dimensions = Optional.of(new int[] {channels, slices, frames});
  }

  /** Sets dimensions that were told from an array's shape, and says so. */
  public void inferShape(int channels, int slices, int frames) {
    shape(channels, slices, frames);
    inferences.add(shapeInWords() + ", from the array's shape");
  }

  /** The dimensions in words, such as {@code 10 frames x 2 channels}. */
  public String shapeInWords() {
    int[] sizes = dimensions.orElse(new int[] {1, 1, 1});
    String[] names = {" channels", " slices", " frames"};
    List<String> parts = new ArrayList<>();
    for (int d = 2; d >= 0; d--) {
      if (sizes[d] > 1) {
        parts.add(sizes[d] + names[d]);
      }
    }
    return parts.isEmpty() ? "one plane" : String.join(" x ", parts);
  }

  private Stream<String> infoLines() {
    return info.isEmpty() ? Stream.empty() : Arrays.stream(info.trim().split("\r?\n", -1));
  }

  /** The lines {@code NAME.key = value} of the Info, in which results and molecules are stored. */
  public Map<String, String> section(String name) {
    Map<String, String> lines = new LinkedHashMap<>();
    infoLines()
        .filter(line -> line.startsWith(name + ".") && line.contains("="))
        .map(line -> line.substring(name.length() + 1).split("=", 2))
        .forEach(parts -> lines.put(parts[0].trim(), parts[1].trim()));
    return lines;
  }

  /** Replaces the lines of a {@link #section}. */
  public void setSection(String name, Map<String, String> lines) {
    StringBuilder text = new StringBuilder();
    infoLines()
        .filter(line -> !line.startsWith(name + "."))
        .forEach(line -> text.append(line).append('\n'));
    lines.forEach(
        (key, value) -> text.append(name + "." + key + " = " + value.replace('\n', ' ') + "\n"));
    info = text.toString();
  }
}
