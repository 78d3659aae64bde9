package bmta.data.meta;

import bmta.core.runtime.Limits;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
  public static final int SAMPLES = 277;
  public static final int SOFTWARE = 305;
  public static final int TILE_WIDTH = 322;

  /** The bytes of one value, by field type. */
  static final int[] SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  public final Path file;
  public final ByteOrder order;

  private final FileChannel channel;
  private final boolean big;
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
    big = head.order(order).getShort(2) == 43;
    if (!big && head.getShort(2) != 42) {
      throw new IOException("it is no TIFF file");
    }
    Set<Long> seen = new HashSet<>();
    long page = offset(read(big ? 8 : 4, big ? 8 : 4), 0);
    while (page != 0 && pages.size() < most && seen.add(page)) {
      Limits.checkCount(seen.size(), "The stack");
      pages.add(page);
      page = offset(read(page + (big ? 8 : 2) + entryBytes(page), big ? 8 : 4), 0);
    }
    if (pages.isEmpty()) {
      throw new IOException("it has no page");
    }
  }

  /** Follows the chain of pages, up to so many. */
  public static TiffTags open(Path file, int mostPages) throws IOException {
    FileChannel channel = FileChannel.open(file);
    try {
      return new TiffTags(file, channel, mostPages);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  /** The error for a file whose data would end at some byte beyond its size. */
  public static BmtaException truncated(Path file, double end) throws IOException {
    return new BmtaException(
        file
            + " is truncated: its header claims "
            + Messages.number(end)
            + " bytes, beyond the limit of the "
            + Files.size(file)
            + " that it holds. Copy or write it again.");
  }

  private ByteBuffer read(long position, double length) throws IOException {
    if (position < 0 || length < 0 || length > Integer.MAX_VALUE) {
      throw new IOException("its tags are damaged");
    }
    if (position + length > channel.size()) {
      throw truncated(file, position + length);
    }
    Memory.require(10 * length, "A tag of " + file, "write the file again");
    ByteBuffer bytes = ByteBuffer.allocate((int) length).order(order);
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, position + bytes.position()) < 0) {
        throw new EOFException();
      }
    }
    return bytes;
  }

  private long offset(ByteBuffer bytes, int at) {
    return big ? bytes.getLong(at) : bytes.getInt(at) & 0xffffffffL;
  }

  private long entryBytes(long page) throws IOException {
    return big ? 20 * read(page, 8).getLong(0) : 12L * (read(page, 2).getShort(0) & 0xffff);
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
      entries = read(start + (big ? 8 : 2), (double) entryBytes(start));
      entriesPage = page;
    }
    return entries;
  }

  /** Where a tag's entries lie in {@link #entries}. Micro-Manager writes two descriptions. */
  private List<Integer> find(int page, int tag) throws IOException {
    List<Integer> found = new ArrayList<>();
    ByteBuffer all = entries(page);
    int size = big ? 20 : 12;
    for (int at = 0; at + size <= all.capacity(); at += size) {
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
    int field = entry + (big ? 12 : 8);
    return length >= 0 && length <= (big ? 8 : 4)
        ? ByteBuffer.wrap(Arrays.copyOfRange(entries.array(), field, field + (int) length))
            .order(order)
        : read(offset(entries, field), length);
  }

  /** Refuses a page with a tag that claims more than the file holds. Other readers trust them. */
  public void requireSound(int page) throws IOException {
    int size = big ? 20 : 12;
    for (int at = 0; at + size <= entries(page).capacity(); at += size) {
      double count = (double) offset(entries, at + 4);
      if (count < 0 || count * Math.max(1, SIZES[type(at)]) > channel.size()) {
        throw new IOException("its tags are damaged");
      }
    }
  }

  /** Each text that a page has under a tag. */
  public List<String> texts(int page, int tag) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int entry : find(page, tag)) {
      texts.add(
          new String(value(entry).array(), StandardCharsets.UTF_8).replace('\0', '\n').trim());
    }
    return texts;
  }

  /** A tag's text; empty if there is none. */
  public String text(int page, int tag) throws IOException {
    return String.join("\n", texts(page, tag));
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
    Arrays.setAll(numbers, i -> number(bytes, i * SIZES[type], type));
    return numbers;
  }

  private static double number(ByteBuffer bytes, int at, int type) {
    switch (type) {
      case 3:
      case 8:
        return bytes.getShort(at) & 0xffff;
      case 4:
      case 9:
      case 13:
        return Integer.toUnsignedLong(bytes.getInt(at));
      case 5:
      case 10:
        return number(bytes, at, 4) / number(bytes, at + 4, 4);
      case 11:
        return bytes.getFloat(at);
      case 12:
        return bytes.getDouble(at);
      default:
        return SIZES[type] == 8 ? (double) bytes.getLong(at) : bytes.get(at) & 0xff;
    }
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
