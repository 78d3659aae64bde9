package bmta.data.io;

import bmta.core.runtime.Cache;
import bmta.core.runtime.Limits;
import bmta.core.runtime.Memory;
import bmta.data.meta.TiffTags;
import bmta.data.stack.PixelType;
import bmta.data.stack.StoredPlanes;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.Raster;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** TIFF pages with palettes, odd bit depths or JPEG, through TwelveMonkeys and on demand. */
final class AnyTiff extends StoredPlanes {
  private final Path file;
  private final ImageReader reader;
  private final int[] pages;

  /** The planes that one page gives: its samples a pixel. */
  private final int bands;

  private final boolean colours;

  /** The bands of a page share it. */
  private final Cache<Raster> recent = new Cache<>(1, this::page);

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
    long photometric = tag(first, TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1);
    colours = type == PixelType.UINT8 && bands >= 3 && (photometric == 2 || photometric == 6);
  }

  static StoredPlanes read(Path file, int[] pages) throws IOException {
    try (ImageInputStream stream = new FileImageInputStream(file.toFile())) {
      CompoundDirectory directories = (CompoundDirectory) new TIFFReader().read(stream);
      Directory first = directories.getDirectory(pages[0]);
      for (int page : pages) {
        requireWhole(file, directories.getDirectory(page));
      }
      int bands = (int) tag(first, TIFF.TAG_SAMPLES_PER_PIXEL, 1);
      PixelType type = type(first);
      double pixels =
          (double) tag(first, TIFF.TAG_IMAGE_WIDTH, 0) * tag(first, TIFF.TAG_IMAGE_HEIGHT, 0);
      Limits.checkStack(
          (double) tag(first, TIFF.TAG_IMAGE_WIDTH, 0),
          (double) tag(first, TIFF.TAG_IMAGE_HEIGHT, 0),
          (double) pages.length * bands);
      Memory.require(
          pixels * (2.0 * bands * type.bytes + 12), "One plane of " + file, "crop the stack");
      return new AnyTiff(
          file, new TIFFImageReaderSpi().createReaderInstance(null), first, pages, type, bands);
    } catch (BmtaException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new IOException("it is no TIFF file, or a damaged one", e);
    }
  }

  /** The values of a tag, which may be one or many. */
  private static long[] tags(Directory page, int id) {
    Entry entry = page.getEntryById(id);
    Object value = entry == null ? new long[0] : entry.getValue();
    return value instanceof Number
        ? new long[] {((Number) value).longValue()}
        : IntStream.range(0, Array.getLength(value))
            .mapToLong(i -> ((Number) Array.get(value, i)).longValue())
            .toArray();
  }

  private static long tag(Directory page, int id, long absent) {
    return Arrays.stream(tags(page, id)).findFirst().orElse(absent);
  }

  private static void requireWhole(Path file, Directory page) throws IOException {
    boolean tiled = page.getEntryById(TIFF.TAG_TILE_OFFSETS) != null;
    long[] starts = tags(page, tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
    long[] lengths = tags(page, tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
    double end =
        IntStream.range(0, Math.min(starts.length, lengths.length))
            .mapToDouble(k -> (double) starts[k] + lengths[k])
            .max()
            .orElse(0);
    if (end > Files.size(file)) {
      throw TiffTags.truncated(file, end);
    }
  }

  private static PixelType type(Directory page) {
    long bits = tag(page, TIFF.TAG_BITS_PER_SAMPLE, 1);
    long format = tag(page, TIFF.TAG_SAMPLE_FORMAT, 1);
    if (format > 4 || (format != 3 && bits > 32)) {
      throw new BmtaException(
          "The TIFF file holds "
              + (format > 4 ? "complex values" : "64-bit integers")
              + ". Save it as floats, or as .npy.");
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
      Raster raster =
          colours ? reader.read(pages[index]).getRaster() : reader.readRaster(pages[index], null);
      if (raster.getNumBands() < bands
          || raster.getWidth() != width
          || raster.getHeight() != height) {
        throw new IOException("its tags are damaged");
      }
      return raster;
    } catch (IOException | RuntimeException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  @Override
  public Object pixels(int index) {
    return type.pixels(exact(index));
  }

  @Override
  public double[] exact(int index) {
    double[] values =
        recent.get(index / bands).getSamples(0, 0, width, height, index % bands, (double[]) null);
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
