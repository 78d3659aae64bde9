package bmta.data.meta;

import bmta.data.text.Coordinates;
import bmta.data.text.Quantity;
import bmta.data.text.Units;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a source says about its pixels. Every format fills one in and applies it to its image:
 *
 * <pre>{@code
 * Description about = new Description();
 * about.valueUnit = "dBm";
 * about.pixelWidth = about.pixelHeight = Optional.of(new Quantity(100, "m"));
 * about.place = Optional.of(EarthPlace.ofDegrees(width, height, west, north, dLon, dLat));
 * about.coordinates = Optional.of(Coordinates.since("2024-03-15T00:00:00Z", seconds));
 * return about.applyTo(image);
 * }</pre>
 *
 * <p>Sizes and units go into ImageJ's calibration. The rest goes into the image's properties, which
 * TIFF saves, and {@link #of} reads it back.
 */
public final class Description {
  /** Starts the line among the warnings that says what was inferred, and is no warning itself. */
  public static final String NOTE = "Note: ";

  private static final String PREFIX = "BMTA.described.";

  /** Channels, slices and frames. */
  public Optional<int[]> dimensions = Optional.empty();

  public Optional<Quantity> pixelWidth = Optional.empty();
  public Optional<Quantity> pixelHeight = Optional.empty();
  public Optional<Quantity> depthStep = Optional.empty();
  public Optional<Quantity> timeStep = Optional.empty();

  /** Empty if unknown. */
  public String valueUnit = "";

  /** The calibrated values that mean "not measured". */
  public double[] noData = {};

  public Optional<EarthPlace> place = Optional.empty();

  /** Where the slices lie, in the place of the calibration's even steps. */
  public Optional<Coordinates> coordinates = Optional.empty();

  /** When the frames were really taken, which {@code coordinates=metadata} asks for. */
  public Optional<Coordinates> recorded = Optional.empty();

  /** The name of a file that seems to hold coordinates, and was not used. */
  public String coordinatesFile = "";

  /** What had to be inferred, as clauses of one line. */
  public final List<String> inferences = new ArrayList<>();

  /** What was left out, as sentences that name the option to use. */
  public final List<String> warnings = new ArrayList<>();

  /** The line of inferences, if there are any, and then the warnings. */
  public List<String> remarks() {
    List<String> remarks = new ArrayList<>(warnings);
    if (!inferences.isEmpty()) {
      remarks.add(0, NOTE + String.join("; ", inferences) + ".");
    }
    return remarks;
  }

  /** Removes an image's remarks and returns them, so that they do not come again with each fit. */
  public static List<String> takeRemarks(ImagePlus image) {
    List<String> remarks = of(image).remarks();
    Stream.of("inferences", "warnings").forEach(key -> store(image, key, ""));
    return remarks;
  }

  /** Sets the dimensions. */
  public void shape(int channels, int slices, int frames) {
    dimensions = Optional.of(new int[] {channels, slices, frames});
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

  /**
   * What an image carries beside its calibration. If ImageJ opened a GeoTIFF by itself, the no-data
   * value and the place come from that file.
   */
  public static Description of(ImagePlus image) {
    Description about = new Description();
    about.noData = NumberList.parse(property(image, "nodata"));
    about.place = EarthPlace.parse(property(image, "place"));
    if (about.noData.length == 0 && !about.place.isPresent()) {
      GeoTiff.readOrigin(image, about);
    }
    about.place = about.place.filter(place -> place.suits(image.getWidth(), image.getHeight()));
    about.coordinates = coordinates(property(image, "coordinates"));
    about.recorded = coordinates(property(image, "recorded"));
    about.coordinatesFile = property(image, "coordinates_file");
    about.inferences.addAll(lines(property(image, "inferences")));
    about.warnings.addAll(lines(property(image, "warnings")));
    return about;
  }

  /**
   * An image's properties as ImageJ saves them, less the remarks on the file that it came from;
   * null if there are none.
   */
  public static String[] lastingProperties(ImagePlus image) {
    ImagePlus copy = new ImagePlus();
    copy.setProperties(image.getPropertiesAsArray());
    Stream.of("coordinates_file", "inferences", "warnings").forEach(key -> store(copy, key, ""));
    return copy.getPropertiesAsArray();
  }

  private static String property(ImagePlus image, String key) {
    return Optional.ofNullable(image.getProp(PREFIX + key)).orElse("");
  }

  private static List<String> lines(String text) {
    return text.isEmpty() ? new ArrayList<>() : Arrays.asList(text.split("\n", -1));
  }

  private static Optional<Coordinates> coordinates(String text) {
    String[] parts = text.split("\n", -1);
    double[] values = NumberList.parse(parts[0]);
    if (parts.length != 4 || values.length == 0) {
      return Optional.empty();
    }
    Coordinates plain =
        parts[2].isEmpty()
            ? Coordinates.of(values).in(parts[1])
            : Coordinates.since(parts[2], values);
    return Optional.of(plain.noting(parts[3]));
  }

  private static String text(Coordinates places) {
    return String.join(
        "\n", NumberList.format(places.values), places.unit, places.start(), places.note);
  }

  /** Gives an image all that is known, and returns it. It replaces what {@link #of} reads. */
  public ImagePlus applyTo(ImagePlus image) {
    dimensions.ifPresent(
        sizes -> {
          image.setDimensions(sizes[0], sizes[1], sizes[2]);
          image.setOpenAsHyperStack(image.getNDimensions() > 3);
        });
    calibrate(image.getLocalCalibration());
    store(image, "nodata", NumberList.format(noData));
    store(image, "place", place.map(EarthPlace::toText).orElse(""));
    store(image, "coordinates", coordinates.map(Description::text).orElse(""));
    store(image, "recorded", recorded.map(Description::text).orElse(""));
    store(image, "coordinates_file", coordinatesFile);
    store(image, "inferences", String.join("\n", inferences));
    store(image, "warnings", String.join("\n", warnings));
    return image;
  }

  private static void store(ImagePlus image, String key, String value) {
    if (!value.equals(property(image, key))) {
      image.setProp(PREFIX + key, value.isEmpty() ? null : value);
    }
  }

  private void calibrate(Calibration calibration) {
    if (pixelWidth.isPresent()) {
      // Most of ImageJ knows one unit of length, so the plane gets one where that can be done.
      Quantity across = pixelWidth.get();
      Quantity down = pixelHeight.orElse(across);
      double factor = Units.factor(down.unit, across.unit).orElse(Double.NaN);
      String depthUnit = calibration.getZUnit();
      calibration.setUnit(across.unit);
      calibration.pixelWidth = across.value;
      calibration.pixelHeight = Double.isNaN(factor) ? down.value : down.value * factor;
      calibration.setYUnit(Double.isNaN(factor) ? down.unit : across.unit);
      calibration.setZUnit(depthUnit);
    }
    depthStep.ifPresent(
        step -> {
          calibration.pixelDepth = step.value;
          calibration.setZUnit(step.unit);
        });
    timeStep.ifPresent(
        step -> {
          calibration.frameInterval = step.value;
          calibration.setTimeUnit(step.unit);
        });
    if (!valueUnit.isEmpty()) {
      calibration.setValueUnit(valueUnit);
    }
  }
}
