package bmta.data.io;

import bmta.core.runtime.Cache;
import bmta.data.meta.FileBytes;
import bmta.data.meta.TiffTags;
import bmta.data.text.TextFiles;
import ij.io.FileInfo;
import ij.io.ImageReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * TIFF pages that hold plain numbers, one plane for each band: in strips or tiles, with any number
 * of bands, interleaved either way. Libraries for pictures stop at four bands.
 */
final class PlainTiff extends TiffPlanes {

  private static final int PREDICTOR = 317;
  private static final int TILE_HEIGHT = 323;

  private static final int LZW = 5;
  private static final int PACK_BITS = 32773;

  private final ByteOrder order;

  /** The bytes of a number; 0 for the single bits of a mask. */
  private final int size;

  /** The value in the blocks that a sparse file leaves out. */
  private final double absent;

  private final Page[] layouts;

  /** Interleaved bands share their blocks, so those of one page are kept. */
  private final Cache<byte[][]> shared;

  /** Where a page's strips or tiles lie, and how they are packed. */
  private static final class Page {
    final double[] starts;
    final double[] lengths;
    final int width;
    final int height;
    final int compression;
    final int predictor;

    /** The samples of a pixel within one block. */
    final int stride;

    Page(TiffTags tags, int page) throws IOException {
      boolean tiled = tags.whole(page, TiffTags.TILE_WIDTH, 0) > 0;
      int rows = tags.whole(page, TiffTags.HEIGHT, 0);
      starts = tags.numbers(page, tiled ? TiffTags.TILE_OFFSETS : TiffTags.STRIP_OFFSETS);
      lengths = tags.numbers(page, tiled ? TiffTags.TILE_BYTES : TiffTags.STRIP_BYTES);
      width = tags.whole(page, tiled ? TiffTags.TILE_WIDTH : TiffTags.WIDTH, 0);
      height =
          tiled
              ? tags.whole(page, TILE_HEIGHT, 0)
              : Math.min(rows, tags.whole(page, TiffTags.ROWS_A_STRIP, rows));
      compression = tags.whole(page, TiffTags.COMPRESSION, 1);
      predictor = compression == 1 ? 1 : tags.whole(page, PREDICTOR, 1);
      stride =
          tags.whole(page, TiffTags.PLANAR, 1) == 2 ? 1 : tags.whole(page, TiffTags.SAMPLES, 1);
      if (width < 1
          || height < 1
          || starts.length != lengths.length
          || Stream.of(starts, lengths)
              .flatMapToDouble(Arrays::stream)
              .anyMatch(bytes -> !(bytes >= 0))) {
        throw new IOException("its tags are damaged");
      }
    }
  }

  PlainTiff(TiffTags tags, int[] numbers, double absent) throws IOException {
    super(tags, numbers);
    this.absent = type.nearest(absent);
    order = tags.order;
    size = tags.whole(numbers[0], TiffTags.BITS, 1) / 8;
    layouts = new Page[numbers.length];
    for (int k = 0; k < layouts.length; k++) {
      Page page = new Page(tags, numbers[k]);
      layouts[k] = page;
      requireRoom(
          (double) Math.max(width, page.width) * Math.max(height, page.height), page.stride);
      if (page.starts.length < (double) blocks(page) * bands / page.stride
          || (double) page.width * page.height * page.stride * number.size > Integer.MAX_VALUE) {
        throw new IOException("its strips or tiles do not make a plane");
      }
    }
    shared = new Cache<>(1, page -> unpack(layouts[page], 0));
  }

  /** Whether a page is such; the others hold palettes, odd bit depths or other compression. */
  static boolean reads(TiffTags tags, int page) throws IOException {
    int bits = tags.whole(page, TiffTags.BITS, 1);
    int photometric = tags.whole(page, TiffTags.PHOTOMETRIC, 1);
    return (Arrays.asList(8, 16, 32, 64).contains(bits)
            || (bits == 1 && photometric == TiffTags.MASK))
        && (tags.whole(page, TiffTags.SAMPLE_FORMAT, 1) != 3 || bits > 8)
        && (photometric <= 2 || photometric == TiffTags.MASK)
        && tags.numbers(page, TiffTags.STRIP_BYTES).length
                + tags.numbers(page, TiffTags.TILE_BYTES).length
            > 0
        && Arrays.asList(1, LZW, 8, 32946, PACK_BITS)
            .contains(tags.whole(page, TiffTags.COMPRESSION, 1));
  }

  private int rowBytes(Page page) {
    return size == 0 ? (page.width * page.stride + 7) / 8 : page.width * page.stride * size;
  }

  private int across(Page page) {
    return (width - 1) / page.width + 1;
  }

  private int blocks(Page page) {
    return across(page) * ((height - 1) / page.height + 1);
  }

  /** The blocks of one plane; null for those that a sparse file leaves out. */
  private byte[][] unpack(Page page, int band) {
    byte[][] blocks = new byte[blocks(page)][];
    try (FileChannel channel = FileChannel.open(file)) {
      for (int b = 0; b < blocks.length; b++) {
        int at = band * blocks.length + b;
        if (page.lengths[at] > 0) {
          int rows = Math.min(page.height, height - b / across(page) * page.height);
          byte[] packed =
              FileBytes.read(channel, (long) page.starts[at], (int) page.lengths[at]).array();
          blocks[b] = expand(page, packed, rows * rowBytes(page));
          for (int row = 0; row < rows && page.predictor > 1; row++) {
            accumulate(page, blocks[b], row * rowBytes(page));
          }
        }
      }
    } catch (IOException
        | DataFormatException
        | IndexOutOfBoundsException
        | NegativeArraySizeException e) {
      throw TextFiles.unreadable(file, e);
    }
    return blocks;
  }

  private static byte[] expand(Page page, byte[] packed, int length)
      throws IOException, DataFormatException {
    byte[] bytes = packed;
    if (page.compression == LZW) {
      bytes = Lzw.expand(packed, length);
    } else if (page.compression == PACK_BITS) {
      bytes = new ImageReader(new FileInfo()).packBitsUncompress(packed, length);
    } else if (page.compression != 1) {
      Inflater inflater = new Inflater();
      try {
        inflater.setInput(packed);
        bytes = new byte[length];
        bytes = inflater.inflate(bytes) == length ? bytes : new byte[0];
      } finally {
        inflater.end();
      }
    }
    if (bytes.length < length) {
      throw new IOException("a strip or tile is cut short");
    }
    return bytes;
  }

  /** Undoes the predictor in one row: differences of values, or of the floats' regrouped bytes. */
  private void accumulate(Page page, byte[] bytes, int start) {
    int count = page.width * page.stride;
    boolean little = order == ByteOrder.LITTLE_ENDIAN;
    if (page.predictor == 3) {
      byte[] row = Arrays.copyOfRange(bytes, start, start + count * size);
      for (int i = 0; i < row.length; i++) {
        row[i] = (byte) (row[i] + (i < page.stride ? 0 : row[i - page.stride]));
        bytes[start + i % count * size + (little ? size - 1 - i / count : i / count)] = row[i];
      }
      return;
    }
    for (int value = page.stride; value < count; value++) {
      int sum = 0;
      for (int b = 0; b < size; b++) {
        int at = start + value * size + (little ? b : size - 1 - b);
        sum = (sum >> 8) + (bytes[at] & 0xff) + (bytes[at - page.stride * size] & 0xff);
        bytes[at] = (byte) sum;
      }
    }
  }

  @Override
  public double[] exact(int index) {
    Page page = layouts[index / bands];
    int band = index % bands;
    byte[][] blocks = page.stride > 1 ? shared.get(index / bands) : unpack(page, band);
    double[] values = new double[width * height];
    Arrays.fill(values, absent);
    for (int b = 0; b < blocks.length; b++) {
      if (blocks[b] == null) {
        continue;
      }
      ByteBuffer bytes = ByteBuffer.wrap(blocks[b]).order(order);
      int left = b % across(page) * page.width;
      int top = b / across(page) * page.height;
      int columns = Math.min(page.width, width - left);
      for (int y = 0; y < Math.min(page.height, height - top); y++) {
        int from = y * rowBytes(page);
        int to = (top + y) * width + left;
        for (int x = 0; x < columns; x++) {
          int sample = x * page.stride + band % page.stride;
          values[to + x] =
              size == 0
                  ? (bytes.get(from + sample / 8) >> (7 - sample % 8)) & 1
                  : number.get(bytes, from + sample * size);
        }
      }
    }
    return values;
  }
}
