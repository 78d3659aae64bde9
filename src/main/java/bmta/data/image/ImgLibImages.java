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
    Limits.checkStack(
        (double) axes.size(StackAxis.X),
        (double) axes.size(StackAxis.Y),
        (double) axes.size(StackAxis.C) * axes.size(StackAxis.Z) * axes.size(StackAxis.T));
    Description about = new Description();
    about.shape(
        (int) axes.size(StackAxis.C), (int) axes.size(StackAxis.Z), (int) axes.size(StackAxis.T));
    if (axes.guessed) {
      about.inferences.add(about.shapeInWords() + ", from the image's shape");
    }
    axes.describe(about);
    return new Cube(axes.name().orElse("img"), new Source(source, axes), about);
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

  private static final class Source extends StoredPlanes {
    private final RandomAccessibleInterval<?> img;
    private final ImgAxes axes;

    Source(RandomAccessibleInterval<?> img, ImgAxes axes) {
      super(
          (int) axes.size(StackAxis.X),
          (int) axes.size(StackAxis.Y),
          (int) (axes.size(StackAxis.C) * axes.size(StackAxis.Z) * axes.size(StackAxis.T)),
          type(img.randomAccess().setPositionAndGet(img.minAsLongArray())));
      this.img = img;
      this.axes = axes;
    }

    @Override
    public Object pixels(int index) {
      double[] values = exact(index);
      return type == PixelType.RGB
          ? Arrays.stream(values).mapToInt(rgb -> (int) rgb).toArray()
          : type.pixels(values);
    }

    @Override
    public double[] exact(int index) {
      long[] corner = img.minAsLongArray();
      long rest = index;
      for (StackAxis axis : Arrays.asList(StackAxis.C, StackAxis.Z, StackAxis.T)) {
        corner[axes.dimensions.getOrDefault(axis, 0)] += rest % axes.size(axis);
        rest /= axes.size(axis);
      }
      int across = axes.dimensions.getOrDefault(StackAxis.X, 0);
      int down = axes.dimensions.getOrDefault(StackAxis.Y, 0);
      double[] values = new double[width * height];
      RandomAccess<?> access = img.randomAccess();
      for (int y = 0; y < height; y++) {
        access.setPosition(corner);
        access.move(y, down);
        for (int x = 0; x < width; x++) {
          Object pixel = access.get();
          values[y * width + x] =
              type == PixelType.RGB
                  ? ((ARGBType) pixel).get()
                  : ((RealType<?>) pixel).getRealDouble();
          access.fwd(across);
        }
      }
      return values;
    }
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
      dimensions.putAll(
          input instanceof View
              ? ((View) input).dimensions
              : new ImgAxes((Interval) input).dimensions);
      given = ((Interval) input).minAsLongArray();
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
    dimensions.forEach(
        (axis, d) -> {
          from[axis.dimension] = d;
          absent[axis.dimension] = false;
          shift[axis.dimension] = -min[d];
          max[d] += result.max(axis.dimension);
        });
    MixedTransform transform = new MixedTransform(count, from.length);
    transform.setComponentMapping(from);
    transform.setComponentZero(absent);
    transform.setTranslation(shift);
    return new View(result, dimensions, transform, new FinalInterval(min, max));
  }
}
