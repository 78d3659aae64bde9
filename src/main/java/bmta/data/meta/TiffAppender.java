package bmta.data.meta;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Adds tags that ImageJ does not write to a file that it has written. */
final class TiffAppender {
  /** Leaves room for the tags below 4 GB. */
  static final long MOST_BYTES = 0xf0000000L;

  private static final int RATIONAL = 5;

  private TiffAppender() {}

  /** The value of a tag that is to be written. */
  static final class Field {
    private final int type;
    private final double[] numbers;

    private Field(int type, double[] numbers) {
      this.type = type;
      this.numbers = numbers;
    }

    static Field shorts(double... numbers) {
      return new Field(3, numbers);
    }

    static Field longs(double... numbers) {
      return new Field(4, numbers);
    }

    static Field doubles(double... numbers) {
      return new Field(12, numbers);
    }

    /** One over a number, as a fraction that keeps nine of its digits. */
    static Field reciprocal(double number) {
      double power = Math.pow(10, Math.max(0, Math.min(9, 9 - Math.ceil(Math.log10(number)))));
      return new Field(RATIONAL, new double[] {power, Math.max(1, Math.rint(number * power))});
    }

    private int count() {
      return type == RATIONAL ? numbers.length / 2 : numbers.length;
    }

    static Field text(String text) {
      byte[] bytes = (text + '\0').getBytes(StandardCharsets.UTF_8);
      return new Field(2, IntStream.range(0, bytes.length).mapToDouble(i -> bytes[i]).toArray());
    }

    private ByteBuffer bytes(ByteOrder order) {
      BinaryNumber binary = TiffTags.number(type);
      int length = Math.max(4, (numbers.length * binary.size + 1) & ~1);
      ByteBuffer bytes = ByteBuffer.allocate(length).order(order);
      Arrays.stream(numbers).forEach(number -> binary.put(bytes, number));
      return bytes;
    }
  }

  /**
   * Adds or replaces tags in each page of a classic TIFF file, through a new chain of pages at its
   * end. A file that would pass 4 GB, where that chain cannot reach, is left as it is.
   */
  static void append(Path file, Map<Integer, Field> fields) throws IOException {
    if (fields.isEmpty() || Files.size(file) > MOST_BYTES) {
      return;
    }
    try (TiffTags old = TiffTags.open(file);
        FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
      long end = (out.size() + 1) & ~1L;
      SortedMap<Integer, byte[]> added = new TreeMap<>();
      for (Map.Entry<Integer, Field> each : fields.entrySet()) {
        Field field = each.getValue();
        ByteBuffer value = field.bytes(old.order);
        ByteBuffer entry = ByteBuffer.allocate(12).order(old.order);
        entry.putShort(each.getKey().shortValue()).putShort((short) field.type);
        entry.putInt(field.count());
        entry.putInt(value.capacity() == 4 ? value.getInt(0) : (int) end);
        added.put(each.getKey(), entry.array());
        end = FileBytes.write(out, end, value);
      }
      FileBytes.write(out, 4, ByteBuffer.allocate(4).order(old.order).putInt((int) end));
      for (int page = 0; page < old.count(); page++) {
        SortedMap<Integer, byte[]> all = new TreeMap<>(added);
        ByteBuffer own = old.entries(page);
        for (int at = 0; at < own.capacity(); at += 12) {
          int start = own.arrayOffset() + at;
          all.putIfAbsent(
              own.getShort(at) & 0xffff, Arrays.copyOfRange(own.array(), start, start + 12));
        }
        ByteBuffer directory = ByteBuffer.allocate(6 + 12 * all.size()).order(old.order);
        directory.putShort((short) all.size());
        all.values().forEach(directory::put);
        directory.putInt(page + 1 < old.count() ? (int) (end + directory.capacity()) : 0);
        end = FileBytes.write(out, end, directory);
      }
    }
  }
}
