package bmta.data.stack;

import bmta.core.plane.Pixels;
import bmta.core.runtime.Workers;
import ij.ImageStack;
import ij.VirtualStack;
import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * A virtual stack whose planes are read or computed on demand, from any thread. Indices count from
 * 0, and are those of the planes as they were made. ImageJ may reorder and delete slices since:
 * {@link #translate} leads from its slice numbers to those planes.
 */
public abstract class LazyStack extends VirtualStack {
  /** The type in which the planes are stored. */
  public final PixelType type;

  private final int count;

  /** The planes that ImageJ has not deleted. A deletion makes a new array. */
  private volatile int[] remaining;

  private final Map<Integer, String> labels = new ConcurrentHashMap<>();

  /** Reads nothing. */
  protected LazyStack(int width, int height, int count, PixelType type) {
    super(width, height);
    this.count = count;
    remaining = IntStream.range(0, count).toArray();
    this.type = type;
  }

  /** Planes whose values, in some type other than RGB, come from a function. */
  public static LazyStack of(
      int width, int height, int count, PixelType type, IntFunction<double[]> values) {
    return new LazyStack(width, height, count, type) {
      @Override
      public Object pixels(int index) {
        return type.pixels(values.apply(index));
      }

      @Override
      public double[] exact(int index) {
        return values.apply(index);
      }
    };
  }

  /** One plane, in a new pixel array of ImageJ's. */
  public abstract Object pixels(int index);

  /** One plane, in an array that this stack gave earlier if that saves making a new one. */
  public Object pixels(int index, Object spare) {
    return pixels(index);
  }

  /**
   * The values of one plane in full. A stack of a {@link PixelType#isForeign} type overrides this.
   */
  public double[] exact(int index) {
    return Pixels.doubles((float[]) pixels(index));
  }

  /** Gives every plane's pixel array and index, from several threads and in any order. */
  public void forEach(ObjIntConsumer<Object> consumer) {
    Workers.stage("Copying", count, false, index -> consumer.accept(pixels(index), index));
  }

  /** The index of the plane that each of ImageJ's slices shows now. */
  public final int[] order() {
    return IntStream.range(0, getSize()).map(slice -> translate(slice + 1) - 1).toArray();
  }

  /** Whether ImageJ shows every plane, in the order in which they were made. */
  public final boolean isAsMade() {
    return Arrays.equals(order(), IntStream.range(0, count).toArray());
  }

  /** The bytes that all planes take in ImageJ. */
  public double bytes() {
    return (double) getWidth()
        * getHeight()
        * getSize()
        * (type == PixelType.RGB ? 4 : type.bitDepth() / 8.0);
  }

  /** The same slices and labels, in memory. */
  public ImageStack inMemory() {
    int[] order = order();
    ImageStack stack = new ImageStack(getWidth(), getHeight(), order.length);
    Object[] planes = new Object[count];
    forEach((pixels, index) -> planes[index] = pixels);
    for (int index = 0; index < order.length; index++) {
      stack.setPixels(planes[order[index]], index + 1);
      stack.setSliceLabel(getSliceLabel(index + 1), index + 1);
    }
    stack.setColorModel(getColorModel());
    return stack;
  }

  @Override
  public ImageProcessor getProcessor(int n) {
    Object pixels = getPixels(n);
    ImageProcessor processor;
    if (pixels instanceof byte[]) {
      processor = new ByteProcessor(getWidth(), getHeight(), (byte[]) pixels, getColorModel());
    } else if (pixels instanceof short[]) {
      processor = new ShortProcessor(getWidth(), getHeight(), (short[]) pixels, getColorModel());
    } else if (pixels instanceof int[]) {
      processor = new ColorProcessor(getWidth(), getHeight(), (int[]) pixels);
    } else {
      processor = new FloatProcessor(getWidth(), getHeight(), (float[]) pixels, getColorModel());
    }
    processor.setSliceNumber(n);
    return processor;
  }

  @Override
  public Object getPixels(int n) {
    return pixels(translate(n) - 1);
  }

  @Override
  public int getSize() {
    return remaining.length;
  }

  @Override
  public int translate(int n) {
    if (n < 1 || n > getSize()) {
      throw new IllegalArgumentException("Stack argument out of range: " + n);
    }
    return remaining[super.translate(n) - 1] + 1;
  }

  @Override
  public int getBitDepth() {
    return type.bitDepth();
  }

  @Override
  public String getSliceLabel(int n) {
    return labels.get(translate(n));
  }

  @Override
  public void setSliceLabel(String label, int n) {
    labels.compute(translate(n), (unused, old) -> label);
  }

  @Override
  public String getFileName(int n) {
    return null;
  }

  /** ImageJ also deletes each slice that it has converted to another type. */
  @Override
  public void deleteSlice(int n) {
    int deleted = translate(n) - 1;
    remaining = Arrays.stream(order()).filter(index -> index != deleted).toArray();
    setIndexes(null);
  }
}
