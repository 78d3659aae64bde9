package bmta.data.io;

import bmta.core.runtime.Limits;
import bmta.core.runtime.Memory;
import bmta.data.meta.BinaryNumber;
import bmta.data.meta.TiffTags;
import bmta.data.stack.PixelType;
import bmta.data.stack.StoredPlanes;
import bmta.model.BmtaException;
import java.io.IOException;
import java.nio.file.Path;

/** Some pages of a TIFF file, with one plane for each band of each page. */
abstract class TiffPlanes extends StoredPlanes {
  final Path file;
  final int[] pages;

  /** The samples of a pixel. */
  final int bands;

  /** The smallest whole type that holds a sample. */
  final BinaryNumber number;

  TiffPlanes(TiffTags tags, int[] pages) throws IOException {
    super(
        tags.whole(pages[0], TiffTags.WIDTH, 0),
        tags.whole(pages[0], TiffTags.HEIGHT, 0),
        pages.length * tags.whole(pages[0], TiffTags.SAMPLES, 1),
        PixelType.of(number(tags, pages[0])));
    this.pages = pages;
    file = tags.file;
    bands = tags.whole(pages[0], TiffTags.SAMPLES, 1);
    number = number(tags, pages[0]);
    Limits.checkStack(width, height, (double) pages.length * bands);
    for (int page : pages) {
      tags.requireWhole(page);
    }
  }

  /** Takes the value in the blocks that a sparse file leaves out. */
  static StoredPlanes open(TiffTags tags, int[] pages, double absent) throws IOException {
    boolean plain = true;
    for (int page : pages) {
      if (tags.whole(page, TiffTags.SAMPLE_FORMAT, 1) > 4) {
        throw new BmtaException(
            tags.file + " holds complex values. Save it as floats, or as .npy.");
      }
      plain &= PlainTiff.reads(tags, page);
    }
    return plain ? new PlainTiff(tags, pages, absent) : new AnyTiff(tags, pages);
  }

  private static BinaryNumber number(TiffTags tags, int page) throws IOException {
    int bits = tags.whole(page, TiffTags.BITS, 1);
    char kind = "uuifu".charAt(Math.floorMod(tags.whole(page, TiffTags.SAMPLE_FORMAT, 1), 5));
    return new BinaryNumber(kind, bits <= 8 ? 1 : bits <= 16 ? 2 : bits <= 32 ? 4 : 8);
  }

  /** Refuses a page whose pixels, with so many samples each, cannot be decoded in memory. */
  final void requireRoom(double pixels, int samples) {
    Memory.require(
        pixels * (2.0 * samples * number.size + 12), "One plane of " + file, "crop the stack");
  }

  @Override
  public final Object pixels(int index) {
    return type.pixels(exact(index));
  }
}
