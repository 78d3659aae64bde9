package bmta.data.stack;

import bmta.core.linalg.Indices;
import bmta.core.plane.Pixels;
import bmta.core.runtime.Lazy;
import bmta.data.meta.Description;
import java.lang.reflect.Array;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The values that stored planes stand for, with NaN where they have no data. */
public final class CalibratedPlanes {
  public final int width;
  public final int height;
  public final int count;
  public final PixelType type;

  /** Three for RGB, else one. */
  public final int components;

  private final NoData noData;
  private final Optional<IntFunction<BitSet>> holes;
  private final StoredPlanes stored;

  /** The value of each raw integer, or null if it is the integer itself. */
  private final float[] table;

  private final Lazy<int[]> rawInValueOrder = new Lazy<>(this::sortTable);

  CalibratedPlanes(StoredPlanes stored, Description about) {
    this.stored = stored;
    noData = new NoData(about.noData);
    holes = about.holes;
    width = stored.width;
    height = stored.height;
    count = stored.count;
    type = stored.type;
    components = type == PixelType.RGB ? 3 : 1;
    float[] declared = type.bitDepth() <= 16 ? about.valueTable.orElse(null) : null;
    table = type == PixelType.INT16 ? signedValues() : declared;
  }

  /** Signed shorts are stored from their lowest value up, as in ImageJ. */
  private static float[] signedValues() {
    float[] values = new float[1 << Short.SIZE];
    for (int raw = 0; raw < values.length; raw++) {
      values[raw] = (float) (raw + Short.MIN_VALUE);
    }
    return values;
  }

  /** One component of one plane. It may be the image's own array, so it must not be changed. */
  public float[] plane(int index, int component) {
    return masked(calibrated(stored.pixels(index), component), index);
  }

  private float[] masked(float[] plane, int index) {
    return holes.isPresent()
        ? Masks.paint(plane.clone(), holes.get().apply(index), Float.NaN)
        : plane;
  }

  /** Some pixels of one component of one plane. */
  float[] pick(int index, int component, int[] pixels) {
    Object plane = stored.pixels(index);
    Object picked = Array.newInstance(plane.getClass().getComponentType(), pixels.length);
    for (int k = 0; k < pixels.length; k++) {
      System.arraycopy(plane, pixels[k], picked, k, 1);
    }
    return calibrated(picked, component);
  }

  /** Every component of one plane, perhaps in the arrays of an earlier call, which may be null. */
  float[][] colours(int index, float[][] spare) {
    Object array = stored.pixels(index, spare == null ? null : spare[0]);
    float[][] colours = new float[components][];
    for (int c = 0; c < components; c++) {
      colours[c] = masked(calibrated(array, c), index);
    }
    return colours;
  }

  /** One component of a pixel array of this image. */
  public float[] calibrated(Object array, int component) {
    if (array instanceof float[]) {
      return noData.blank((float[]) array);
    }
    float[] plane = new float[Array.getLength(array)];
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

  /** One component of one plane in doubles, with all the digits that the file has. */
  public double[] exact(int index, int component) {
    if (!type.isForeign()) {
      return Pixels.doubles(plane(index, component));
    }
    double[] values = stored.exact(index);
    holes.ifPresent(own -> own.apply(index).stream().forEach(p -> values[p] = Double.NaN));
    for (int p = 0; p < values.length && noData.values.length > 0; p++) {
      values[p] = noData.matches((float) values[p]) ? Double.NaN : values[p];
    }
    return values;
  }

  /** Whether integers stand for other values, through a function other than signed 16-bit's. */
  public boolean hasFunction() {
    return table != null && type != PixelType.INT16;
  }

  /** The value of a stored number. */
  double valueOf(double raw) {
    return table == null ? raw : table[(int) Math.max(0, Math.min(table.length - 1, raw))];
  }

  /** The stored number that stands for a value most nearly. */
  double storedAs(double value) {
    return table == null ? value : nearestRaw(rawInValueOrder.get(), (float) value);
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
    return Indices.sortedBy(IntStream.range(0, table.length), raw -> table[raw]);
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
