package bmta.data.io;

import bmta.data.stack.PixelType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** One number of a NumPy array, to and from its bytes. */
final class NpyValues {
  private NpyValues() {}

  /** The type that holds values of NumPy's kind b, i, u or f and of so many bytes. */
  static PixelType type(char kind, int size) {
    if (kind == 'f') {
      return size <= 4 ? PixelType.FLOAT32 : PixelType.FLOAT64;
    }
    return PixelType.valueOf((kind == 'i' ? "INT" : "UINT") + 8 * size);
  }

  /** The value at a byte position. */
  static double get(ByteBuffer bytes, int at, char kind, int size) {
    if (kind == 'f') {
      return size == 2
          ? half(bytes.getShort(at))
          : size == 4 ? bytes.getFloat(at) : size == 8 ? bytes.getDouble(at) : extended(bytes, at);
    }
    long value =
        size == 1
            ? bytes.get(at)
            : size == 2 ? bytes.getShort(at) : size == 4 ? bytes.getInt(at) : bytes.getLong(at);
    return kind == 'i' || value >= 0 ? (double) value : value + Math.scalb(1.0, 8 * size);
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

  /** Appends a value that the type can hold. */
  static void put(ByteBuffer bytes, double value, PixelType type) {
    if (type == PixelType.FLOAT32) {
      bytes.putFloat((float) value);
    } else if (type == PixelType.FLOAT64) {
      bytes.putDouble(value);
    } else if (type.bytes == 8) {
      bytes.putLong(
          type == PixelType.UINT64 && value >= 0x1p63
              ? (long) (value - 0x1p63) + Long.MIN_VALUE
              : (long) value);
    } else if (type.bytes == 4) {
      bytes.putInt((int) (long) value);
    } else if (type.bytes == 2) {
      bytes.putShort((short) (int) value);
    } else {
      bytes.put((byte) (int) value);
    }
  }
}
