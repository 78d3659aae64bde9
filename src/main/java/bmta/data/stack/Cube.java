package bmta.data.stack;

import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Limits;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Messages;
import bmta.data.meta.Description;
import bmta.data.text.Coordinates;
import bmta.data.text.Quantity;
import bmta.model.BmtaException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import net.imglib2.AbstractInterval;
import net.imglib2.Interval;
import net.imglib2.Localizable;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.numeric.real.FloatType;

/**
 * A stack with all that is known of it: the one image type between formats, commands and fits.
 *
 * <p>It is a lazy, read-only ImgLib2 image with the axes x, y, c, z and t of {@link StackAxis}. Its
 * values are calibrated floats, and NaN where there is no data. Each colour of RGB is a channel of
 * that image, but a plane of {@link #stored} holds all three.
 */
public final class Cube extends AbstractInterval implements RandomAccessibleInterval<FloatType> {

  public final String title;
  public final StoredPlanes stored;
  public final CalibratedPlanes values;
  public final Description about;

  /** The typed values that travel with it, by their class. */
  private final Map<Class<?>, Optional<?>> annexes = new ConcurrentHashMap<>();

  /** The planes of all colours in one row, of which the most recently read are kept. */
  private final Lazy<PlaneView> row = new Lazy<>(this::inOneRow);

  /** Reads no pixel. The planes are in ImageJ's order: channels, then slices, then frames. */
  public Cube(String title, StoredPlanes stored, Description about) {
    super(shape(stored, about));
    this.title = title;
    this.stored = stored;
    this.about = about;
    values = new CalibratedPlanes(stored, about);
  }

  private static long[] shape(StoredPlanes stored, Description about) {
    Limits.checkStack(stored.width, stored.height, stored.count);
    int[] outer = about.dimensions.orElse(new int[3]);
    if ((long) outer[0] * outer[1] * outer[2] != stored.count) {
      outer = new int[] {1, stored.count, 1};
    }
    long colours = stored.type == PixelType.RGB ? 3 : 1;
    return new long[] {stored.width, stored.height, outer[0] * colours, outer[1], outer[2]};
  }

  /** The same pixels and annexes with another description. */
  public Cube with(Description other) {
    return with(stored, other);
  }

  private Cube with(StoredPlanes planes, Description other) {
    Cube cube = new Cube(title, planes, other);
    cube.annexes.putAll(annexes);
    return cube;
  }

  /** This cube with all its planes in memory. */
  public Cube loaded() {
    return with(stored.loaded(), about);
  }

  /**
   * A value that travels with this cube, such as how it was made. One that came from a file or from
   * ImageJ is read from its stored text, once.
   */
  public <T> Optional<T> annex(Class<T> type, Function<Cube, Optional<T>> reader) {
    if (!annexes.containsKey(type)) {
      annexes.put(type, reader.apply(this));
    }
    return annexes.get(type).map(type::cast);
  }

  /** Gives a new cube such a value. Its owner puts its stored text in {@link #about}. */
  public void attach(Object annex) {
    annexes.put(annex.getClass(), Optional.of(annex));
  }

  /** The title without a file extension. */
  public String stem() {
    return title.replaceFirst("(?i)(\\.ome)?\\.(tiff?|npy|mat|asc|png|zip)$", "");
  }

  /** The length of an axis. The colours of RGB count as one channel. */
  public int size(StackAxis axis) {
    return (int) dimension(axis.dimension) / (axis == StackAxis.C ? values.components : 1);
  }

  /** The lengths of x, y, c, z and t. */
  public int[] sizes() {
    return Arrays.stream(StackAxis.values()).mapToInt(this::size).toArray();
  }

  /** The name of each channel, such as its cell or access point; none if they have no names. */
  public List<String> channelNames() {
    boolean suit = about.channelNames.size() == size(StackAxis.C);
    return suit ? about.channelNames : Collections.emptyList();
  }

  /** Whether more than one of c, z and t has several planes. */
  public boolean isHyperstack() {
    return Arrays.stream(sizes(), 2, 5).filter(size -> size > 1).count() > 1;
  }

  /** A plain stack is a Z stack to ImageJ, even if all it has is a frame interval. */
  boolean isTime(StackAxis axis) {
    return axis == StackAxis.T
        || (!axis.isInPlane()
            && size(axis) == stored.count
            && about.timeStep.filter(step -> step.value > 0).isPresent()
            && !about.depthStep.filter(step -> step.value != 1).isPresent());
  }

  /** The calibrated distance between the slices along an axis, if there is one. */
  public Optional<Quantity> step(StackAxis axis) {
    return (isTime(axis) ? StackAxis.T : axis)
        .step(about)
        .filter(step -> step.value != 0 && Double.isFinite(step.value))
        .filter(step -> step.value != 1 || !step.unit.startsWith("pixel"));
  }

  /** The value of the {@link #step}, or 0 if there is none. */
  double spacing(StackAxis axis) {
    return step(axis).map(step -> step.value).orElse(0.0);
  }

  /** Calibrated places from the origin; without a calibration, the slice numbers from 1. */
  public Coordinates coordinates(StackAxis axis) {
    if (about.axes.containsKey(axis.dimension)) {
      return about.axes.get(axis.dimension);
    }
    double spacing = spacing(axis);
    double origin = about.origins[(isTime(axis) ? StackAxis.T : axis).dimension];
    double[] places = new double[size(axis)];
    Arrays.setAll(places, k -> spacing == 0 ? k + 1 : (k - origin) * spacing);
    return Coordinates.of(places).in(step(axis).map(step -> step.unit).orElse(""));
  }

  /**
   * A view whose planes are the slices along x or y, and lie along another axis. It has the values
   * and the remarks of this cube, and nothing that belongs to its planes: no scale, labels, counts
   * of readings or place on Earth.
   */
  Cube resliced(StackAxis axis, StackAxis along) {
    if (about.holes.isPresent()) {
      throw new BmtaException(
          "damaged= has no effect with axis="
              + Messages.name(axis)
              + ". Repair the stack along z or t first.");
    }
    Memory.require(
        8.0 * stored.width * stored.height * stored.count * values.components,
        "axis=" + Messages.name(axis),
        "reslice the stack first");
    Description view = new Description();
    view.noData = about.noData;
    view.valueUnit = about.valueUnit;
    view.valueTable = about.valueTable;
    view.channelNames = about.channelNames;
    view.inferences = about.inferences;
    view.warnings = about.warnings;
    view.display = about.display;
    int[] sizes = sizes();
    sizes[along.dimension] = size(axis);
    view.shape(sizes[2], sizes[3], sizes[4]);
    return new Cube(title, Resliced.along(axis, stored, along.stride(sizes), size(along)), view);
  }

  @Override
  public FloatType getType() {
    return new FloatType();
  }

  @Override
  public RandomAccess<FloatType> randomAccess() {
    return new FunctionRandomAccessible<>(5, this::reader, FloatType::new).randomAccess();
  }

  @Override
  public RandomAccess<FloatType> randomAccess(Interval interval) {
    return randomAccess();
  }

  private PlaneView inOneRow() {
    int colours = values.components;
    IntFunction<float[]> planes = index -> values.plane(index / colours, index % colours);
    return PlaneView.of(new Planes(stored.width, stored.height, stored.count * colours, planes));
  }

  private BiConsumer<Localizable, FloatType> reader() {
    RandomAccess<FloatType> access = row.get().randomAccess();
    return (at, value) -> {
      long scene = at.getLongPosition(4) * dimension(3) + at.getLongPosition(3);
      access.setPosition(at.getLongPosition(0), 0);
      access.setPosition(at.getLongPosition(1), 1);
      access.setPosition(scene * dimension(2) + at.getLongPosition(2), 2);
      value.set(access.get());
    };
  }
}
