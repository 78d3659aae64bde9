package bmta.data.image;

import bmta.core.runtime.Limits;
import bmta.data.meta.Description;
import bmta.data.stack.Cube;
import bmta.data.stack.PixelType;
import bmta.data.stack.StackAxis;
import bmta.data.stack.StoredPlanes;
import bmta.model.BmtaException;
import ij.ImagePlus;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.transform.integer.MixedTransform;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.IntervalView;
import net.imglib2.view.MixedTransformView;

/** The adapter between a {@link Cube} and any ImgLib2 image. Both ways are lazy views. */
public final class ImgLibImages {
  private ImgLibImages() {}

  /** A result in the shape of its input, which still knows how it was made. */
  private static final class View extends IntervalView<FloatType> {
    final Cube cube;
    final Map<StackAxis, Integer> dimensions;

    View(
        Cube cube,
        Map<StackAxis, Integer> dimensions,
        MixedTransform transform,
        Interval interval) {
      super(new MixedTransformView<>(cube, transform), interval);
      this.cube = cube;
      this.dimensions = dimensions;
    }
  }

  /** Any image that a command may be given. Anything else is refused. */
  public static Cube cube(Object img) {
    if (img instanceof ImagePlus) {
      return Images.cube((ImagePlus) img);
    }
    if (img instanceof Cube || img instanceof View) {
      return img instanceof Cube ? (Cube) img : ((View) img).cube;
    }
    if (!(img instanceof RandomAccessibleInterval)) {
      throw new BmtaException(
          "img is a "
              + img.getClass().getSimpleName()
              + ", which is no image. Pass a RandomAccessibleInterval, such as a Dataset or an Img.");
    }
    RandomAccessibleInterval<?> source = (RandomAccessibleInterval<?>) img;
    ImgAxes axes = new ImgAxes(source);
    double[] lengths = Stream.of(StackAxis.values()).mapToDouble(axes::size).toArray();
    Limits.checkStack(lengths[0], lengths[1], lengths[2] * lengths[3] * lengths[4]);
    int[] sizes = Arrays.stream(lengths).mapToInt(length -> (int) length).toArray();
    Description about = new Description();
    about.shape(sizes[2], sizes[3], sizes[4]);
    if (axes.guessed) {
      about.inferences.add(about.shapeInWords() + ", from the image's shape");
    }
    axes.describe(about);
    PixelType type = type(source.randomAccess().setPositionAndGet(source.minAsLongArray()));
    int count = sizes[2] * sizes[3] * sizes[4];
    StoredPlanes planes =
        StoredPlanes.of(sizes[0], sizes[1], count, type, index -> plane(source, axes, index));
    return new Cube(axes.name().orElse("img"), planes, about);
  }

  private static PixelType type(Object pixel) {
    if (pixel instanceof ARGBType) {
      return PixelType.RGB;
    }
    if (!(pixel instanceof RealType)) {
      throw new BmtaException(
          "img holds values of "
              + pixel.getClass().getSimpleName()
              + ", which are no real numbers. Convert them first, as with Converters.convert.");
    }
    RealType<?> number = (RealType<?>) pixel;
    if (!(pixel instanceof IntegerType) || number.getBitsPerPixel() > Long.SIZE) {
      return number.getBitsPerPixel() <= Float.SIZE ? PixelType.FLOAT32 : PixelType.FLOAT64;
    }
    int bits = Math.max(Byte.SIZE, Integer.highestOneBit(2 * number.getBitsPerPixel() - 1));
    return PixelType.valueOf((number.getMinValue() < 0 ? "INT" : "UINT") + bits);
  }

  private static double[] plane(RandomAccessibleInterval<?> img, ImgAxes axes, int index) {
    long[] corner = img.minAsLongArray();
    long rest = index;
    for (StackAxis axis : Arrays.asList(StackAxis.C, StackAxis.Z, StackAxis.T)) {
      corner[axes.dimensions.getOrDefault(axis, 0)] += rest % axes.size(axis);
      rest /= axes.size(axis);
    }
    int across = axes.dimensions.getOrDefault(StackAxis.X, 0);
    int down = axes.dimensions.getOrDefault(StackAxis.Y, 0);
    int width = (int) axes.size(StackAxis.X);
    double[] values = new double[width * (int) axes.size(StackAxis.Y)];
    RandomAccess<?> access = img.randomAccess();
    for (int start = 0; start < values.length; start += width) {
      access.setPosition(corner);
      access.move(start / width, down);
      for (int p = start; p < start + width; p++) {
        Object pixel = access.get();
        values[p] =
            pixel instanceof ARGBType
                ? ((ARGBType) pixel).get()
                : ((RealType<?>) pixel).getRealDouble();
        access.fwd(across);
      }
    }
    return values;
  }

  /**
   * A result as floats, with the dimensions of its input in their order and at their origin. The
   * colours of RGB are one more dimension. For an input that is no ImgLib2 image, the dimensions
   * are x, y, and those of c, z and t that are longer than one.
   */
  public static RandomAccessibleInterval<FloatType> like(Object input, Cube result) {
    Map<StackAxis, Integer> dimensions = new EnumMap<>(StackAxis.class);
    long[] given = {};
    if (input instanceof Interval) {
      Interval interval = (Interval) input;
      dimensions.putAll(
          input instanceof View ? ((View) input).dimensions : new ImgAxes(interval).dimensions);
      given = interval.minAsLongArray();
    }
    int count = given.length;
    for (StackAxis axis : StackAxis.values()) {
      boolean needed =
          result.dimension(axis.dimension) > 1 || (given.length == 0 && axis.dimension < 2);
      if (needed && !dimensions.containsKey(axis)) {
        dimensions.put(axis, count++);
      }
    }
    long[] min = Arrays.copyOf(given, count);
    long[] max = min.clone();
    int[] from = new int[result.numDimensions()];
    boolean[] absent = new boolean[from.length];
    long[] shift = new long[from.length];
    Arrays.fill(absent, true);
    for (StackAxis axis : dimensions.keySet()) {
      int d = dimensions.get(axis);
      from[axis.dimension] = d;
      absent[axis.dimension] = false;
      shift[axis.dimension] = -min[d];
      max[d] += result.max(axis.dimension);
    }
    MixedTransform transform = new MixedTransform(count, from.length);
    transform.setComponentMapping(from);
    transform.setComponentZero(absent);
    transform.setTranslation(shift);
    return new View(result, dimensions, transform, new FinalInterval(min, max));
  }
}
