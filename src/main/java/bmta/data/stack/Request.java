package bmta.data.stack;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Messages;
import bmta.core.samples.Suspects;
import bmta.data.meta.Notices;
import bmta.data.stack.SliceChoice.Search;
import bmta.data.text.Coordinates;
import bmta.data.text.Timing;
import bmta.data.text.Units;
import bmta.model.BmtaException;
import bmta.model.Sampling;
import bmta.model.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** An image and the options that say what to do with it. */
public final class Request {
  /** The heap that a slice takes in lists, labels and weights, whatever its size. */
  private static final double BYTES_A_SLICE = 600;

  /** The least correlation of a Hessian with its transpose. */
  private static final double LEAST_SYMMETRY = 0.999;

  public final HyperstackSeries lanes;
  public final Settings settings;
  public final Sites sites;
  public final Coordinates coordinates;

  /** Of the coordinates; empty if unknown. */
  public final String unit;

  final Timing timing;

  private final FitOptions options;
  private final Optional<double[]> outputs;

  private final Map<Integer, int[]> suspects = new ConcurrentHashMap<>();
  private final Notices remarks = new Notices();

  /** Checks the options against the image. */
  public Request(HyperstackSeries given, FitOptions options) {
    lanes =
        (given.overrides.sameAs(options.overrides) ? given : lanes(given.given, options))
            .unfilled();
    this.options = options;
    requireRoom(lanes.layout.length());
    Coordinates written = options.coordinates.read(lanes);
    coordinates =
        options.slices.finds(Search.REPEATS) && written.values.length == lanes.layout.length()
            ? written.withCopiesSpread(lanes.gaps().repeats())
            : written;
    unit = coordinates.unit;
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
    coordinates.requireDistinct();
    sites = options.site.read(lanes, remarks);
    timing = coordinates.timing();
    outputs = options.outputs.locate(lanes, coordinates);
    outputs.ifPresent(places -> requireRoom(places.length));
    Settings.Builder builder = options.periods.into(options.settings, unit).toBuilder();
    options.reach.ifPresent(distance -> builder.reach(lanes.pixelsIn("reach", distance)));
    Settings chosen = builder.build();
    settings =
        options
            .fill
            .map(mask -> chosen.toBuilder().fill(FilledPlaces.of(mask, lanes)).build())
            .orElseGet(
                () ->
                    FilledPlaces.withDamage(
                        lanes, this::candidates, FilledPlaces.kept(lanes, chosen)));
  }

  private void requireRoom(int slices) {
    Memory.require(
        BYTES_A_SLICE * slices * lanes.count(),
        "Keeping track of " + slices + " slices",
        "take fewer at a time");
  }

  /** The same, with the axis that the options name or that the image suggests. */
  public static Request of(Cube cube, FitOptions options) {
    return new Request(lanes(cube, options), options);
  }

  /** The image along the axis that the options name or that it suggests. */
  public static HyperstackSeries lanes(Cube given, FitOptions options) {
    InputOverrides overrides = options.overrides;
    Cube cube = overrides.apply(given);
    if (!options.axis.isPresent()) {
      return HyperstackSeries.ofResult(cube)
          .map(result -> new HyperstackSeries(given, result.layout.axis, overrides))
          .orElseGet(
              () -> HyperstackSeries.along(given, !options.slices.forbidsOthers(), overrides));
    }
    StackAxis axis = options.axis.get();
    if (axis.isInPlane() || cube.size(axis) > 1) {
      return new HyperstackSeries(given, axis, overrides);
    }
    if (cube.isHyperstack()) {
      throw new BmtaException(
          "axis="
              + Messages.name(axis)
              + " has one slice only in this hyperstack. Choose another axis, or mend Image > Properties.");
    }
    // A plain stack's only axis is the one meant, whatever ImageJ calls it.
    return HyperstackSeries.along(given, false, overrides);
  }

  /** The same options on another image of the same shape. */
  public Request on(Cube other) {
    return new Request(new HyperstackSeries(other, lanes.layout.axis, lanes.overrides), options);
  }

  /** Adds to the {@link #warnings}, and returns this request. */
  public Request noting(Notices more) {
    remarks.addAll(more);
    return this;
  }

  private Gaps gaps() {
    return options.slices.finds(Search.REPEATS) ? lanes.gaps().withRepeats() : lanes.gaps();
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
  int[] candidates(int lane) {
    int[] listed = options.slices.listed(lanes.layout.length());
    return findsGaps()
        ? Arrays.stream(gaps().measured(lane))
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
    if (recordedJumps().isPresent() || outputs.isPresent() || !Units.isTime(unit)) {
      return recordedJumps();
    }
    return jumps("The time stamps", timing, "at=regular");
  }

  /** The same for the times in the metadata, if the calibration's even steps were used instead. */
  Optional<String> recordedJumps() {
    return options.coordinates == CoordinateSource.CALIBRATION && !lanes.provenance().isPresent()
        ? lanes
            .places
            .recorded()
            .filter(times -> Arrays.stream(times.values).distinct().count() == times.values.length)
            .flatMap(
                times ->
                    jumps(
                        "The times in the metadata",
                        times.timing(),
                        "coordinates=metadata at=regular"))
        : Optional.empty();
  }

  private static Optional<String> jumps(String what, Timing times, String remedy) {
    double dropped = times.dropped();
    String frames = Messages.number(dropped) + (dropped == 1 ? " frame was" : " frames were");
    return dropped > 0
        ? Optional.of(
            what + " jump, as if " + frames + " dropped. To insert them, use " + remedy + ".")
        : Optional.empty();
  }

  /** The same, less the slices that an earlier run of BMTA filled, if its samples are all there. */
  public int[] trulyMeasured(int lane) {
    int[] measured = measured(lane);
    int[] stored =
        lanes
            .provenance()
            .filter(provenance -> findsGaps() && provenance.holdsSamples && !lostCoordinates())
            .map(provenance -> provenance.measured(lane))
            .orElse(measured);
    int[] both =
        Arrays.stream(measured).filter(slice -> Arrays.binarySearch(stored, slice) >= 0).toArray();
    return both.length > 1 ? both : measured;
  }

  /** A new fit on the wrong coordinates would be worse than the slices that the result has. */
  private boolean lostCoordinates() {
    return options.coordinates == CoordinateSource.CALIBRATION && lanes.places.areLost();
  }

  /** Whether this is a result of which some filled slices or pixels are set aside. */
  public boolean discardsFilled() {
    return !lanes.equals(lanes.asShown())
        || (lanes.provenance().isPresent()
            && IntStream.range(0, lanes.count())
                .anyMatch(lane -> trulyMeasured(lane).length < measured(lane).length));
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
    BitSet blank = blankLanes();
    IntStream.range(0, lanes.count())
        .filter(lane -> !samplings.get(lane).isPresent())
        .forEach(blank::set);
    return new HyperstackFit(lanes, samplings, settings, sites, unit, blank);
  }

  /** The lanes that are blank throughout, where others of their channel are not. */
  BitSet blankLanes() {
    BitSet blank = new BitSet();
    IntStream.range(0, lanes.count())
        .filter(lane -> findsGaps() && gaps().isLeftBlank(lane))
        .forEach(blank::set);
    return blank;
  }

  /** The slices that count as measured, but are exact copies of the one before. */
  public int[] repeats() {
    return findsGaps() && !options.slices.finds(Search.REPEATS)
        ? SliceChoice.without(
            lanes.gaps().repeats(),
            SliceChoice.without(
                lanes.gaps().repeats(), options.slices.listed(lanes.layout.length())))
        : new int[0];
  }

  /**
   * What the user should know about the input itself. The first may be a note of what was inferred.
   */
  public Notices warnings() {
    List<String> clauses = new ArrayList<>(lanes.description.inferences);
    clauses.add(coordinates.note);
    if (options.outputs == OutputPlaces.REGULAR) {
      clauses.add(timing.summary(unit));
    }
    Notices notices = new Notices();
    notices.infer(clauses);
    notices.addAll(InputWarnings.of(this, options));
    notices.addAll(remarks);
    return notices;
  }

  /**
   * Whether the slices may be the Hessians of a molecule: the cube says so, or the first measured
   * slice is a nearly symmetric matrix of their size. No other fit has to do with chemistry.
   */
  public boolean mayHoldHessians() {
    if (!lanes.hasShapeOfHessians() || lanes.hasMolecule() || measured(0).length == 0) {
      return lanes.hasMolecule();
    }
    float[] matrix = lanes.slices(0).get(measured(0)[0]);
    int side = lanes.values.width;
    double symmetric = 0;
    for (int p = 0; p < matrix.length; p++) {
      symmetric += (double) matrix[p] * matrix[p % side * side + p / side];
    }
    return symmetric > LEAST_SYMMETRY * Pixels.meanSquare(matrix) * matrix.length;
  }
}
