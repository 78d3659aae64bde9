package bmta.command.option;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Messages;
import bmta.data.stack.Gaps;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Provenance;
import bmta.data.stack.StackAxis;
import bmta.data.text.Coordinates;
import bmta.data.text.SliceList;
import bmta.model.BmtaException;
import bmta.model.Sampling;
import bmta.model.Settings;
import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** An image and the options that say what to do with it. */
public final class Request {
  public final HyperstackSeries lanes;
  public final Settings settings;
  public final Coordinates coordinates;

  /** Of the coordinates; empty if unknown. */
  public final String unit;

  private final Map<String, String> given;
  private final Optional<double[]> outputs;
  private final Lazy<Gaps> gaps;

  /** Checks the options, and reads the files that they name. */
  public Request(HyperstackSeries lanes, Map<String, String> given) {
    OptionRules.check(given);
    this.lanes = lanes;
    this.given = given;
    settings = SettingsReader.read(given);
    String source = given.getOrDefault("coordinates", "calibration");
    coordinates =
        source.equals("calibration")
            ? Coordinates.of(lanes.coordinates())
            : source.equals("labels")
                ? Coordinates.ofLabels(lanes.labels())
                : Coordinates.parse("coordinates", source);
    unit = source.equals("calibration") ? lanes.unit() : coordinates.areStamps() ? "s" : "";
    if (coordinates.values.length != lanes.layout.length()) {
      throw new BmtaException(
          "The stack has "
              + lanes.layout.length()
              + " slices along "
              + Messages.name(lanes.layout.axis)
              + ", but there are "
              + coordinates.values.length
              + " coordinates. Give one for each slice, missing ones too.");
    }
    Sampling.of(coordinates.values, 0); // refuses equal coordinates before their spacing is used
    String at = given.getOrDefault("at", "input");
    outputs =
        at.equals("input")
            ? Optional.empty()
            : Optional.of(at.equals("regular") ? coordinates.regular() : coordinates.locate(at));
    gaps = new Lazy<>(() -> missing().equals("repeats") ? new Gaps(lanes, true) : lanes.gaps());
  }

  /** The same, with the axis that the options name or that the image suggests. */
  public static Request of(ImagePlus image, Map<String, String> given) {
    return new Request(lanes(image, given), given);
  }

  /** The same, but a result of BMTA lends its own settings where the options have none. */
  public static Request continuing(ImagePlus image, Map<String, String> given) {
    HyperstackSeries lanes = lanes(image, given);
    Map<String, String> all = new LinkedHashMap<>(given);
    if (Collections.disjoint(given.keySet(), SettingsReader.KEYS)) {
      lanes
          .provenance()
          .filter(stored -> stored.holdsSamples)
          .ifPresent(stored -> all.putAll(SettingsReader.stored(stored)));
    }
    return new Request(lanes, all);
  }

  /** The image along the axis that the options name or that it suggests. */
  public static HyperstackSeries lanes(ImagePlus image, Map<String, String> given) {
    if (image == null) {
      throw new BmtaException("There is no image. Open a stack first.");
    }
    String name = given.getOrDefault("axis", "auto");
    if (name.equals("auto")) {
      return Provenance.of(image)
          .map(stored -> new HyperstackSeries(image, stored.axis))
          .filter(lanes -> lanes.provenance().isPresent())
          .orElseGet(() -> HyperstackSeries.along(image, !given.containsKey("sampled")));
    }
    StackAxis axis = StackAxis.valueOf(name.toUpperCase(Locale.ROOT));
    if (axis.isInPlane() || image.getDimensions()[axis.dimension] > 1) {
      return new HyperstackSeries(image, axis);
    }
    if (image.getNDimensions() > 3) {
      throw new BmtaException(
          "axis="
              + name
              + " has one slice only in this hyperstack. Choose another axis, or mend Image > Properties.");
    }
    // A plain stack's only axis is the one meant, whatever ImageJ calls it.
    return HyperstackSeries.along(image, false);
  }

  private String missing() {
    return given.getOrDefault("missing", "auto");
  }

  private boolean findsGaps() {
    return !given.containsKey("sampled") && missing().matches("auto|repeats");
  }

  /** The measured slices of one lane. */
  public int[] measured(int lane) {
    int length = lanes.layout.length();
    if (findsGaps()) {
      return gaps.get().measured(lane);
    }
    if (given.containsKey("sampled")) {
      return SliceList.parse("sampled", given.get("sampled"), length);
    }
    int[] absent = SliceList.parse("missing", missing(), length);
    return IntStream.range(0, length)
        .filter(slice -> Arrays.binarySearch(absent, slice) < 0)
        .toArray();
  }

  /** The same, less the slices that an earlier run of BMTA filled, if its samples are all there. */
  public int[] trulyMeasured(int lane) {
    int[] measured = measured(lane);
    int[] stored =
        lanes
            .provenance()
            .filter(provenance -> findsGaps() && provenance.holdsSamples)
            .map(provenance -> provenance.measured(lane))
            .orElse(measured);
    int[] both =
        Arrays.stream(measured).filter(slice -> Arrays.binarySearch(stored, slice) >= 0).toArray();
    return both.length > 1 ? both : measured;
  }

  /** The sampling in which the given slices are measured. */
  public Sampling sampling(int[] measured) {
    Sampling sampling = Sampling.of(coordinates.values, measured);
    return outputs.map(sampling::at).orElse(sampling);
  }

  /** One sampling for each lane; absent for a lane that has no measurement while others do. */
  public List<Optional<Sampling>> samplings(IntFunction<int[]> measured) {
    List<Optional<Sampling>> samplings = new ArrayList<>();
    int[] previous = {};
    for (int lane = 0; lane < lanes.count(); lane++) {
      int[] listed = measured.apply(lane);
      int[] own = isAllNan(lane, listed) ? new int[0] : listed;
      samplings.add(
          own.length == 0
              ? Optional.empty()
              : Arrays.equals(own, previous)
                  ? samplings.get(lane - 1)
                  : Optional.of(sampling(own)));
      previous = own;
    }
    if (samplings.stream().noneMatch(Optional::isPresent)) {
      throw new BmtaException(
          "No slice is measured: each one is all NaN, all zero or listed as missing."
              + " Name the measured slices with sampled=, such as sampled=1,10,20.");
    }
    return samplings;
  }

  /** A list of slices holds for every lane, but one lane may have nothing in them. */
  private boolean isAllNan(int lane, int[] slices) {
    Planes planes = lanes.slices(lane);
    return lanes.count() > 1
        && !findsGaps()
        && Arrays.stream(slices)
            .allMatch(slice -> Pixels.countHoles(planes.get(slice)) == planes.pixels());
  }

  /** Fits every lane. */
  public HyperstackFit fit(List<Optional<Sampling>> samplings) {
    return new HyperstackFit(lanes, samplings, settings, unit);
  }

  /** What the user should know about the input itself. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    int[] repeats = findsGaps() && missing().equals("auto") ? gaps.get().repeats() : new int[0];
    if (repeats.length > 0) {
      warnings.add(
          "Exact copies of the slice before, which some readers put in for dropped frames: "
              + Messages.someSlices(repeats)
              + ". To fill them, use missing=repeats.");
    }
    if (lanes.provenance().filter(stored -> findsGaps() && !stored.holdsSamples).isPresent()) {
      warnings.add(
          "This result no longer holds the samples that it was made from, so all its slices count as measured."
              + " To account for their uncertainty, use the original stack.");
    }
    if (given.getOrDefault("coordinates", "calibration").equals("calibration")) {
      lanes.coordinatesNote().ifPresent(warnings::add);
    }
    ImageProcessor shown = lanes.image.getProcessor();
    if (shown != null
        && lanes.image.getType() == ImagePlus.COLOR_256
        && shown.isColorLut()
        && !shown.isPseudoColorLut()) {
      warnings.add(
          "The palette's indices were taken as values. If their order means nothing, convert the image to RGB first.");
    }
    return warnings;
  }
}
