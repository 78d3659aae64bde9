package bmta.data.io;

import bmta.core.runtime.Messages;
import bmta.data.stack.PixelType;
import bmta.model.BmtaException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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

  /** NumPy's letter: b, i, u or f. */
  final char kind;

  final int itemSize;
  final boolean fortranOrder;
  final long[] shape;

  /** Where the data starts. */
  final long offset;

  /** Reads the header and checks that the file holds what it claims. */
  NpyHeader(FileChannel channel, Path file) throws IOException {
    ByteBuffer start =
        NpyFormat.read(channel, 0, (int) Math.min(channel.size(), 12))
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
          file
              + " claims a header of "
              + length
              + " bytes, above the limit of "
              + MOST_BYTES
              + ". Write it again with numpy.save.");
    }
    offset = prefix + length;
    String text =
        StandardCharsets.ISO_8859_1
            .decode(NpyFormat.read(channel, prefix, (int) length))
            .toString();
    Matcher type = TYPE.matcher(text);
    Matcher order = ORDER.matcher(text);
    Matcher sizes = SHAPE.matcher(text);
    if (!type.find() || !order.find() || !sizes.find()) {
      throw new BmtaException(file + " has a damaged header. Write it again with numpy.save.");
    }
    kind = type.group(2) == null ? 'V' : type.group(2).charAt(0);
    itemSize =
        type.group(3) == null || type.group(3).isEmpty() ? 0 : Integer.parseInt(type.group(3));
    checkType(file);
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
    double claimed = Arrays.stream(shape).asDoubleStream().reduce(itemSize, (a, b) -> a * b);
    if (claimed > channel.size() - offset) {
      throw new BmtaException(
          file
              + " is truncated: its header claims "
              + Messages.number(claimed)
              + " bytes of data, beyond the limit of the "
              + (channel.size() - offset)
              + " that it holds. Copy or write it again.");
    }
  }

  private void checkType(Path file) {
    boolean sized = Integer.bitCount(itemSize) == 1;
    if (sized
        && (kind == 'f'
            ? itemSize >= 2 && itemSize <= 16
            : kind == 'b' ? itemSize == 1 : (kind == 'i' || kind == 'u') && itemSize <= 8)) {
      return;
    }
    String name =
        kind == 'c'
            ? "complex"
            : kind == 'O' ? "object" : kind == 'V' ? "structured" : "'" + kind + itemSize + "'";
    throw new BmtaException(
        file
            + " holds "
            + name
            + " values. BMTA reads real and integer arrays; convert it, as with astype(float) or abs().");
  }

  /** The type that holds the file's values. */
  PixelType type() {
    return NpyValues.type(kind, itemSize);
  }

  /** The bytes before little-endian data in C order. */
  static byte[] of(PixelType type, int[] shape) {
    String kind = type.name().substring(0, 1).toLowerCase(Locale.ROOT);
    StringBuilder text =
        new StringBuilder(
            "{'descr': '"
                + (type.bytes == 1 ? "|" : "<")
                + kind
                + type.bytes
                + "', 'fortran_order': False, 'shape': ("
                + Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(", "))
                + (shape.length == 1 ? ",), }" : "), }"));
    while ((10 + text.length() + 1) % ALIGNMENT != 0) {
      text.append(' ');
    }
    byte[] dictionary = text.append('\n').toString().getBytes(StandardCharsets.US_ASCII);
    return ByteBuffer.allocate(10 + dictionary.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(MAGIC)
        .put((byte) 1)
        .put((byte) 0)
        .putShort((short) dictionary.length)
        .put(dictionary)
        .array();
  }
}
