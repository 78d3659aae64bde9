package bmta.data.stack;

import bmta.core.plane.Pixels;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Messages;
import bmta.core.samples.BadFrameDetector;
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
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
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

  /** The unit of the coordinates; empty if unknown. */
  public final String unit;

  final Timing timing;
  final FitOptions options;
  private final Optional<double[]> outputs;

  private final Map<Integer, int[]> suspects = new ConcurrentHashMap<>();
  private final Notices remarks = new Notices();

  /** Checks the options against the image. */
  public Request(HyperstackSeries given, FitOptions options) {
    boolean alike = given.overrides.sameAs(options.overrides);
    lanes = (alike ? given : lanes(given.given, options)).unfilled();
    this.options = options;
    int length = lanes.layout.length();
    requireRoom(length);
    Coordinates written = options.coordinates.read(lanes);
    if (written.values.length != length) {
      throw new BmtaException(
          String.format(
              Locale.ROOT,
              "The stack has %d slices along %s, but there are %d coordinates. Give one for each slice, missing ones too.",
              length,
              Messages.name(lanes.layout.axis),
              written.values.length));
    }
    coordinates =
        options.slices.finds(Search.REPEATS)
            ? written.withCopiesSpread(lanes.gaps().repeats())
            : written;
    unit = coordinates.unit;
    coordinates.requireDistinct();
    sites = options.site.read(lanes, remarks);
    timing = coordinates.timing();
    outputs = options.outputs.locate(lanes, coordinates);
    outputs.ifPresent(places -> requireRoom(places.length));
    Settings.Builder builder = options.periods.into(options.settings, unit).toBuilder();
    options.reach.ifPresent(distance -> builder.reach(lanes.pixelsIn("reach", distance)));
    options.fill.ifPresent(mask -> builder.fill(FilledPlaces.of(mask, lanes)));
    settings =
        FilledPlaces.withDamage(lanes, this::candidates, FilledPlaces.kept(lanes, builder.build()));
  }

  private void requireRoom(int slices) {
    Memory.require(
        BYTES_A_SLICE * slices * lanes.count(),
        "Keeping track of " + slices + " slices",
        "take fewer at a time");
  }

  /** Checks the options against a cube, along the axis that they name or that it suggests. */
  public static Request of(Cube cube, FitOptions options) {
    return new Request(lanes(cube, options), options);
  }

  /** The image along the axis that the options name or that it suggests. */
  public static HyperstackSeries lanes(Cube given, FitOptions options) {
    Cube cube = options.overrides.apply(given);
    HyperstackSeries any = new HyperstackSeries(given, options.overrides, cube, StackAxis.Z);
    if (!options.axis.isPresent()) {
      return HyperstackSeries.ofResult(cube)
          .map(result -> any.alongAxis(result.layout.axis))
          .orElseGet(() -> any.alongAnyAxis(!options.slices.forbidsOthers()));
    }
    StackAxis axis = options.axis.get();
    if (axis.isInPlane() || cube.size(axis) > 1) {
      return any.alongAxis(axis);
    }
    if (cube.isHyperstack()) {
      throw new BmtaException(
          "axis="
              + Messages.name(axis)
              + " has one slice only in this hyperstack. Choose another axis, or mend Image > Properties.");
    }
    // A plain stack's only axis is the one meant, whatever ImageJ calls it.
    return any.alongAnyAxis(false);
  }

  /** The same options on another image of the same shape. */
  public Request on(Cube other) {
    Cube cube = lanes.overrides.apply(other);
    return new Request(
        new HyperstackSeries(other, lanes.overrides, cube, lanes.layout.axis), options);
  }

  /** Adds to the {@link #warnings}, and returns this request. */
  public Request noting(Notices more) {
    remarks.addAll(more);
    return this;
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
    return findsGaps()
        ? listed(lanes.gaps().measured(lane, options.slices.finds(Search.REPEATS)))
        : options.slices.listed(lanes.layout.length());
  }

  /** Those of some slices that {@code missing=} and {@code sampled=} leave as measured. */
  int[] listed(int[] slices) {
    return options.slices.among(slices, lanes.layout.length());
  }

  /**
   * The slices of a lane that look like bad frames, rising, whether or not {@code missing=} has
   * {@code suspects}. The first call for a lane reads its measured slices.
   */
  public int[] suspects(int lane) {
    Function<Integer, int[]> search =
        own -> BadFrameDetector.find(lanes.slices(own), candidates(own), coordinates.values);
    return suspects.computeIfAbsent(lane, search).clone();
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

  /** A hint if the times in the metadata jump, and the calibration's even steps were used. */
  Optional<String> recordedJumps() {
    if (options.coordinates != CoordinateSource.CALIBRATION || lanes.provenance().isPresent()) {
      return Optional.empty();
    }
    String remedy = "coordinates=metadata at=regular";
    return lanes
        .places
        .recorded()
        .filter(times -> Arrays.stream(times.values).distinct().count() == times.values.length)
        .flatMap(times -> jumps("The times in the metadata", times.timing(), remedy));
  }

  private static Optional<String> jumps(String what, Timing times, String remedy) {
    double dropped = times.dropped();
    String frames = Messages.number(dropped) + (dropped == 1 ? " frame was" : " frames were");
    String hint = what + " jump, as if " + frames + " dropped. To insert them, use " + remedy + ".";
    return dropped > 0 ? Optional.of(hint) : Optional.empty();
  }

  /** The measured slices, less those that an earlier run filled, if its samples are all there. */
  public int[] trulyMeasured(int lane) {
    int[] measured = measured(lane);
    Optional<Provenance> stored = lanes.provenance().filter(own -> own.holdsSamples);
    // A new fit on the wrong coordinates would be worse than the slices that the result has.
    boolean misplaced =
        options.coordinates == CoordinateSource.CALIBRATION && lanes.places.areLost();
    if (!stored.isPresent() || !findsGaps() || misplaced) {
      return measured;
    }
    int[] both = SliceChoice.both(measured, stored.get().measured(lane));
    return both.length > 1 ? both : measured;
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
      if (own.length == 0) {
        samplings.add(Optional.empty());
      } else {
        samplings.add(
            Arrays.equals(own, previous) ? samplings.get(lane - 1) : Optional.of(sampling(own)));
      }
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
    // A list of slices holds for every lane, but one lane may have nothing in them.
    boolean empty =
        lanes.count() > 1
            && !findsGaps()
            && Arrays.stream(listed).allMatch(slice -> isAllNan(lane, slice));
    return empty ? new int[0] : listed;
  }

  boolean isAllNan(int lane, int slice) {
    return Pixels.countHoles(lanes.slices(lane).get(slice)) == lanes.slices(lane).pixels();
  }

  /** Fits every lane. */
  public HyperstackFit fit(List<Optional<Sampling>> samplings) {
    return new HyperstackFit(this, samplings);
  }

  /** Whether a lane is blank throughout, where others of its channel are not. */
  boolean isLeftBlank(int lane) {
    return findsGaps() && lanes.gaps().isLeftBlank(lane);
  }

  /** The slices that count as measured, but are exact copies of the one before. */
  public int[] repeats() {
    boolean kept = findsGaps() && !options.slices.finds(Search.REPEATS);
    return kept ? listed(lanes.gaps().repeats()) : new int[0];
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
    new InputWarnings(this, notices).addAll();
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
