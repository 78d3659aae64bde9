package bmta.analysis.inspect;

import bmta.analysis.chemistry.HessianFrames;
import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Graph;
import bmta.analysis.report.Outcome;
import bmta.analysis.report.Places;
import bmta.analysis.report.SliceNames;
import bmta.analysis.report.UnknownPlaces;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Strata;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Messages;
import bmta.data.image.Images;
import bmta.data.stack.Cube;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.LaneValues;
import bmta.data.stack.Provenance;
import bmta.data.stack.Recipe;
import bmta.model.BmtaException;
import bmta.model.SliceKind;
import ij.ImagePlus;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One lane of a result, with its uncertainty and, if one is chosen, its truth. The uncertainty may
 * need a fit, so it is unknown until {@link #fit} has run; nothing else waits for that.
 */
public final class Inspection {
  private static final int TELLING_SLICES = 8;

  /** The result as ImageJ shows it, whose selection and sliders the user moves. */
  public final ImagePlus image;

  public final HyperstackSeries lanes;
  public final int lane;
  public final Provenance provenance;

  /** The size and number of the slices. */
  public final Planes shape;

  final LaneValues values;
  final Optional<LaneValues> truth;
  final Optional<Cube> truthImage;
  final Places places;
  final String unit;
  final Lazy<ColourScale> valueScale = new Lazy<>(this::findValueScale);
  final Lazy<ColourScale> errorScale = new Lazy<>(this::findErrorScale);

  final SliceNames sliceNames;
  final UncertaintySearch search;

  private final Lazy<Optional<LaneValues>> uncertainty;
  private final Lazy<Optional<FrequencyGraphs>> frequencies =
      new Lazy<>(() -> FrequencyGraphs.of(this));
  private final Lazy<List<Graph>> further =
      new Lazy<>(
          () -> frequencies.get().map(FrequencyGraphs::graphs).orElseGet(() -> Spectra.of(this)));
  private volatile double largestDeviation;
  private volatile UnknownPlaces unknown = UnknownPlaces.NONE;
  private volatile boolean fitted;

  /**
   * Computes nothing yet.
   *
   * @param lanes a result, along its own axis
   * @param recipe the options that the result remembers
   * @param openImages where its uncertainty stack or its input may be found
   */
  public Inspection(
      ImagePlus image,
      HyperstackSeries lanes,
      int lane,
      Recipe recipe,
      Supplier<Stream<ImagePlus>> openImages) {
    this.image = image;
    this.lanes = lanes;
    this.lane = lane;
    provenance = lanes.provenance().get();
    unit = lanes.description.valueUnit;
    places = new Places(lanes);
    sliceNames =
        new SliceNames(lanes, provenance.coordinates, provenance.coordinates, provenance.unit);
    values = LaneValues.of(lanes, lane);
    shape = values.slices;
    truth = Optional.empty();
    truthImage = Optional.empty();
    search = new UncertaintySearch(this, recipe, openImages);
    uncertainty = new Lazy<>(search::find);
  }

  private Inspection(Inspection other, Optional<Cube> truthImage, Optional<LaneValues> truth) {
    image = other.image;
    lanes = other.lanes;
    lane = other.lane;
    provenance = other.provenance;
    unit = other.unit;
    places = other.places;
    sliceNames = other.sliceNames;
    values = other.values;
    shape = other.shape;
    search = other.search;
    uncertainty = other.uncertainty;
    fitted = other.fitted;
    largestDeviation = other.largestDeviation;
    unknown = other.unknown;
    this.truth = truth;
    this.truthImage = truthImage;
  }

  /** The same beside a complete stack, or beside none. The fit is shared. */
  public Inspection against(Optional<ImagePlus> complete) {
    Optional<Cube> aligned =
        complete
            .map(Images::cube)
            .map(cube -> lanes.hasMolecule() ? HessianFrames.alignedTo(lanes, cube) : cube);
    Optional<LaneValues> known = aligned.flatMap(this::alike);
    if (complete.isPresent() && !known.isPresent()) {
      throw new BmtaException(
          complete.get().getTitle()
              + " differs in size from the result, so it cannot be its truth. Choose the complete stack.");
    }
    return new Inspection(this, aligned, known);
  }

  /** Whether a stack has the same slices, and is no result. */
  public boolean mayBeTruth(Cube cube) {
    return !Provenance.of(cube).isPresent() && alike(cube).isPresent();
  }

  /** The same lane of another cube, if that has the same slices. */
  Optional<LaneValues> alike(Cube cube) {
    if (cube.stored.width != lanes.cube.stored.width
        || cube.stored.height != lanes.cube.stored.height) {
      return Optional.empty();
    }
    HyperstackSeries other =
        cube.isHyperstack() || lanes.isResliced()
            ? new HyperstackSeries(cube, lanes.layout.axis)
            : HyperstackSeries.along(cube, false);
    return other.count() == lanes.count()
            && other.layout.length() == lanes.layout.length()
            && other.values.height == lanes.values.height
        ? Optional.of(LaneValues.of(other, lane))
        : Optional.empty();
  }

  /** Finds the uncertainty, which can take as long as the reconstruction did. */
  public void fit() {
    if (!fitted) {
      Optional<LaneValues> found = uncertainty.get();
      // The first profile makes the decisions that all later ones share.
      found.ifPresent(known -> known.course(new int[] {0}));
      largestDeviation = found.map(known -> typicalPeak(known.slices::get)).orElse(0.0);
      Planes readings = lanes.unfilled().slices(lane).select(provenance.measured(lane));
      found
          .filter(unused -> provenance.reach == 0)
          .ifPresent(known -> unknown = new UnknownPlaces(readings, shape, known.slices::get));
      fitted = true;
    }
  }

  /** The places of which the readings say next to nothing; none before the fit. */
  UnknownPlaces unknown() {
    return unknown;
  }

  /** Whether it is one survey, with nothing to plot along the axis. */
  public boolean isSingle() {
    return shape.count == 1;
  }

  boolean isFitted() {
    return fitted;
  }

  /** The standard deviations; empty before the fit, and if they cannot be had. */
  public Optional<LaneValues> deviations() {
    return fitted ? uncertainty.get() : Optional.empty();
  }

  /** The graphs beside the profile, such as eigenvalues. The first call computes them. */
  public List<Graph> furtherGraphs() {
    return further.get();
  }

  /** One sentence: the error against the truth, or else what is known. It reads every slice. */
  public String verdict() {
    fit();
    if (truth.isPresent()) {
      return TruthError.inWords(this, truth.get().slices)
          + frequencies.get().map(FrequencyGraphs::errorInWords).orElse("");
    }
    if (!deviations().isPresent()) {
      return "The uncertainty is unknown. Open the input again, or reconstruct with an uncertainty stack.";
    }
    int partly = provenance.partlyMeasured(lane).length;
    if (isSingle()) {
      float[] known = unknown.hide(shape.get(0));
      return Outcome.places(
          partly > 0 ? readings(0).cardinality() : known.length - Pixels.countHoles(known), known);
    }
    return (provenance.measured(lane).length - partly)
        + " of "
        + shape.count
        + " "
        + Outcome.slices(lanes, provenance.unit)
        + (partly == 0 ? " are measured." : " are measured whole, and " + partly + " in part.");
  }

  /**
   * The readings of a partly measured slice; none for any other, or if the result has lost them.
   */
  BitSet readings(int slice) {
    return lanes.marks().flatMap(marks -> marks.of(lane, slice)).orElseGet(BitSet::new);
  }

  /** Where a slice came from, in words. */
  String kind(int slice) {
    return (provenance.isPartlyMeasured(lane, slice) ? "partly " : "")
        + Messages.name(provenance.kindOf(lane, slice));
  }

  /** The same for some of its pixels. */
  String kind(int slice, int[] pixels) {
    if (isMeasured(slice, pixels)) {
      return Messages.name(SliceKind.MEASURED);
    }
    boolean unread =
        provenance.isPartlyMeasured(lane, slice)
            && lanes.marks().filter(marks -> marks.count(lane, slice, pixels) == 0).isPresent();
    return unread ? Messages.name(SliceKind.RECONSTRUCTED) : kind(slice);
  }

  private boolean isMeasured(int slice, int[] pixels) {
    return provenance.isPartlyMeasured(lane, slice)
        ? lanes
            .marks()
            .filter(marks -> marks.count(lane, slice, pixels) == pixels.length)
            .isPresent()
        : provenance.kindOf(lane, slice) == SliceKind.MEASURED;
  }

  /** The slices in which all of some pixels were measured. */
  int[] measuredAt(int[] pixels) {
    return Arrays.stream(provenance.measured(lane)).filter(j -> isMeasured(j, pixels)).toArray();
  }

  /** The slices with filled pixels, or all if none has any. */
  int[] judged() {
    int[] filled = provenance.estimated(lane);
    return filled.length > 0 ? filled : IntStream.range(0, shape.count).toArray();
  }

  /** A slice with something to see: this one if it was filled, else one in a gap. */
  public int filledNear(int slice) {
    int[] judged = judged();
    return Arrays.binarySearch(judged, slice) >= 0 ? slice : judged[judged.length / 2];
  }

  /** A few slices that stand for all. */
  int[] telling() {
    return Strata.spread(judged(), TELLING_SLICES);
  }

  String coordinate(int slice) {
    return sliceNames.name(slice);
  }

  /** Empty axes along the slices. */
  Graph graph(String title, String yLabel) {
    return sliceNames.graph(title, yLabel);
  }

  ColourScale deviationScale() {
    return ColourScale.sizes(largestDeviation, unit);
  }

  private ColourScale findValueScale() {
    double[][] ranges =
        Arrays.stream(telling()).mapToObj(j -> Pixels.range(shape.get(j))).toArray(double[][]::new);
    return ColourScale.values(Pixels.range(Pixels.plane(ranges)), unit);
  }

  private ColourScale findErrorScale() {
    return ColourScale.signed(
        typicalPeak(j -> Pixels.minus(shape.get(j), truth.get().slices.get(j))), unit);
  }

  private double typicalPeak(IntFunction<float[]> planes) {
    return Arrays.stream(telling())
        .mapToObj(j -> Pixels.range(planes.apply(j)))
        .mapToDouble(range -> Math.max(-range[0], range[1]))
        .average()
        .orElse(0);
  }
}
