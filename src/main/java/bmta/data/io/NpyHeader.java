package bmta.data.io;

import bmta.data.meta.BinaryNumber;
import bmta.data.meta.FileBytes;
import bmta.data.stack.PixelType;
import bmta.model.BmtaException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The header of a NumPy file, versions 1 to 3. */
final class NpyHeader {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
  private static final int MOST_BYTES = 1 << 16;
  private static final int ALIGNMENT = 64;
  private static final Pattern TYPE =
      Pattern.compile(
          "['\"]descr['\"]\\s*+:\\s*+(?:['\"]([<>|=]?)([A-Za-z?])(\\d{0,4})[^'\"]*+['\"]|\\[)");
  private static final Pattern ORDER =
      Pattern.compile("['\"]fortran_order['\"]\\s*+:\\s*+(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*+:\\s*+\\(([\\d\\s,L]*+)\\)");

  final ByteOrder byteOrder;

  final BinaryNumber number;
  final boolean fortranOrder;
  final long[] shape;

  /** Where the data starts. */
  final long offset;

  /** Reads the header and checks that the file holds what it claims. */
  NpyHeader(FileChannel channel, Path file) throws IOException {
    ByteBuffer start =
        FileBytes.read(channel, 0, (int) Math.min(channel.size(), 12))
            .order(ByteOrder.LITTLE_ENDIAN);
    if (start.capacity() < 12
        || IntStream.range(0, MAGIC.length).anyMatch(i -> start.get(i) != MAGIC[i])
        || start.get(6) < 1
        || start.get(6) > 3) {
      throw new BmtaException(
          file + " is no .npy file of version 1 to 3. Write it with numpy.save.");
    }
    int prefix = start.get(6) == 1 ? 10 : 12;
    long length = prefix == 10 ? start.getShort(8) & 0xffff : start.getInt(8) & 0xffffffffL;
    if (length > MOST_BYTES) {
      throw new BmtaException(
          String.format(
              "%s claims a header of %s bytes, above the limit of %s. Write it again with numpy.save.",
              file, length, MOST_BYTES));
    }
    offset = prefix + length;
    byte[] dictionary = FileBytes.read(channel, prefix, (int) length).array();
    String text = new String(dictionary, StandardCharsets.ISO_8859_1);
    Matcher type = TYPE.matcher(text);
    Matcher order = ORDER.matcher(text);
    Matcher sizes = SHAPE.matcher(text);
    if (!type.find() || !order.find() || !sizes.find()) {
      throw new BmtaException(file + " has a damaged header. Write it again with numpy.save.");
    }
    number = number(type, file);
    byteOrder = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    fortranOrder = order.group(1).equals("True");
    shape =
        Arrays.stream(sizes.group(1).split("\\D++", -1))
            .filter(size -> !size.isEmpty())
            .mapToLong(size -> (long) Double.parseDouble(size))
            .toArray();
    if (shape.length < 1 || shape.length > 5) {
      throw new BmtaException(
          file
              + " has "
              + shape.length
              + " dimensions; the limit is 1 to 5. Reshape it to (slices, height, width).");
    }
    double claimed = Arrays.stream(shape).asDoubleStream().reduce(number.size, (a, b) -> a * b);
    FileBytes.requireWhole(file, claimed, channel.size() - offset, "bytes of data");
  }

  private static BinaryNumber number(Matcher type, Path file) {
    char kind = type.group(2) == null ? 'V' : type.group(2).charAt(0);
    int size = type.group(3) == null ? 0 : Integer.parseInt("0" + type.group(3));
    if (("" + kind + size).matches("f(?:2|4|8|16)|[iu][1248]|b1")) {
      return new BinaryNumber(kind, size);
    }
    int known = "cOV".indexOf(kind);
    String name =
        known < 0
            ? "'" + kind + size + "'"
            : new String[] {"complex", "object", "structured"}[known];
    throw new BmtaException(
        file
            + " holds "
            + name
            + " values. BMTA reads real and integer arrays; convert it, as with astype(float) or abs().");
  }

  /** The bytes before little-endian data in C order. */
  static byte[] of(PixelType type, int[] shape) {
    String descr = (type.bytes == 1 ? "|" : "<") + type.binary().kind + type.bytes;
    String sizes =
        Arrays.toString(shape).replace("[", "(").replace("]", shape.length == 1 ? ",)" : ")");
    String text = "{'descr': '" + descr + "', 'fortran_order': False, 'shape': " + sizes + ", }";
    // Before the text come the version and its length; after it, spaces and a line end.
    byte[] bytes = new byte[((10 + text.length()) / ALIGNMENT + 1) * ALIGNMENT];
    Arrays.fill(bytes, (byte) ' ');
    ByteBuffer start = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).put(MAGIC);
    start.putShort((short) 1).putShort((short) (bytes.length - 10));
    start.put(text.getBytes(StandardCharsets.US_ASCII));
    bytes[bytes.length - 1] = '\n';
    return bytes;
  }
}
