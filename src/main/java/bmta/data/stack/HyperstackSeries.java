package bmta.data.stack;

import bmta.core.plane.Planes;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Messages;
import bmta.data.meta.Description;
import bmta.data.meta.EarthPlace;
import bmta.data.text.Quantity;
import bmta.data.text.Units;
import bmta.model.BmtaException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A cube as lanes. A lane is the series of slices along the axis at one place in the other
 * dimensions, such as the time course of channel 2 at depth 3. Each colour of RGB is a lane of its
 * own.
 */
public final class HyperstackSeries {
  /** The section of the Info in which a molecule is stored. */
  public static final String MOLECULE = "BMTA-molecule";

  private static final Quantity PIXEL = new Quantity(1, "pixel");
  private static final String[] COLOURS = {"red", "green", "blue"};

  /** The cube, with the user's overrides. */
  public final Cube cube;

  /** The view of it whose planes are the slices: the cube itself, unless the axis is x or y. */
  public final Cube view;

  /** The values and the description of the view. */
  public final CalibratedPlanes values;

  public final Description description;
  public final LaneLayout layout;

  /** The cube without the overrides. */
  final Cube given;

  final InputOverrides overrides;
  final OwnCoordinates places;

  private final Map<Integer, List<String>> sentinels = new ConcurrentHashMap<>();

  private final Lazy<Gaps> gaps = new Lazy<>(() -> new Gaps(this));
  private final Lazy<Optional<ReadingMarks>> marks = new Lazy<>(() -> ReadingMarks.of(this));
  private final Lazy<HyperstackSeries> unfilled = new Lazy<>(this::findUnfilled);

  /** The result whose filled pixels these lanes hide; null if they show the image as it is. */
  private HyperstackSeries whole;

  /** Reads nothing yet. */
  public HyperstackSeries(Cube cube, StackAxis axis) {
    this(cube, InputOverrides.NONE, cube, axis);
  }

  /** Takes the cube without the overrides, and with them. */
  HyperstackSeries(Cube given, InputOverrides overrides, Cube cube, StackAxis axis) {
    this.given = given;
    this.overrides = overrides;
    this.cube = cube;
    StackAxis run = axis.isInPlane() ? deepest(cube) : axis;
    view = run == axis ? cube : cube.resliced(axis, run);
    values = view.values;
    description = view.about;
    layout = new LaneLayout(view.sizes(), axis, run);
    places = new OwnCoordinates(this);
  }

  private static StackAxis deepest(Cube cube) {
    return cube.size(StackAxis.Z) > 1
        ? StackAxis.Z
        : cube.size(StackAxis.T) > 1 ? StackAxis.T : StackAxis.C;
  }

  /** Whether the slices are the cube's rows or columns, and so none of its planes. */
  public boolean isResliced() {
    return layout.run != layout.axis;
  }

  /**
   * The axis that {@code axis=auto} means: time, depth or channel, whichever first has whole gaps.
   */
  public static HyperstackSeries along(Cube cube, boolean lookForGaps) {
    return new HyperstackSeries(cube, StackAxis.Z).alongAnyAxis(lookForGaps);
  }

  HyperstackSeries alongAnyAxis(boolean lookForGaps) {
    List<HyperstackSeries> candidates = new ArrayList<>();
    for (StackAxis axis : new StackAxis[] {StackAxis.T, StackAxis.Z, StackAxis.C}) {
      // Named channels, such as access points, are no series.
      if (cube.size(axis) > 1 && (axis != StackAxis.C || cube.channelNames().isEmpty())) {
        candidates.add(alongAxis(axis));
      }
    }
    for (HyperstackSeries lanes : candidates) {
      if (lookForGaps && candidates.size() > 1 && lanes.gaps().areFillable()) {
        return lanes;
      }
    }
    return candidates.isEmpty() ? alongAxis(StackAxis.Z) : candidates.get(0);
  }

  HyperstackSeries alongAxis(StackAxis axis) {
    return new HyperstackSeries(given, overrides, cube, axis);
  }

  /** A result of BMTA along its own axis; empty for any other image, or if it has lost slices. */
  public static Optional<HyperstackSeries> ofResult(Cube cube) {
    return Provenance.of(cube)
        .map(stored -> new HyperstackSeries(cube, stored.axis))
        .filter(lanes -> lanes.provenance().isPresent());
  }

  /** Whether it is one series of square planes, with three rows for each of some atoms. */
  public boolean hasShapeOfHessians() {
    return count() == 1 && !isResliced() && values.width == values.height && values.width % 3 == 0;
  }

  /** Whether it is such a series, and its cube stores a molecule. */
  public boolean hasMolecule() {
    return hasShapeOfHessians() && !description.section(MOLECULE).isEmpty();
  }

  /** The number of lanes. */
  public int count() {
    return layout.lanes() * values.components;
  }

  /** The number of consecutive lanes that show one scene. */
  public int channels() {
    return layout.channels() * values.components;
  }

  /** The slice that a plane of the cube shows; none along x or y. */
  public OptionalInt sliceOf(int plane) {
    return isResliced() ? OptionalInt.empty() : OptionalInt.of(layout.stepOf(plane));
  }

  /** The lane that a plane of the cube belongs to; for RGB, that of its red. */
  public int laneOf(int plane) {
    return new LaneLayout(cube.sizes(), layout.axis, layout.run).laneOf(plane) * values.components;
  }

  /** The slice that is in view; the first if the slices are cut across the planes. */
  public int shownSlice() {
    return isResliced() ? 0 : layout.stepOf(description.display.shownPlane);
  }

  /** The blank slices and the copies. The first call reads every slice. */
  Gaps gaps() {
    return gaps.get();
  }

  /**
   * A lane's place, such as {@code c=2 z=3}, or its channel's name; empty if it is the only one.
   */
  public String name(int lane) {
    if (cube.channelNames().size() == count() && layout.run != StackAxis.C && count() > 1) {
      return cube.channelNames().get(lane);
    }
    String colour = values.components > 1 ? COLOURS[lane % values.components] : "";
    return (layout.name(lane / values.components) + " " + colour).trim();
  }

  /** The names of the lanes that are channels of the same place as one. */
  public List<String> channelNames(int lane) {
    int first = lane - lane % channels();
    return IntStream.range(first, first + channels())
        .mapToObj(this::name)
        .collect(Collectors.toList());
  }

  /** The index of the view's plane that holds a slice of a lane. */
  public int planeOf(int lane, int slice) {
    return layout.index(lane / values.components, slice);
  }

  /** Which pixels were readings, if this is a result that still knows. */
  public Optional<ReadingMarks> marks() {
    return whole == null ? marks.get() : whole.marks();
  }

  /** These lanes, with NaN again where BMTA filled a partly measured slice of a result. */
  public HyperstackSeries unfilled() {
    return whole == null ? unfilled.get() : this;
  }

  private HyperstackSeries findUnfilled() {
    if (marks().map(ReadingMarks::isEmpty).orElse(true) || !provenance().get().holdsSamples) {
      return this;
    }
    HyperstackSeries hiding = alongAxis(layout.axis);
    hiding.whole = this;
    return hiding;
  }

  /** These lanes with every pixel that the image has, which undoes {@link #unfilled}. */
  public HyperstackSeries asShown() {
    return whole == null ? this : whole;
  }

  /** The slices of a lane, in calibrated values. */
  public Planes slices(int lane) {
    if (whole != null) {
      Planes all = whole.slices(lane);
      return all.with(all.count, j -> marks().get().asMeasured(lane, j, all.get(j)));
    }
    IntFunction<float[]> slices = j -> values.plane(planeOf(lane, j), lane % values.components);
    return new Planes(values.width, values.height, layout.length(), slices);
  }

  /** The first line of each slice's label in the first lane, less BMTA's own mark. */
  public List<String> labels() {
    if (isResliced()) {
      throw new BmtaException(
          "Rows and columns have no labels. With axis=x or y, give coordinates= a list or a file.");
    }
    return IntStream.range(0, layout.length())
        .mapToObj(j -> Labels.own(description.labels.apply(planeOf(0, j))).split("\n", 2)[0])
        .collect(Collectors.toList());
  }

  /** The coordinates that the image itself gives: a result's stored ones, or its calibration's. */
  public double[] coordinates() {
    return places.read().values;
  }

  /** The undeclared no-data values of a lane, looked for once. */
  List<String> sentinels(int lane, int[] measured, boolean searched) {
    // The search for gaps saw the pixels that these lanes hide.
    IntFunction<NoDataDetector> known =
        j -> searched && whole == null ? gaps().extremes(lane, j) : null;
    return sentinels.computeIfAbsent(
        lane, own -> NoDataDetector.find(slices(own), known, measured, count()));
  }

  /**
   * The size of a pixel across (0) or down (1). On a map that distorts, it is that of the middle,
   * in metres.
   */
  public Quantity groundSize(int direction) {
    Optional<EarthPlace> map = distortedMap();
    if (map.isPresent()) {
      return new Quantity(
          map.get().groundSize(values.width / 2.0, values.height / 2.0, direction), "m");
    }
    Quantity size = (direction == 0 ? StackAxis.X : StackAxis.Y).step(description).orElse(PIXEL);
    return new Quantity(Math.abs(size.value), size.unit);
  }

  /** The place on Earth, if the calibration is its map's and gives no true lengths. */
  public Optional<EarthPlace> distortedMap() {
    return description.place.filter(
        map -> description.pixelWidth.filter(map::distorts).isPresent());
  }

  /**
   * The value of an option that is a distance, in widths of a pixel. A bare number has their unit.
   */
  public double pixelsIn(String key, Quantity distance) {
    Quantity pixel = groundSize(0);
    if (distance.unit.matches("px|pixels?")) {
      return distance.value;
    }
    // Positions whose table named no unit are taken to be in metres.
    String unit = pixel.unit.matches("units?") ? "m" : pixel.unit;
    boolean same = distance.unit.isEmpty() || distance.unit.equals(pixel.unit);
    double factor = same ? 1 : Units.factor(distance.unit, unit).orElse(Double.NaN);
    if (Double.isNaN(factor)) {
      throw new BmtaException(
          String.format(
              "%s is given in %s, but the stack measures in %s. Give a plain number in that unit, or calibrate the stack.",
              key, Messages.quoted(distance.unit), Messages.quoted(pixel.unit)));
    }
    return distance.value * factor / pixel.value;
  }

  /** The width of a pixel of the slices in the unit of their coordinates, if both are lengths. */
  public OptionalDouble pixelWidthIn(String unit) {
    Quantity width =
        cube.step(layout.axis == StackAxis.X ? StackAxis.Y : StackAxis.X).orElse(PIXEL);
    // ImageJ calls the unit of an uncalibrated image "pixel" or "pixels".
    boolean same =
        width.unit.equals(unit) || (width.unit.startsWith("pixel") && unit.startsWith("pixel"));
    double factor = same ? 1 : Units.factor(width.unit, unit).orElse(Double.NaN);
    return DoubleStream.of(Math.abs(width.value) * factor).filter(Double::isFinite).findFirst();
  }

  /** The axis as a plot names it, given the unit of its coordinates. */
  public String axisLabel(String unit) {
    return Messages.name(layout.axis) + (unit.isEmpty() ? "" : " (" + unit + ")");
  }

  /** How the image was made, if it is a result along this axis that still has its slices. */
  public Optional<Provenance> provenance() {
    return madeAlongAxis().filter(stored -> stored.coordinates.length == layout.length());
  }

  /** How the image was made along this axis, even if it has lost or gained slices since. */
  Optional<Provenance> madeAlongAxis() {
    return Provenance.of(cube).filter(stored -> stored.axis == layout.axis);
  }
}
