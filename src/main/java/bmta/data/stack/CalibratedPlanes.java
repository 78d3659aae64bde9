package bmta.data.stack;

import bmta.core.plane.Pixels;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Limits;
import bmta.core.runtime.Workers;
import bmta.data.meta.Description;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** The calibrated values of an image's planes, read without changing or moving the image. */
public final class CalibratedPlanes {
  public final int width;
  public final int height;
  public final int count;
  public final PixelType type;

  /** Three for RGB, else one. */
  public final int components;

  private final NoData noData;
  private final IntFunction<Object> pixels;
  private final Optional<LazyStack> lazy;

  /** The value of each raw integer, or null if it is the integer itself. */
  private final float[] table;

  private final Lazy<int[]> rawInValueOrder = new Lazy<>(this::sortTable);

  /** Holds on to the planes, so they stay readable after the image is closed. */
  public CalibratedPlanes(ImagePlus image) {
    this(image, Description.of(image).noData);
  }

  /** The same, where these values become NaN instead of those that the image declares. */
  CalibratedPlanes(ImagePlus image, double[] noData) {
    this.noData = new NoData(noData);
    ImageStack stack = image.getStack();
    width = stack.getWidth();
    height = stack.getHeight();
    count = stack.getSize();
    Limits.checkStack(width, height, count);
    type = PixelType.of(image);
    components = type == PixelType.RGB ? 3 : 1;
    Calibration calibration = image.getCalibration();
    table = calibration.calibrated() && type.bitDepth() <= 16 ? calibration.getCTable() : null;
    lazy = stack instanceof LazyStack ? Optional.of((LazyStack) stack) : Optional.empty();
    if (lazy.isPresent()) {
      pixels = index -> stack.getPixels(index + 1);
    } else if (stack.isVirtual()) {
      pixels = index -> readAlone(stack, index);
    } else {
      Object[] arrays = Arrays.copyOf(stack.getImageArray(), count);
      pixels = index -> arrays[index];
    }
  }

  /** Other virtual stacks may share a reader, and may reuse its buffer. */
  private static Object readAlone(ImageStack stack, int index) {
    synchronized (stack) {
      return stack.getProcessor(index + 1).duplicate().getPixels();
    }
  }

  /** Where a lazy stack keeps a plane, which Stack to Hyperstack may have moved. */
  private int stored(int index) {
    return lazy.get().translate(index + 1) - 1;
  }

  /** One component of one plane. It may be the image's own array, so it must not be changed. */
  public float[] plane(int index, int component) {
    return calibrated(pixels.apply(index), component);
  }

  /** Every component of one plane, perhaps in the arrays of an earlier call, which may be null. */
  float[][] colours(int index, float[][] spare) {
    Object array =
        lazy.isPresent() && spare != null
            ? lazy.get().pixels(stored(index), spare[0])
            : pixels.apply(index);
    return IntStream.range(0, components)
        .mapToObj(c -> calibrated(array, c))
        .toArray(float[][]::new);
  }

  /** One component of a pixel array of this image. */
  public float[] calibrated(Object array, int component) {
    if (array instanceof float[]) {
      return noData.blank((float[]) array);
    }
    float[] plane = new float[width * height];
    if (array instanceof int[]) {
      int[] colours = (int[]) array;
      for (int p = 0; p < plane.length; p++) {
        plane[p] = isHole(colours[p]) ? Float.NaN : (colours[p] >> (16 - 8 * component)) & 0xff;
      }
      return plane;
    }
    byte[] bytes = array instanceof byte[] ? (byte[]) array : null;
    short[] shorts = bytes == null ? (short[]) array : null;
    for (int p = 0; p < plane.length; p++) {
      int raw = bytes != null ? bytes[p] & 0xff : shorts[p] & 0xffff;
      plane[p] = table == null ? raw : table[raw];
    }
    return noData.blank(plane);
  }

  /** One colour at the no-data value is still a colour. */
  private boolean isHole(int rgb) {
    return noData.matches(rgb & 0xff) && (rgb & 0xffffff) == (rgb & 0xff) * 0x010101;
  }

  /** The values that become NaN. */
  public double[] noData() {
    return noData.values.clone();
  }

  /** The type that holds the calibrated values of one component, and NaN if there can be any. */
  public PixelType typeOfValues() {
    if (noData.values.length > 0 && type.bytes > 3 && type != PixelType.FLOAT32) {
      return PixelType.FLOAT64;
    }
    if (hasFunction() || noData.values.length > 0) {
      return PixelType.FLOAT32;
    }
    return type == PixelType.RGB ? PixelType.UINT8 : type;
  }

  /** The same in full precision, where the file had more than a float's. */
  public double[] exact(int index, int component) {
    if (!lazy.isPresent() || !type.isForeign()) {
      return Pixels.doubles(plane(index, component));
    }
    double[] values = lazy.get().exact(stored(index));
    return noData.values.length == 0
        ? values
        : Arrays.stream(values)
            .map(value -> noData.matches((float) value) ? Double.NaN : value)
            .toArray();
  }

  /** Gives every pixel array and its index, from several threads and in any order. */
  public void forEach(ObjIntConsumer<Object> consumer) {
    if (lazy.isPresent() && IntStream.range(0, count).allMatch(index -> stored(index) == index)) {
      lazy.get()
          .forEach(
              (array, index) -> {
                if (index < count) {
                  consumer.accept(array, index);
                }
              });
    } else {
      Workers.stage("Copying", count, false, index -> consumer.accept(pixels.apply(index), index));
    }
  }

  /** Whether integers stand for other values, through a function other than signed 16-bit's. */
  public boolean hasFunction() {
    return table != null && type != PixelType.INT16;
  }

  /** The value of a raw zero, with which readers pad missing planes. */
  float padding() {
    return table == null ? 0 : table[0];
  }

  /** A pixel array of this image's type, other than RGB, for calibrated values. */
  Object encode(float[] plane) {
    double[] raw = new double[plane.length];
    // Integers have no NaN, so their holes get the no-data value back.
    float hole =
        type.isInteger() && noData.values.length > 0 ? (float) noData.values[0] : Float.NaN;
    int[] order = hasFunction() ? rawInValueOrder.get() : null;
    for (int p = 0; p < raw.length; p++) {
      float value = Float.isNaN(plane[p]) ? hole : plane[p];
      raw[p] = order == null ? type.nearest(value) : nearestRaw(order, value);
    }
    return type.pixels(raw);
  }

  private int[] sortTable() {
    return IntStream.range(0, table.length)
        .boxed()
        .sorted(Comparator.comparingDouble(raw -> table[raw]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private int nearestRaw(int[] order, float value) {
    int low = 0;
    int high = order.length - 1;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (table[order[middle]] < value) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return table[order[high]] - value < value - table[order[low]] ? order[high] : order[low];
  }
}
