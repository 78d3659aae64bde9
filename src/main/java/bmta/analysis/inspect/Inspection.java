package bmta.analysis.inspect;

import bmta.analysis.chemistry.HessianFrames;
import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Graph;
import bmta.analysis.report.Places;
import bmta.analysis.report.SliceNames;
import bmta.core.linalg.Indices;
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
import java.util.stream.Stream;

/**
 * One lane of a result, with its uncertainty and, if one is chosen, its truth. The uncertainty may
 * need a fit, so it is unknown until {@link #fit} has run; nothing else waits for that.
 */
public final class Inspection {
  private static final int TYPICAL_SLICES = 8;

  /** The result as ImageJ shows it, whose selection and sliders the user moves. */
  public final ImagePlus image;

  public final HyperstackSeries lanes;
  public final int lane;
  public final Provenance provenance;

  /** The size and number of the slices. */
  public final Planes shape;

  final LaneValues values;

  final Places places;
  final String unit;
  final Lazy<ColourScale> valueScale = new Lazy<>(this::findValueScale);
  final Lazy<ColourScale> errorScale = new Lazy<>(this::findErrorScale);

  final SliceNames sliceNames;

  /** These three are set before another thread sees the inspection. */
  UncertaintySearch search;

  Optional<LaneValues> truth = Optional.empty();
  Optional<Cube> truthImage = Optional.empty();
  private final Lazy<MatrixGraphs> matrices = new Lazy<>(() -> new MatrixGraphs(this));
  private final Lazy<List<Graph>> further = new Lazy<>(() -> matrices.get().graphs());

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
    search = new UncertaintySearch(this, recipe, openImages);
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
    Inspection beside = new Inspection(image, lanes, lane, search.recipe, search.openImages);
    beside.search = search;
    beside.truth = known;
    beside.truthImage = aligned;
    return beside;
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
    search.run();
  }

  /** Whether it is one survey, with nothing to plot along the axis. */
  public boolean isSingle() {
    return shape.count == 1;
  }

  /** The standard deviations; empty before the fit, and if they cannot be had. */
  public Optional<LaneValues> deviations() {
    return search.deviations;
  }

  /** Those of one slice; NaN while they are unknown. */
  float[] deviations(int slice) {
    return deviations()
        .map(known -> known.slices.get(slice))
        .orElseGet(() -> Pixels.blank(shape.pixels()));
  }

  /** The graphs beside the profile, such as eigenvalues. The first call computes them. */
  public List<Graph> furtherGraphs() {
    return further.get();
  }

  /** One sentence: the error against the truth, or else what is known. It reads every slice. */
  public String verdict() {
    fit();
    return truth.isPresent()
        ? Verdict.againstTruth(this, truth.get().slices) + matrices.get().errorInWords()
        : Verdict.withoutTruth(this);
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
    int read = countReadings(slice, pixels);
    if (read == pixels.length) {
      return Messages.name(SliceKind.MEASURED);
    }
    return read == 0 ? Messages.name(SliceKind.RECONSTRUCTED) : kind(slice);
  }

  /** How many of some pixels of a slice were measured; -1 if it has no readings that are known. */
  private int countReadings(int slice, int[] pixels) {
    if (provenance.isPartlyMeasured(lane, slice)) {
      return lanes.marks().map(marks -> marks.count(lane, slice, pixels)).orElse(-1);
    }
    return provenance.kindOf(lane, slice) == SliceKind.MEASURED ? pixels.length : -1;
  }

  /** The slices in which all of some pixels were measured. */
  int[] measuredAt(int[] pixels) {
    return Arrays.stream(provenance.measured(lane))
        .filter(j -> countReadings(j, pixels) == pixels.length)
        .toArray();
  }

  /** The slices with filled pixels, or all if none has any. */
  int[] judged() {
    int[] filled = provenance.estimated(lane);
    return filled.length > 0 ? filled : Indices.all(shape.count);
  }

  /** A slice with something to see: this one if it was filled, else one in a gap. */
  public int filledNear(int slice) {
    int[] judged = judged();
    return Indices.has(judged, slice) ? slice : judged[judged.length / 2];
  }

  /** A few slices that stand for all. */
  int[] typical() {
    return Strata.spread(judged(), TYPICAL_SLICES);
  }

  /** Empty axes along the slices. */
  Graph graph(String title, String yLabel) {
    return sliceNames.graph(title, yLabel);
  }

  private ColourScale findValueScale() {
    double[][] ranges =
        Arrays.stream(typical()).mapToObj(j -> Pixels.range(shape.get(j))).toArray(double[][]::new);
    return ColourScale.values(Pixels.range(Pixels.plane(ranges)), unit);
  }

  private ColourScale findErrorScale() {
    return ColourScale.signed(
        typicalPeak(j -> Pixels.minus(shape.get(j), truth.get().slices.get(j))), unit);
  }

  /** The largest size in some planes, averaged over the typical slices. */
  double typicalPeak(IntFunction<float[]> planes) {
    return Arrays.stream(typical())
        .mapToObj(j -> Pixels.range(planes.apply(j)))
        .mapToDouble(range -> Math.max(-range[0], range[1]))
        .average()
        .orElse(0);
  }
}
