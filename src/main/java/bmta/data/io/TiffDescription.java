package bmta.data.io;

import bmta.core.runtime.Messages;
import bmta.data.stack.LazyStack;
import bmta.model.BmtaException;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.measure.Calibration;
import ij.process.LUT;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The dimensions, calibration and palette of a TIFF file, from ImageJ's or OME's description. */
final class TiffDescription {
  private final Path file;
  private final Directory first;
  private final String text;
  private final int bands;

  /** Channels, slices and frames, counted in pages. */
  private final int[] sizes;

  TiffDescription(Path file, Directory first, int pages, int bands) {
    this.file = file;
    this.first = first;
    this.bands = bands;
    Entry description = first.getEntryById(TIFF.TAG_IMAGE_DESCRIPTION);
    text = description == null ? "" : String.valueOf(description.getValue());
    int slices = (int) number("slices|SizeZ", 1);
    int frames = (int) number("frames|SizeT", 1);
    long planes = (long) slices * frames;
    boolean fits =
        slices > 0
            && frames > 0
            && pages % planes == 0
            && (pages == planes || pages / planes == (long) number("channels|SizeC", 1));
    sizes = fits ? new int[] {(int) (pages / planes), slices, frames} : new int[] {1, pages, 1};
    if (number("images", 0) > pages * bands) {
      throw new BmtaException(
          file
              + " is truncated: its header claims "
              + Messages.number(number("images", 0))
              + " pages, beyond the limit of the "
              + pages
              + " that it holds. Copy or write it again.");
    }
  }

  private Optional<String> value(String keys) {
    Matcher found = Pattern.compile("(?m)(?:^|\\s)(?:" + keys + ")=\"?([^\"\n]*+)").matcher(text);
    return found.find() ? Optional.of(found.group(1).trim()) : Optional.empty();
  }

  private double number(String keys, double absent) {
    return value(keys).map(cell -> ij.util.Tools.parseDouble(cell, absent)).orElse(absent);
  }

  /** The pages in ImageJ's order: channels fastest, then slices, then frames. */
  int[] inOrder(int[] pages) {
    String order =
        value("DimensionOrder")
            .filter(letters -> letters.matches("XY(?:CZT|CTZ|ZCT|ZTC|TCZ|TZC)"))
            .orElse("XYCZT");
    return IntStream.range(0, pages.length)
        .map(
            index -> {
              int[] place = {
                index % sizes[0], index / sizes[0] % sizes[1], index / sizes[0] / sizes[1]
              };
              int page = 0;
              for (int k = 4; k >= 2; k--) {
                int dimension = "CZT".indexOf(order.charAt(k));
                page = page * sizes[dimension] + place[dimension];
              }
              return pages[page];
            })
        .toArray();
  }

  /** The stack as a calibrated image. */
  ImagePlus image(LazyStack stack) {
    long[] palette = AnyTiff.tags(first, TIFF.TAG_COLOR_MAP);
    if (palette.length == 3 * 256) {
      byte[][] colours = new byte[3][256];
      IntStream.range(0, palette.length)
          .forEach(k -> colours[k / 256][k % 256] = (byte) (palette[k] >> 8));
      stack.setColorModel(new LUT(colours[0], colours[1], colours[2]));
    }
    List<FileInfo> known = TiffFormat.pages(file);
    String[] labels =
        known.isEmpty() || known.get(0).sliceLabels == null
            ? new String[0]
            : known.get(0).sliceLabels;
    for (int i = 0; i < Math.min(labels.length, stack.getSize()); i++) {
      stack.setSliceLabel(labels[i], i + 1);
    }
    ImagePlus image = new ImagePlus(file.getFileName().toString(), stack);
    image.setDimensions(sizes[0] * bands, sizes[1], sizes[2]);
    image.setOpenAsHyperStack(image.getNDimensions() > 3);
    Calibration calibration = image.getLocalCalibration();
    known.stream().findFirst().ifPresent(info -> image.setProperty("Info", info.info));
    Optional<String> unit = value("unit|PhysicalSizeXUnit");
    if (unit.isPresent() || value("PhysicalSizeX").isPresent()) {
      calibration.setUnit(unit.orElse("micron").replace("\\u00B5", "\u00b5"));
      calibration.pixelWidth = number("PhysicalSizeX", size(TIFF.TAG_X_RESOLUTION));
      calibration.pixelHeight = number("PhysicalSizeY", size(TIFF.TAG_Y_RESOLUTION));
    }
    calibration.pixelDepth = number("spacing|PhysicalSizeZ", 1);
    calibration.frameInterval = number("finterval|TimeIncrement", 0);
    value("tunit|TimeIncrementUnit").ifPresent(calibration::setTimeUnit);
    value("vunit").ifPresent(calibration::setValueUnit);
    return image;
  }

  private double size(int resolutionTag) {
    Entry entry = first.getEntryById(resolutionTag);
    double resolution =
        entry != null && entry.getValue() instanceof Number
            ? ((Number) entry.getValue()).doubleValue()
            : 1;
    return resolution > 0 ? 1 / resolution : 1;
  }
}
