package bmta.testing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** NumPy files made byte by byte. */
public final class Npy {
  private Npy() {}

  /** A file of some version with any header values and data. */
  public static byte[] bytes(int version, String type, boolean fortran, String shape, byte[] data) {
    byte[] header =
        ("{'descr': "
                + type
                + ", 'fortran_order': "
                + (fortran ? "True" : "False")
                + ", 'shape': ("
                + shape
                + "), }\n")
            .getBytes(StandardCharsets.UTF_8);
    ByteBuffer file =
        ByteBuffer.allocate((version == 1 ? 10 : 12) + header.length + data.length)
            .order(ByteOrder.LITTLE_ENDIAN);
    file.put((byte) 0x93)
        .put("NUMPY".getBytes(StandardCharsets.US_ASCII))
        .put((byte) version)
        .put((byte) 0);
    return (version == 1 ? file.putShort((short) header.length) : file.putInt(header.length))
        .put(header)
        .put(data)
        .array();
  }

  /** Bytes from pairs of hexadecimal digits. */
  public static byte[] hex(String digits) {
    byte[] bytes = new byte[digits.length() / 2];
    IntStream.range(0, bytes.length)
        .forEach(i -> bytes[i] = (byte) Integer.parseInt(digits.substring(2 * i, 2 * i + 2), 16));
    return bytes;
  }
}
