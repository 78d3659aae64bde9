package bmta.data.io;

import bmta.data.meta.Band;
import bmta.data.meta.Description;
import bmta.data.meta.Sidecars;
import bmta.data.meta.TiffTags;
import bmta.data.stack.PixelType;
import bmta.data.stack.StoredPlanes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The bands of some TIFF pages as GDAL reads them: each with its scale, and without what is masked.
 */
final class TiffBands {

  private final TiffTags tags;
  private final int[] pages;
  private final List<Band> bands;

  /** One plane for each band of each page. */
  private final StoredPlanes stored;

  /** Zero where there is no data. Each page has one plane, or one for each band. */
  private final Optional<StoredPlanes> masks;

  /** Whether the last band says only which pixels have data. */
  private final boolean alpha;

  /** Whether the bands are colours, and not a series. */
  final boolean colours;

  TiffBands(TiffTags tags, int[] pages) throws IOException {
    this.tags = tags;
    this.pages = pages;
    Sidecars beside = new Sidecars(tags.file);
    bands = Band.of(tags, beside);
    stored = TiffPlanes.open(tags, pages, bands.get(0).noData.orElse(0));
    if (stored.count != pages.length * bands.size()) {
      // They describe a thumbnail.
      bands.subList(1, bands.size()).clear();
      bands.addAll(Collections.nCopies(stored.count / pages.length - 1, bands.get(0)));
    }
    masks = masks(beside);
    double[] extras = tags.numbers(pages[0], TiffTags.EXTRA_SAMPLES);
    String last = bands.get(bands.size() - 1).colour;
    // GDAL calls the last of any four bands of bytes alpha, so the values must agree.
    alpha =
        bands.size() > 1
            && (last.isEmpty()
                ? extras.length > 0 && extras[extras.length - 1] > 0
                : last.equals("Alpha"))
            && isOpaqueOrClear(stored.exact(bands.size() - 1));
    colours =
        tags.whole(pages[0], TiffTags.PHOTOMETRIC, 1) >= 2
            && bands.get(0).colour.matches("|Red")
            && (count() == 3 || stored.type != PixelType.UINT8);
  }

  private static boolean isOpaqueOrClear(double[] values) {
    double most = Arrays.stream(values).max().orElse(0);
    return (most == 0xff || most == 0xffff)
        && Arrays.stream(values).allMatch(value -> value == 0 || value == most);
  }

  /** A page's mask is the page after it, or lies in a file of its own. */
  private Optional<StoredPlanes> masks(Sidecars beside) throws IOException {
    int[] next = Arrays.stream(pages).map(page -> page + 1).toArray();
    boolean inside = true;
    for (int page : next) {
      inside =
          inside
              && page < tags.count()
              && tags.whole(page, TiffTags.SUBFILE_TYPE, 0) == TiffTags.MASK;
    }
    Optional<Path> file = inside ? Optional.of(tags.file) : beside.mask();
    if (!file.isPresent()) {
      return Optional.empty();
    }
    try (TiffTags own = TiffTags.open(file.get())) {
      StoredPlanes found = TiffPlanes.open(own, inside ? next : new int[] {0}, 0);
      if (found.width != stored.width
          || found.height != stored.height
          || (found.count != pages.length && found.count != stored.count)) {
        throw new IOException(
            "the mask in " + file.get().getFileName() + " does not have its size");
      }
      return Optional.of(found);
    }
  }

  /** The bands of a page that hold values. */
  private int count() {
    return bands.size() - (alpha ? 1 : 0);
  }

  /** The values, with what the bands say of them added to a description. */
  StoredPlanes values(Description about) {
    List<Band> own = bands.subList(0, count());
    own.stream()
        .map(band -> band.unit)
        .filter(unit -> !unit.isEmpty())
        .findFirst()
        .ifPresent(unit -> about.valueUnit = unit);
    if (pages.length == 1 && own.stream().noneMatch(band -> band.name.isEmpty())) {
      about.labels = index -> own.get(index % own.size()).name;
    }
    double hole = own.get(0).noData.orElse(Double.NaN);
    boolean masked =
        masks.isPresent()
            || (alpha && Arrays.stream(stored.exact(count())).anyMatch(value -> value == 0));
    // A plane of floats cannot hold the largest no-data values.
    boolean asStored =
        !masked
            && !(stored.type == PixelType.FLOAT64 && Math.abs(hole) > Float.MAX_VALUE)
            && own.stream()
                .allMatch(
                    band ->
                        band.scale == 1
                            && band.offset == 0
                            && band.noData.equals(own.get(0).noData));
    if (alpha && masked) {
      about.inferences.add("its alpha band marks where there is no data");
    }
    StoredPlanes all = asStored ? stored : stored.rescaled(this::calibrated);
    about.noData = asStored && Double.isFinite(hole) ? new double[] {hole} : new double[0];
    StoredPlanes kept =
        all.select(
            pages.length * count(), index -> index / count() * bands.size() + index % count());
    if (colours && kept.type == PixelType.UINT8) {
      return StoredPlanes.ofPixels(
          kept.width, kept.height, kept.count / 3, PixelType.RGB, index -> packed(kept, index));
    }
    return kept;
  }

  private double[] calibrated(int index) {
    int page = index / bands.size();
    Band band = bands.get(index % bands.size());
    double hole = band.noData.orElse(Double.NaN);
    double[] values = stored.exact(index);
    double[] mask =
        masks.isPresent()
            ? masks.get().exact(masks.get().count == stored.count ? index : page)
            : alpha ? stored.exact(page * bands.size() + count()) : new double[0];
    Arrays.setAll(
        values,
        p ->
            (float) values[p] == (float) hole || (mask.length > 0 && mask[p] == 0)
                ? Double.NaN
                : values[p] * band.scale + band.offset);
    return values;
  }

  /** One plane of RGB, from three planes of bytes. */
  private static int[] packed(StoredPlanes planes, int index) {
    int[] rgb = new int[planes.width * planes.height];
    for (int c = 0; c < 3; c++) {
      byte[] bytes = (byte[]) planes.pixels(3 * index + c);
      Arrays.setAll(rgb, p -> rgb[p] << Byte.SIZE | (bytes[p] & 0xff));
    }
    return rgb;
  }
}
