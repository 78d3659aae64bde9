package bmta.data.io;

import bmta.data.image.Images;
import bmta.data.io.PageOrder.Page;
import bmta.data.meta.Description;
import bmta.data.meta.GeoTiff;
import bmta.data.meta.OmeXml;
import bmta.data.meta.TiffTags;
import bmta.data.meta.XmlElement;
import bmta.data.stack.Cube;
import bmta.data.stack.StoredPlanes;
import bmta.model.BmtaException;
import ij.process.LUT;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A TIFF file as its own description has it, be that OME's, ScanImage's, tifffile's or ImageJ's.
 */
final class DescribedTiff {
  private static final int COLOUR_MAP = 320;

  /** The old number of deflate. Those above it are codecs that no reader here has. */
  private static final int LAST_KNOWN_COMPRESSION = 32_946;

  private final TiffTags tags;
  private final Description about;

  /** Takes what is known of the file beside its tags. */
  DescribedTiff(TiffTags tags, Description about) {
    this.tags = tags;
    this.about = about;
  }

  /** Whether a file declares nothing but what ImageJ's reader understands. */
  static boolean isImageJs(TiffTags tags) throws IOException {
    String text = tags.text(0, TiffTags.DESCRIPTION);
    return text.startsWith("ImageJ") && !text.contains("<OME");
  }

  private PageOrder order(OpenChoices choices) throws IOException {
    int[] pages = tags.fullPages();
    if (pages.length == 0) {
      throw new IOException("it holds only thumbnails");
    }
    String text = tags.text(pages[0], TiffTags.DESCRIPTION);
    Optional<XmlElement> ome = OmeXml.find(text);
    if (ome.isPresent() && choices.part) {
      OmeXml.series(ome.get()).stream()
          .findFirst()
          .ifPresent(pixels -> OmeXml.describe(pixels, about, 1, 1));
      return PageOrder.row(tags.file, pages);
    }
    if (ome.isPresent()) {
      return new OmePages(tags, ome.get(), about).read(choices);
    }
    ScanImagePages scanImage = new ScanImagePages(text + "\n" + tags.text(0, TiffTags.SOFTWARE));
    if (scanImage.isScanImage()) {
      return scanImage.read(tags, pages, about);
    }
    Optional<PageOrder> shaped = ShapedPages.read(tags, pages, choices, about);
    return shaped.isPresent() ? shaped.get() : new ImageJPages(text).read(tags, pages, about);
  }

  Cube open(OpenChoices choices) throws IOException {
    PageOrder order = order(choices);
    GeoTiff.read(tags, about);
    Map<Path, List<Page>> byFile =
        order.pages.stream().collect(Collectors.groupingBy(page -> page.file));
    Map<Path, StoredPlanes> stacks = new HashMap<>();
    Map<Page, Integer> indices = new HashMap<>();
    boolean colours = false;
    for (Map.Entry<Path, List<Page>> part : byFile.entrySet()) {
      List<Page> pages = part.getValue();
      IntStream.range(0, pages.size()).forEach(k -> indices.put(pages.get(k), k));
      try (TiffTags own = TiffTags.open(part.getKey())) {
        int[] numbers = pages.stream().mapToInt(page -> page.number).toArray();
        requireReadable(own, numbers);
        TiffBands read = new TiffBands(own, numbers);
        colours |= read.colours;
        stacks.put(part.getKey(), read.values(about));
      }
    }
    Path first = order.pages.get(0).file;
    StoredPlanes like = stacks.get(first);
    int bands = like.count / byFile.get(first).size();
    for (Map.Entry<Path, StoredPlanes> part : stacks.entrySet()) {
      StoredPlanes other = part.getValue();
      if (other.width != like.width || other.height != like.height || other.type != like.type) {
        throw new BmtaException(
            part.getKey()
                + " differs in size or type from "
                + first
                + ". Save the series as one file.");
      }
    }
    Page[] placed = order.inOrder();
    order.describe(about, bands);
    if (placed.length == 1 && bands > 1 && !colours) {
      about.shape(1, bands, 1);
      about.inferences.add("its " + bands + " bands are the slices");
    }
    StoredPlanes stack =
        like.gathered(
            placed.length * bands,
            index -> placed[index / bands] == null ? null : stacks.get(placed[index / bands].file),
            index -> indices.get(placed[index / bands]) * bands + index % bands);
    readPalette();
    return new Cube(tags.file.getFileName().toString(), stack, about);
  }

  private static void requireReadable(TiffTags own, int[] pages) throws IOException {
    int[] ids = {TiffTags.WIDTH, TiffTags.HEIGHT, TiffTags.BITS, TiffTags.SAMPLES};
    int[] first = new int[ids.length];
    for (int page : pages) {
      own.requireSound(page);
      for (int k = 0; k < ids.length; k++) {
        first[k] = page == pages[0] ? own.whole(page, ids[k], 1) : first[k];
        if (own.whole(page, ids[k], 1) != first[k]) {
          throw new BmtaException(
              String.format(
                  "Page %s of %s differs in size or type from the first. Save the stack alone.",
                  page + 1, own.file));
        }
      }
      int code = own.whole(page, TiffTags.COMPRESSION, 1);
      if (code > LAST_KNOWN_COMPRESSION) {
        throw new BmtaException(
            String.format(
                "%s has a compression, number %s, that BMTA does not read, such as ZSTD, LERC or JPEG 2000."
                    + " Write it again with deflate or LZW, as with gdal_translate -co COMPRESS=DEFLATE.",
                own.file, code));
      }
    }
  }

  private void readPalette() throws IOException {
    double[] palette = tags.numbers(0, COLOUR_MAP);
    if (palette.length == 3 * 256 && about.display.luts.get().length == 0) {
      byte[][] colours = new byte[3][256];
      IntStream.range(0, palette.length)
          .forEach(k -> colours[k / 256][k % 256] = (byte) ((int) palette[k] >> 8));
      LUT lut = new LUT(colours[0], colours[1], colours[2]);
      about.display.show(lut, new double[] {0, 255});
      about.display.indexed = Images.isPalette(lut);
    }
  }
}
