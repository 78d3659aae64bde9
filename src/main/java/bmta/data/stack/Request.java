package bmta.data.stack;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Messages;
import bmta.core.samples.Suspects;
import bmta.data.stack.SliceChoice.Search;
import bmta.data.text.Coordinates;
import bmta.model.BmtaException;
import bmta.model.Sampling;
import bmta.model.Settings;
import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/** An image and the options that say what to do with it. */
public final class Request {
  public final HyperstackSeries lanes;
  public final Settings settings;
  public final Coordinates coordinates;

  /** Of the coordinates; empty if unknown. */
  public final String unit;

  private final FitOptions options;
  private final Optional<double[]> outputs;
  private final Lazy<Gaps> gaps;
  private final Map<Integer, int[]> suspects = new ConcurrentHashMap<>();

  /** Checks the options against the image. */
  public Request(HyperstackSeries lanes, FitOptions options) {
    this.lanes = lanes;
    this.options = options;
    settings = options.settings;
    coordinates = options.coordinates.read(lanes);
    unit = options.coordinates.unit(lanes, coordinates);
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
    outputs = options.outputs.locate(coordinates);
    gaps =
        new Lazy<>(
            () -> options.slices.finds(Search.REPEATS) ? new Gaps(lanes, true) : lanes.gaps());
  }

  /** The same, with the axis that the options name or that the image suggests. */
  public static Request of(ImagePlus image, FitOptions options) {
    return new Request(lanes(image, options), options);
  }

  /** The image along the axis that the options name or that it suggests. */
  public static HyperstackSeries lanes(ImagePlus image, FitOptions options) {
    if (image == null) {
      throw new BmtaException("There is no image. Open a stack first.");
    }
    if (!options.axis.isPresent()) {
      return HyperstackSeries.ofResult(image)
          .orElseGet(() -> HyperstackSeries.along(image, !options.slices.forbidsOthers()));
    }
    StackAxis axis = options.axis.get();
    if (axis.isInPlane() || image.getDimensions()[axis.dimension] > 1) {
      return new HyperstackSeries(image, axis);
    }
    if (image.getNDimensions() > 3) {
      throw new BmtaException(
          "axis="
              + Messages.name(axis)
              + " has one slice only in this hyperstack. Choose another axis, or mend Image > Properties.");
    }
    // A plain stack's only axis is the one meant, whatever ImageJ calls it.
    return HyperstackSeries.along(image, false);
  }

  private boolean findsGaps() {
    return options.slices.findsGaps();
  }

  /** The measured slices of one lane. */
  public int[] measured(int lane) {
    int[] candidates = candidates(lane);
    return options.slices.finds(Search.SUSPECTS)
        ? SliceChoice.without(candidates, suspects(lane))
        : candidates;
  }

  /** The measured slices of a lane, suspects among them. */
  private int[] candidates(int lane) {
    int[] listed = options.slices.listed(lanes.layout.length());
    return findsGaps()
        ? Arrays.stream(gaps.get().measured(lane))
            .filter(slice -> Arrays.binarySearch(listed, slice) >= 0)
            .toArray()
        : listed;
  }

  /**
   * The slices of a lane that look like bad frames, rising, whether or not {@code missing=} has
   * {@code suspects}. The first call for a lane reads its measured slices.
   */
  public int[] suspects(int lane) {
    return suspects
        .computeIfAbsent(
            lane, own -> Suspects.find(lanes.slices(own), candidates(own), coordinates.values))
        .clone();
  }

  /**
   * If time stamps jump and {@code at=} is left alone: a sentence that says how many frames seem to
   * be dropped, and which options insert them.
   */
  public Optional<String> jumpHint() {
    double dropped = outputs.isPresent() ? 0 : coordinates.timing().dropped();
    return dropped > 0 && coordinates.areStamps()
        ? Optional.of(
            "The time stamps jump, as if "
                + Messages.number(dropped)
                + " frames were dropped. at=regular inserts them.")
        : Optional.empty();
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
      int[] own = usable(lane, measured);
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

  /** The measured slices of a lane, or none if they are all NaN. */
  public int[] usable(int lane, IntFunction<int[]> measured) {
    int[] listed = measured.apply(lane);
    return isAllNan(lane, listed) ? new int[0] : listed;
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
    int[] repeats =
        findsGaps() && !options.slices.finds(Search.REPEATS) ? gaps.get().repeats() : new int[0];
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
    options.coordinates.note(lanes).ifPresent(warnings::add);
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
