package bmta.data.stack;

import bmta.core.plane.Planes;
import bmta.core.runtime.Cache;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import bmta.data.meta.Description;
import bmta.model.BmtaException;
import ij.ImagePlus;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An image as lanes. A lane is the series of slices along the axis at one place in the other
 * dimensions, such as the time course of channel 2 at depth 3. Each colour of RGB is a lane of its
 * own.
 */
public final class HyperstackSeries {
  private static final String[] COLOURS = {"red", "green", "blue"};

  public final ImagePlus image;
  public final CalibratedPlanes values;
  public final LaneLayout layout;

  /** What the image carries beside its calibration, such as its place on Earth. */
  public final Description description;

  final Reading reading;
  final OwnCoordinates places;
  final Lazy<Optional<Provenance>> remembered;

  private final Map<Integer, List<String>> sentinels = new ConcurrentHashMap<>();
  private final Cache<float[][]> volumes;
  private final Lazy<Gaps> gaps = new Lazy<>(() -> new Gaps(this, false));
  private final Lazy<Optional<ReadingMarks>> marks = new Lazy<>(() -> ReadingMarks.of(this));
  private final Lazy<HyperstackSeries> unfilled = new Lazy<>(this::findUnfilled);

  /** The result whose filled pixels these lanes hide; null if they show the image as it is. */
  private HyperstackSeries whole;

  /** Reads nothing yet. */
  public HyperstackSeries(ImagePlus image, StackAxis axis) {
    this(image, axis, Reading.AS_DECLARED);
  }

  /** The image is one that the reading has viewed already. */
  HyperstackSeries(ImagePlus image, StackAxis axis, Reading reading) {
    this.image = image;
    this.reading = reading;
    description = Description.of(image);
    remembered = new Lazy<>(() -> Provenance.of(image));
    values = new CalibratedPlanes(image, reading.noData.orElse(description.noData));
    layout = new LaneLayout(image.getDimensions(), axis);
    places = new OwnCoordinates(this);
    if (axis.isInPlane()) {
      Memory.require(
          8.0 * values.width * values.height * values.count * values.components,
          "axis=" + Messages.name(axis),
          "reslice the stack first");
    }
    volumes =
        new Cache<>(
            count(),
            lane ->
                Workers.map(layout.runLength(), step -> plane(lane, step)).toArray(new float[0][]));
  }

  /**
   * The axis that {@code axis=auto} means: time, depth or channel, whichever first has whole gaps.
   */
  public static HyperstackSeries along(ImagePlus image, boolean lookForGaps) {
    return along(image, lookForGaps, Reading.AS_DECLARED);
  }

  static HyperstackSeries along(ImagePlus image, boolean lookForGaps, Reading reading) {
    List<HyperstackSeries> candidates =
        Stream.of(StackAxis.T, StackAxis.Z, StackAxis.C)
            .filter(axis -> image.getDimensions()[axis.dimension] > 1)
            .map(axis -> new HyperstackSeries(image, axis, reading))
            .collect(Collectors.toList());
    if (candidates.size() > 1 && lookForGaps) {
      return candidates.stream()
          .filter(lanes -> lanes.gaps().areFillable())
          .findFirst()
          .orElse(candidates.get(0));
    }
    return candidates.isEmpty()
        ? new HyperstackSeries(image, StackAxis.Z, reading)
        : candidates.get(0);
  }

  /** A result of BMTA along its own axis; empty for any other image, or if it has lost slices. */
  public static Optional<HyperstackSeries> ofResult(ImagePlus image) {
    return Provenance.of(image)
        .map(stored -> new HyperstackSeries(image, stored.axis))
        .filter(lanes -> lanes.provenance().isPresent());
  }

  /** The number of lanes. */
  public int count() {
    return layout.lanes() * values.components;
  }

  /** The number of consecutive lanes that show one scene. */
  public int channels() {
    return layout.channels() * values.components;
  }

  /** The slices that are all NaN or all zero; found once. */
  public Gaps gaps() {
    return gaps.get();
  }

  /** A lane's place, such as {@code c=2 z=3}; empty if it is the only one. */
  public String name(int lane) {
    return (layout.name(lane / values.components)
            + (values.components > 1 ? " " + COLOURS[lane % values.components] : ""))
        .trim();
  }

  private float[] plane(int lane, int step) {
    return values.plane(layout.index(lane / values.components, step), lane % values.components);
  }

  /** Which pixels were readings, if this is a result that still knows. */
  public Optional<ReadingMarks> marks() {
    return whole == null ? marks.get() : whole.marks();
  }

  /** The same, but a result has NaN again where BMTA filled a partly measured slice. */
  public HyperstackSeries unfilled() {
    return whole == null ? unfilled.get() : this;
  }

  private HyperstackSeries findUnfilled() {
    if (marks().map(ReadingMarks::isEmpty).orElse(true) || !provenance().get().holdsSamples) {
      return this;
    }
    HyperstackSeries hiding = new HyperstackSeries(image, layout.axis, reading);
    hiding.whole = this;
    return hiding;
  }

  /** The same, with every pixel that the image has. */
  HyperstackSeries asShown() {
    return whole == null ? this : whole;
  }

  /** The slices of a lane, in calibrated values. */
  public Planes slices(int lane) {
    if (whole != null) {
      Planes all = whole.slices(lane);
      return all.with(all.count, j -> marks().get().asMeasured(lane, j, all.get(j)));
    }
    if (!layout.axis.isInPlane()) {
      return new Planes(values.width, values.height, layout.length(), step -> plane(lane, step));
    }
    int width = layout.sliceWidth();
    return new Planes(
        width,
        layout.runLength(),
        layout.length(),
        slice -> {
          float[][] volume = volumes.get(lane);
          float[] cut = new float[width * volume.length];
          for (int p = 0; p < cut.length; p++) {
            cut[p] = volume[p / width][layout.pixel(slice, p % width)];
          }
          return cut;
        });
  }

  /** The first line of each slice's label in the first lane, less BMTA's own mark. */
  public List<String> labels() {
    if (layout.axis.isInPlane()) {
      throw new BmtaException(
          "Rows and columns have no labels. With axis=x or y, give coordinates= a list or a file.");
    }
    return IntStream.range(0, layout.length())
        .mapToObj(step -> Labels.own(image, layout.index(0, step)).split("\n", 2)[0])
        .collect(Collectors.toList());
  }

  /** The coordinates that the image itself gives: a result's stored ones, or its calibration's. */
  public double[] coordinates() {
    return places.read().values;
  }

  /** The undeclared no-data values of a lane, looked for once. */
  List<String> sentinels(int lane, int[] measured) {
    return sentinels.computeIfAbsent(lane, own -> Sentinels.find(slices(own), measured, count()));
  }

  /** What to tell a user who leaves the coordinates to an image that has, or had, other ones. */
  public Optional<String> coordinatesNote() {
    return places.note();
  }

  /** The lane that the image's sliders show; for RGB, its red. */
  public int shownLane() {
    return layout.laneOf(image.getCurrentSlice() - 1) * values.components;
  }

  /** The slice that they show; none along x or y. */
  public OptionalInt shownSlice() {
    return layout.axis.isInPlane()
        ? OptionalInt.empty()
        : OptionalInt.of(layout.stepOf(image.getCurrentSlice() - 1));
  }

  /** Moves the image's slider to a slice of the lane that it shows. */
  public void show(int slice) {
    if (shownSlice().orElse(slice) != slice) {
      image.setPosition(layout.index(layout.laneOf(image.getCurrentSlice() - 1), slice) + 1);
    }
  }

  /** The axis as a plot names it, given the unit of its coordinates. */
  public String axisLabel(String unit) {
    return Messages.name(layout.axis) + (unit.isEmpty() ? "" : " (" + unit + ")");
  }

  /** How the image was made, if it is a result along this axis that still has its slices. */
  public Optional<Provenance> provenance() {
    return remembered
        .get()
        .filter(
            stored -> stored.axis == layout.axis && stored.coordinates.length == layout.length());
  }
}
