package bmta.data.stack;

import bmta.core.plane.Pixels;
import bmta.data.meta.BinaryNumber;
import bmta.model.BmtaException;
import java.util.Arrays;

/** The types in which stacks are stored. Those that ImageJ lacks are shown to it as floats. */
public enum PixelType {
  UINT8(1, 0, 255),
  INT8(1, Byte.MIN_VALUE, Byte.MAX_VALUE),
  UINT16(2, 0, 65_535),
  INT16(2, Short.MIN_VALUE, Short.MAX_VALUE),
  UINT32(4, 0, 0x1p32 - 1),
  INT32(4, Integer.MIN_VALUE, Integer.MAX_VALUE),
  UINT64(8, 0, 0x1p64),
  INT64(8, -0x1p63, 0x1p63),
  FLOAT32(4, Double.NaN, Double.NaN),
  FLOAT64(8, Double.NaN, Double.NaN),
  RGB(3, 0, 255);

  /** The bytes of one pixel in a file. */
  public final int bytes;

  private final double lowest;
  private final double highest;

  PixelType(int bytes, double lowest, double highest) {
    this.bytes = bytes;
    this.lowest = lowest;
    this.highest = highest;
  }

  /** The type that holds some numbers. */
  public static PixelType of(BinaryNumber number) {
    if (number.kind == 'f') {
      return number.size <= 4 ? FLOAT32 : FLOAT64;
    }
    return valueOf((number.kind == 'i' ? "INT" : "UINT") + 8 * number.size);
  }

  /** Its numbers in a file. */
  public BinaryNumber binary() {
    return new BinaryNumber(Character.toLowerCase(name().charAt(0)), bytes);
  }

  /** ImageJ's bit depth for this type. */
  public int bitDepth() {
    return this == UINT8 ? 8 : this == UINT16 || this == INT16 ? 16 : this == RGB ? 24 : 32;
  }

  boolean isInteger() {
    return !Double.isNaN(lowest);
  }

  /** Whether ImageJ's floats stand in for it. */
  public boolean isForeign() {
    return bitDepth() == 32 && this != FLOAT32;
  }

  /** The nearest value of this type: rounded and clamped for integers, of which NaN gives 0. */
  public double nearest(double value) {
    if (Double.isNaN(lowest)) {
      return value;
    }
    return Double.isNaN(value) ? 0 : Math.max(lowest, Math.min(highest, Math.floor(value + 0.5)));
  }

  /** ImageJ's pixel array for values of this type; those of RGB are packed. */
  public Object pixels(double[] values) {
    switch (bitDepth()) {
      case 8:
        byte[] bytePixels = new byte[values.length];
        for (int p = 0; p < values.length; p++) {
          bytePixels[p] = (byte) (int) values[p];
        }
        return bytePixels;
      case 16:
        short[] shortPixels = new short[values.length];
        for (int p = 0; p < values.length; p++) {
          shortPixels[p] = (short) (int) (values[p] - lowest);
        }
        return shortPixels;
      case 24:
        return Arrays.stream(values).mapToInt(rgb -> (int) rgb).toArray();
      default:
        if (this == FLOAT64
            && Arrays.stream(values)
                .anyMatch(value -> Double.isFinite(value) && Math.abs(value) > Float.MAX_VALUE)) {
          throw new BmtaException(
              "The stack has values beyond the limit of 3.4e38 for 32-bit floats. Rescale it; or, if they mean \"not measured\", make them NaN.");
        }
        return Pixels.floats(values);
    }
  }
}
