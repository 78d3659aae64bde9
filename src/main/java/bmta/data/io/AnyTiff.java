package bmta.data.io;

import bmta.core.runtime.Limits;
import bmta.core.runtime.Memory;
import bmta.data.stack.LazyStack;
import bmta.data.stack.PixelType;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import ij.ImagePlus;
import java.awt.image.Raster;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/**
 * Tiled, compressed, BigTIFF and other files that ImageJ's reader refuses or misreads, on demand.
 */
final class AnyTiff extends LazyStack {
  private final Path file;
  private final ImageReader reader;
  private final int[] pages;

  /** The planes that one page gives: its samples a pixel, unless they make one RGB plane. */
  private final int bands;

  private AnyTiff(
      Path file, ImageReader reader, Directory first, int[] pages, PixelType type, int bands) {
    super(
        (int) tag(first, TIFF.TAG_IMAGE_WIDTH, 0),
        (int) tag(first, TIFF.TAG_IMAGE_HEIGHT, 0),
        pages.length * bands,
        type);
    this.file = file;
    this.reader = reader;
    this.pages = pages;
    this.bands = bands;
  }

  static ImagePlus open(Path file) throws IOException {
    try (ImageInputStream stream = new FileImageInputStream(file.toFile())) {
      checkChain(stream, file);
      CompoundDirectory directories = (CompoundDirectory) new TIFFReader().read(stream);
      // Thumbnails and the coarser levels of pyramids are marked as reduced images.
      int[] pages =
          IntStream.range(0, directories.directoryCount())
              .filter(
                  page -> (tag(directories.getDirectory(page), TIFF.TAG_SUBFILE_TYPE, 0) & 1) == 0)
              .toArray();
      Directory first = directories.getDirectory(pages[0]);
      for (int page : pages) {
        check(file, directories.getDirectory(page), first, page);
      }
      int samples = (int) tag(first, TIFF.TAG_SAMPLES_PER_PIXEL, 1);
      PixelType type = type(first, samples);
      int bands = type == PixelType.RGB ? 1 : samples;
      double pixels =
          (double) tag(first, TIFF.TAG_IMAGE_WIDTH, 0) * tag(first, TIFF.TAG_IMAGE_HEIGHT, 0);
      Limits.checkStack(
          (double) tag(first, TIFF.TAG_IMAGE_WIDTH, 0),
          (double) tag(first, TIFF.TAG_IMAGE_HEIGHT, 0),
          (double) pages.length * bands);
      Memory.require(
          pixels * (2.0 * samples * type.bytes + 12), "One plane of " + file, "crop the stack");
      TiffDescription description = new TiffDescription(file, first, pages.length, bands);
      AnyTiff stack =
          new AnyTiff(
              file,
              new TIFFImageReaderSpi().createReaderInstance(null),
              first,
              description.inOrder(pages),
              type,
              bands);
      return description.image(stack);
    } catch (BmtaException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new IOException("it is no TIFF file, or a damaged one", e);
    }
  }

  /** The library stops without a word where the chain of pages is cut, so it is followed here. */
  private static void checkChain(ImageInputStream stream, Path file) throws IOException {
    stream.setByteOrder(
        stream.readShort() == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int version = stream.readShort();
    boolean big = version == TIFF.BIGTIFF_MAGIC;
    if (!big && version != TIFF.TIFF_MAGIC) {
      throw new IOException("it is no TIFF file");
    }
    Set<Long> seen = new HashSet<>();
    for (long link = big ? 8 : 4; seen.add(link); ) {
      Limits.checkCount(seen.size() - 1, "The stack");
      stream.seek(link);
      long page = big ? stream.readLong() : stream.readUnsignedInt();
      if (page == 0) {
        break;
      }
      stream.seek(Math.min(page, stream.length()));
      link =
          page + 8 > stream.length()
              ? page
              : page + (big ? 8 + 20 * stream.readLong() : 2 + 12L * stream.readUnsignedShort());
      if (link + (big ? 8 : 4) > stream.length() || page + 8 > stream.length()) {
        throw TiffFormat.truncated(file, (double) link + 8);
      }
    }
    stream.seek(0);
  }

  /** The values of a tag, which may be one or many. */
  static long[] tags(Directory page, int id) {
    Entry entry = page.getEntryById(id);
    Object value = entry == null ? new long[0] : entry.getValue();
    return value instanceof Number
        ? new long[] {((Number) value).longValue()}
        : IntStream.range(0, Array.getLength(value))
            .mapToLong(i -> ((Number) Array.get(value, i)).longValue())
            .toArray();
  }

  static long tag(Directory page, int id, long absent) {
    return Arrays.stream(tags(page, id)).findFirst().orElse(absent);
  }

  private static void check(Path file, Directory page, Directory first, int number)
      throws IOException {
    for (int id :
        new int[] {
          TIFF.TAG_IMAGE_WIDTH,
          TIFF.TAG_IMAGE_HEIGHT,
          TIFF.TAG_BITS_PER_SAMPLE,
          TIFF.TAG_SAMPLES_PER_PIXEL
        }) {
      if (tag(page, id, 1) != tag(first, id, 1)) {
        throw new BmtaException(
            "Page "
                + (number + 1)
                + " of "
                + file
                + " differs in size or type from the first. Save the stack alone.");
      }
    }
    boolean tiled = page.getEntryById(TIFF.TAG_TILE_OFFSETS) != null;
    long[] starts = tags(page, tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
    long[] lengths = tags(page, tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
    double end =
        IntStream.range(0, Math.min(starts.length, lengths.length))
            .mapToDouble(k -> (double) starts[k] + lengths[k])
            .max()
            .orElse(0);
    if (end > Files.size(file)) {
      throw TiffFormat.truncated(file, end);
    }
  }

  private static PixelType type(Directory page, int samples) {
    long bits = tag(page, TIFF.TAG_BITS_PER_SAMPLE, 1);
    long format = tag(page, TIFF.TAG_SAMPLE_FORMAT, 1);
    long photometric = tag(page, TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1);
    if (format > 4 || (format != 3 && bits > 32)) {
      throw new BmtaException(
          "The TIFF file holds "
              + (format > 4 ? "complex values" : "64-bit integers")
              + ". Save it as floats, or as .npy.");
    }
    if (bits == 8 && format == 1 && samples >= 3 && (photometric == 2 || photometric == 6)) {
      return PixelType.RGB;
    }
    return format == 3
        ? bits > 32 ? PixelType.FLOAT64 : PixelType.FLOAT32
        : PixelType.valueOf(
            (format == 2 ? "INT" : "UINT") + (bits <= 8 ? 8 : bits <= 16 ? 16 : 32));
  }

  /** The reader keeps the list of pages between calls only while it keeps its stream. */
  private synchronized Raster page(int index) {
    try {
      if (reader.getInput() == null) {
        reader.setInput(new FileImageInputStream(file.toFile()));
      }
      // As an image, floats would be clamped to [0, 1]; as a raster, JPEG's colours would stay
      // YCbCr.
      return type == PixelType.RGB
          ? reader.read(pages[index]).getRaster()
          : reader.readRaster(pages[index / bands], null);
    } catch (IOException | RuntimeException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  @Override
  public Object pixels(int index) {
    if (type != PixelType.RGB) {
      return type.pixels(exact(index));
    }
    int[] colours = new int[getWidth() * getHeight()];
    Raster raster = page(index);
    for (int c = 0; c < 3; c++) {
      int[] samples = raster.getSamples(0, 0, getWidth(), getHeight(), c, (int[]) null);
      for (int p = 0; p < colours.length; p++) {
        colours[p] |= samples[p] << (16 - 8 * c);
      }
    }
    return colours;
  }

  @Override
  public double[] exact(int index) {
    double[] values =
        page(index).getSamples(0, 0, getWidth(), getHeight(), index % bands, (double[]) null);
    // Java's rasters know no signed bytes and no unsigned integers.
    if (type == PixelType.INT8 || type == PixelType.INT16 || type == PixelType.UINT32) {
      Arrays.setAll(
          values,
          p ->
              type == PixelType.INT8
                  ? (byte) values[p]
                  : type == PixelType.INT16
                      ? (short) values[p]
                      : (double) ((long) values[p] & 0xffffffffL));
    }
    return values;
  }
}
