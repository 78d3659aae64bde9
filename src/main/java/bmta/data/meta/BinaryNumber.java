package bmta.data.meta;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A type of number in a binary file. The byte order is that of the buffer. */
public final class BinaryNumber {
  /** NumPy's letter: f for floats, i for signed integers, and u or b for unsigned ones. */
  public final char kind;

  /** In bytes. */
  public final int size;

  /** Takes the fields. */
  public BinaryNumber(char kind, int size) {
    this.kind = kind;
    this.size = size;
  }

  /** The value at a byte position. */
  public double get(ByteBuffer bytes, int at) {
    if (kind != 'f') {
      long value = signed(bytes, at);
      return kind == 'i' || value >= 0 ? (double) value : value + Math.scalb(1.0, 8 * size);
    }
    if (size <= 4) {
      return size == 2 ? half(bytes.getShort(at)) : bytes.getFloat(at);
    }
    return size == 8 ? bytes.getDouble(at) : extended(bytes, at);
  }

  private long signed(ByteBuffer bytes, int at) {
    if (size <= 2) {
      return size == 1 ? bytes.get(at) : bytes.getShort(at);
    }
    return size == 4 ? bytes.getInt(at) : bytes.getLong(at);
  }

  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        exponent == 0x1f
            ? fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN
            : Math.scalb((double) (exponent == 0 ? 2 * fraction : 0x400 + fraction), exponent - 25);
    return bits < 0 ? -size : size;
  }

  /** The 80 bits of x86's long double, which NumPy pads to 16 bytes. */
  private static double extended(ByteBuffer bytes, int at) {
    boolean little = bytes.order() == ByteOrder.LITTLE_ENDIAN;
    long mantissa = bytes.getLong(little ? at : at + 8);
    short top = bytes.getShort(little ? at + 8 : at + 6);
    int exponent = top & 0x7fff;
    double size =
        exponent == 0x7fff && mantissa << 1 != 0
            ? Double.NaN
            : Math.scalb((double) (mantissa >>> 1), exponent - 16_445);
    return top < 0 ? -size : size;
  }

  /** Appends a value that the type can hold. Floats have 4 or 8 bytes here. */
  public void put(ByteBuffer bytes, double value) {
    long whole =
        kind == 'u' && value >= 0x1p63 ? (long) (value - 0x1p63) + Long.MIN_VALUE : (long) value;
    if (size == 8) {
      bytes.putLong(kind == 'f' ? Double.doubleToRawLongBits(value) : whole);
    } else if (size == 4) {
      bytes.putInt(kind == 'f' ? Float.floatToRawIntBits((float) value) : (int) whole);
    } else if (size == 2) {
      bytes.putShort((short) whole);
    } else {
      bytes.put((byte) whole);
    }
  }
}
