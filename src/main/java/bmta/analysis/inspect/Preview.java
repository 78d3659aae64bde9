package bmta.analysis.inspect;

import bmta.core.linalg.Indices;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Workers;
import bmta.data.image.Images;
import bmta.data.image.Sliders;
import bmta.data.stack.FitOptions;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Request;
import bmta.data.stack.SliceChoice;
import bmta.data.stack.StackAxis;
import bmta.model.Fill;
import bmta.model.Reconstruction;
import ij.ImagePlus;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * The lane in view fitted with the dialog's options, at reduced size if it is large. It keeps what
 * a change of options leaves valid. Only the dialog's background thread uses it.
 */
public final class Preview {

  private final ImagePlus image;

  /** By the axis that was asked for. Each keeps the gaps that were found along it. */
  private final Map<Optional<StackAxis>, HyperstackSeries> lanesByAxis = new HashMap<>();

  /** By lane of the request and by slice, the pixels that have values. Each slice is read once. */
  private final Map<Integer, BitSet[]> finite = new HashMap<>();

  private Request request;
  private int lane = -1;
  private Lazy<PreviewFit> fitted;

  /** Reads nothing yet. */
  public Preview(ImagePlus image) {
    this.image = image;
  }

  /** Takes new options. If they do not suit the image, it throws and keeps the old ones. */
  public void setOptions(FitOptions options) {
    Request next = request(options);
    if (request == null || !next.lanes.equals(request.lanes)) {
      finite.clear();
    }
    request = next;
    lane = -1;
  }

  private Request request(FitOptions options) {
    if (options.overrides.damage.isPresent() || options.site.isDrawn()) {
      // The selection may have changed.
      lanesByAxis.clear();
    }
    // A list of slices must not move the timeline to another axis.
    FitOptions axisAlone = options.copy();
    axisAlone.slices = SliceChoice.BLANKS_ARE_GAPS;
    Request made =
        new Request(
            lanesByAxis.computeIfAbsent(
                options.axis, axis -> Request.lanes(Images.cube(image), axisAlone)),
            options);
    lanesByAxis.put(options.axis, made.lanes);
    return made;
  }

  /** How many slices other options would add; throws if they do not suit the image. */
  public int addedBy(FitOptions options) {
    Request trial = request(options);
    return trial.sampling(new int[] {0}).outputCount() - trial.lanes.layout.length();
  }

  /** Turns to the lane that the image shows, and gives the image along the options' axis. */
  public HyperstackSeries followImage() {
    Request current = request;
    // A channel without any measurement has nothing to preview, so another stands in.
    int shown =
        IntStream.concat(
                IntStream.of(new Sliders(image, request.lanes).lane()),
                IntStream.range(0, request.lanes.count()))
            .filter(candidate -> isMeasured(current, candidate))
            .findFirst()
            .orElse(0);
    if (shown != lane) {
      lane = shown;
      fitted = new Lazy<>(() -> new PreviewFit(image, current, shown));
    }
    return request.lanes;
  }

  static boolean isMeasured(Request request, int lane) {
    return request.usable(lane, request::trulyMeasured).length > 0;
  }

  /** The state of each slice of the lane, and the slices that only other lanes lack. */
  public SliceStates slices() {
    int[] measured = request.trulyMeasured(lane);
    Planes shape = request.lanes.slices(lane);
    BitSet wanted = request.settings.fill().places(shape.width, shape.height, visited());
    int[] partly = Arrays.stream(measured).filter(slice -> lacksAny(slice, wanted)).toArray();
    SliceStates map =
        SliceStates.empty(request.lanes.layout.length())
            .with(SliceStates.State.MEASURED, measured)
            .with(SliceStates.State.PARTLY_MEASURED, partly)
            .with(SliceStates.State.MISSING_ELSEWHERE, missingElsewhere(measured))
            .with(SliceStates.State.REPEATED, request.repeats());
    return measured.length == 0 ? map : map.withOutputs(request.sampling(measured));
  }

  private BitSet finite(int slice) {
    BitSet[] known =
        finite.computeIfAbsent(lane, unused -> new BitSet[request.lanes.layout.length()]);
    if (known[slice] == null) {
      Workers.checkpoint();
      known[slice] = Pixels.finite(request.lanes.slices(lane).get(slice));
    }
    return known[slice];
  }

  private boolean lacksAny(int slice, BitSet pixels) {
    BitSet lacking = (BitSet) pixels.clone();
    lacking.andNot(finite(slice));
    return !lacking.isEmpty();
  }

  /** The places that any measured slice of the lane has. */
  private BitSet visited() {
    BitSet visited = new BitSet();
    Arrays.stream(request.trulyMeasured(lane)).forEach(slice -> visited.or(finite(slice)));
    return visited;
  }

  private int[] missingElsewhere(int[] measured) {
    int[] everywhere =
        IntStream.range(0, request.lanes.count())
            .mapToObj(request::trulyMeasured)
            .filter(own -> own.length > 0)
            .reduce(measured, Indices::among);
    return Indices.without(measured, everywhere);
  }

  /** How many pixel widths the slices lie apart on average; 1 unless both are lengths. */
  public double anisotropy() {
    return stepInPixels(request, request.coordinates.values);
  }

  static double stepInPixels(Request request, double[] places) {
    DoubleSummaryStatistics range = Arrays.stream(places).summaryStatistics();
    double step = (range.getMax() - range.getMin()) / (places.length - 1);
    return step > 0 ? step / request.lanes.pixelWidthIn(request.unit).orElse(step) : 1;
  }

  /**
   * The share of the lane's places that stay NaN for want of a reading, unless a fill is chosen.
   */
  public double neverMeasured() {
    double visited = visited().cardinality();
    return request.settings.fill().equals(Fill.GAPS)
        ? 1 - visited / request.lanes.slices(lane).pixels()
        : 0;
  }

  /** The slices of the lane that count as measured but look bad. It reads them at full size. */
  public int[] suspects() {
    return Indices.among(request.suspects(lane), request.trulyMeasured(lane));
  }

  /**
   * The result at an input slice beside linear interpolation, in the image's own colours. The
   * drawing fills whatever room it is given, and computes nothing more.
   */
  public BiConsumer<Graphics2D, Dimension> picture(int slice) {
    return fitted.get().picture(slice);
  }

  /** The basis, kernel and weights of the result at an input slice. */
  public ModelGraphs model(int slice) {
    return fitted.get().model(slice);
  }

  /** The fit of the lane, at the size of the preview. */
  Reconstruction result() {
    return fitted.get().result();
  }

  /** The leave-one-out errors and the first warning, in words. */
  public String verdict() {
    return fitted.get().verdict();
  }
}
