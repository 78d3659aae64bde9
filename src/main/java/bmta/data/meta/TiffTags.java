package bmta.data.meta;

import bmta.core.runtime.Limits;
import bmta.core.runtime.Memory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** The tags of the pages of a TIFF or BigTIFF file. Pages count from 0. */
public final class TiffTags implements AutoCloseable {
  public static final int SUBFILE_TYPE = 254;
  public static final int WIDTH = 256;
  public static final int HEIGHT = 257;
  public static final int BITS = 258;
  public static final int COMPRESSION = 259;
  public static final int PHOTOMETRIC = 262;
  public static final int DESCRIPTION = 270;
  public static final int STRIP_OFFSETS = 273;
  public static final int SAMPLES = 277;
  public static final int ROWS_A_STRIP = 278;
  public static final int STRIP_BYTES = 279;
  public static final int X_RESOLUTION = 282;
  public static final int Y_RESOLUTION = 283;
  public static final int PLANAR = 284;
  public static final int SOFTWARE = 305;
  public static final int TILE_WIDTH = 322;
  public static final int TILE_OFFSETS = 324;
  public static final int TILE_BYTES = 325;
  public static final int EXTRA_SAMPLES = 338;
  public static final int SAMPLE_FORMAT = 339;

  /** The subfile type, and the photometric interpretation, of a mask. */
  public static final int MASK = 4;

  /** The bytes of one value, by field type. */
  private static final int[] SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  public final Path file;
  public final ByteOrder order;

  private final FileChannel channel;

  /** The bytes of an offset or a count: 8 in BigTIFF, else 4. */
  private final int word;

  /** An entry holds its tag, its field type, its count, and its value or where that lies. */
  private final int entrySize;

  private final List<Long> pages = new ArrayList<>();

  /** The entries of the page that was read last. */
  private ByteBuffer entries = ByteBuffer.allocate(0);

  private int entriesPage = -1;

  private TiffTags(Path file, FileChannel channel, int most) throws IOException {
    this.file = file;
    this.channel = channel;
    ByteBuffer head = ByteBuffer.allocate(8);
    channel.read(head, 0);
    order = head.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    word = head.order(order).getShort(2) == 43 ? 8 : 4;
    entrySize = 4 + 2 * word;
    if (word == 4 && head.getShort(2) != 42) {
      throw new IOException("it is no TIFF file");
    }
    Set<Long> seen = new HashSet<>();
    long page = offset(read(word, word), 0);
    while (page != 0 && pages.size() < most && seen.add(page)) {
      Limits.checkCount(seen.size(), "The stack");
      pages.add(page);
      page = offset(read(firstEntry(page) + entryBytes(page), word), 0);
    }
    if (pages.isEmpty()) {
      throw new IOException("it has no page");
    }
  }

  /** Follows the whole chain of pages. */
  public static TiffTags open(Path file) throws IOException {
    return open(file, Integer.MAX_VALUE);
  }

  /** Follows the chain up to some number of pages. */
  public static TiffTags open(Path file, int mostPages) throws IOException {
    FileChannel channel = FileChannel.open(file);
    try {
      return new TiffTags(file, channel, mostPages);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private ByteBuffer read(long position, double length) throws IOException {
    if (position < 0 || length < 0 || length > Integer.MAX_VALUE) {
      throw new IOException("its tags are damaged");
    }
    FileBytes.requireWhole(file, position + length, channel.size(), "bytes");
    Memory.require(10 * length, "A tag of " + file, "write the file again");
    return FileBytes.read(channel, position, (int) length).order(order);
  }

  private long offset(ByteBuffer bytes, int at) {
    return word == 8 ? bytes.getLong(at) : bytes.getInt(at) & 0xffffffffL;
  }

  private long firstEntry(long page) {
    return page + (word == 8 ? 8 : 2);
  }

  private long entryBytes(long page) throws IOException {
    return entrySize * (word == 8 ? read(page, 8).getLong(0) : read(page, 2).getShort(0) & 0xffff);
  }

  /** The number of pages, thumbnails too. */
  public int count() {
    return pages.size();
  }

  /** The pages that are not marked as thumbnails, masks or the coarser levels of a pyramid. */
  public int[] fullPages() throws IOException {
    IntStream.Builder full = IntStream.builder();
    for (int page = 0; page < count(); page++) {
      if ((whole(page, SUBFILE_TYPE, 0) & 5) == 0) {
        full.add(page);
      }
    }
    return full.build().toArray();
  }

  ByteBuffer entries(int page) throws IOException {
    if (page != entriesPage) {
      long start = pages.get(page);
      entries = read(firstEntry(start), (double) entryBytes(start));
      entriesPage = page;
    }
    return entries;
  }

  /** Where a tag's entries lie in {@link #entries}. Micro-Manager writes two descriptions. */
  private List<Integer> find(int page, int tag) throws IOException {
    List<Integer> found = new ArrayList<>();
    ByteBuffer all = entries(page);
    for (int at = 0; at + entrySize <= all.capacity(); at += entrySize) {
      if ((all.getShort(at) & 0xffff) == tag) {
        found.add(at);
      }
    }
    return found;
  }

  private int type(int entry) {
    int type = entries.getShort(entry + 2);
    return type > 0 && type < SIZES.length ? type : 0;
  }

  private ByteBuffer value(int entry) throws IOException {
    double length = (double) SIZES[type(entry)] * offset(entries, entry + 4);
    int field = entry + 4 + word;
    return length >= 0 && length <= word
        ? ByteBuffer.wrap(Arrays.copyOfRange(entries.array(), field, field + (int) length))
            .order(order)
        : read(offset(entries, field), length);
  }

  /** Refuses a page with a tag that claims more than the file holds. Other readers trust them. */
  public void requireSound(int page) throws IOException {
    for (int at = 0; at + entrySize <= entries(page).capacity(); at += entrySize) {
      double count = (double) offset(entries, at + 4);
      if (count < 0 || count * Math.max(1, SIZES[type(at)]) > channel.size()) {
        throw new IOException("its tags are damaged");
      }
    }
  }

  /** Refuses a page whose strips or tiles reach beyond the file. */
  public void requireWhole(int page) throws IOException {
    for (boolean tiles : new boolean[] {false, true}) {
      double[] starts = numbers(page, tiles ? TILE_OFFSETS : STRIP_OFFSETS);
      double[] lengths = numbers(page, tiles ? TILE_BYTES : STRIP_BYTES);
      long size = channel.size();
      for (int k = Math.min(starts.length, lengths.length) - 1; k >= 0; k--) {
        FileBytes.requireWhole(file, starts[k] + lengths[k], size, "bytes");
      }
    }
  }

  /** A tag's text; empty if there is none. */
  public String text(int page, int tag) throws IOException {
    StringJoiner lines = new StringJoiner("\n");
    for (int entry : find(page, tag)) {
      lines.add(
          new String(value(entry).array(), StandardCharsets.UTF_8).replace('\0', '\n').trim());
    }
    return lines.toString();
  }

  /** A tag's numbers; none if it is absent. */
  public double[] numbers(int page, int tag) throws IOException {
    List<Integer> found = find(page, tag);
    int type = found.isEmpty() ? 0 : type(found.get(0));
    if (SIZES[type] == 0) {
      return new double[0];
    }
    ByteBuffer bytes = value(found.get(0));
    double[] numbers = new double[bytes.capacity() / SIZES[type]];
    BinaryNumber number = number(type);
    for (int k = 0, at = 0; k < numbers.length; k++, at += SIZES[type]) {
      numbers[k] =
          number.get(bytes, at) / (number.size < SIZES[type] ? number.get(bytes, at + 4) : 1);
    }
    return numbers;
  }

  /** The numbers of a field type. A fraction, which is type 5 or 10, has two for each value. */
  static BinaryNumber number(int type) {
    int size = type == 5 || type == 10 ? 4 : SIZES[type];
    return new BinaryNumber(type == 11 || type == 12 ? 'f' : size == 8 ? 'i' : 'u', size);
  }

  /** A tag's first number, as a whole one. */
  public int whole(int page, int tag, int absent) throws IOException {
    double[] numbers = numbers(page, tag);
    return numbers.length == 0 ? absent : (int) numbers[0];
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
