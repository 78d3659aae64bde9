package bmta.data.io;

import bmta.core.runtime.Cache;
import bmta.data.meta.TiffTags;
import bmta.data.stack.PixelType;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Arrays;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;

/** TIFF pages with palettes, odd bit depths or JPEG, which TwelveMonkeys decodes on demand. */
final class AnyTiff extends TiffPlanes {
  private final ImageReader reader;
  private final boolean colours;

  /** The bands of a page share it. */
  private final Cache<Raster> recent = new Cache<>(1, this::page);

  AnyTiff(TiffTags tags, int[] pages) throws IOException {
    super(tags, pages);
    if (number.kind != 'f' && number.size > 4) {
      throw new BmtaException(
          "The TIFF file holds 64-bit integers. Save it as floats, or as .npy.");
    }
    requireRoom((double) width * height, bands);
    int photometric = tags.whole(pages[0], TiffTags.PHOTOMETRIC, 1);
    colours = type == PixelType.UINT8 && bands >= 3 && (photometric == 2 || photometric == 6);
    reader = new TIFFImageReaderSpi().createReaderInstance(null);
  }

  /** The reader keeps the list of pages between calls only while it keeps its stream. */
  private synchronized Raster page(int index) {
    try {
      if (reader.getInput() == null) {
        reader.setInput(new FileImageInputStream(file.toFile()));
      }
      // As an image, floats would be clamped to [0, 1]; as a raster, JPEG would stay YCbCr.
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
  public double[] exact(int index) {
    double[] values =
        recent.get(index / bands).getSamples(0, 0, width, height, index % bands, (double[]) null);
    // Java's rasters know no signed bytes and no unsigned integers.
    if (type == PixelType.UINT32) {
      Arrays.setAll(values, p -> (double) ((long) values[p] & 0xffffffffL));
    } else if (type == PixelType.INT8 || type == PixelType.INT16) {
      Arrays.setAll(values, p -> type == PixelType.INT8 ? (byte) values[p] : (short) values[p]);
    }
    return values;
  }
}
