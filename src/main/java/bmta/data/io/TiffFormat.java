package bmta.data.io;

import bmta.core.runtime.Limits;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Workers;
import bmta.data.image.Images;
import bmta.data.image.LazyStack;
import bmta.data.meta.Description;
import bmta.data.meta.FileBytes;
import bmta.data.meta.GeoTiff;
import bmta.data.meta.TiffTags;
import bmta.data.stack.Cube;
import bmta.data.stack.PixelType;
import bmta.data.stack.StoredPlanes;
import bmta.model.BmtaException;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileInfo;
import ij.io.FileOpener;
import ij.io.FileSaver;
import ij.io.TiffDecoder;
import ij.io.TiffEncoder;
import ij.plugin.FileInfoVirtualStack;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * TIFF files of every kind, read on demand and alike in every host. They are written in ImageJ's
 * own flavour, with calibration, labels, colours and overlay.
 */
public final class TiffFormat implements StackFormat {
  private static final int BUFFER = 1 << 20;

  @Override
  public String name() {
    return ".tif";
  }

  @Override
  public boolean matchesName(Path path) {
    return StackFiles.extension(path).matches("tiff?|btf|tf8");
  }

  @Override
  public Cube open(Path file, StackFiles formats) throws IOException {
    Optional<FileInfo[]> own = Optional.empty();
    try (TiffTags tags = TiffTags.open(file, 1)) {
      tags.requireSound(0);
      own = DescribedTiff.isImageJs(tags) ? pages(file) : own;
    }
    if (own.filter(pages -> isRaw(pages[0])).isPresent()) {
      return openRaw(file, own.get());
    }
    try (TiffTags tags = TiffTags.open(file)) {
      Description about = own.map(TiffFormat::header).orElseGet(Description::new);
      return new DescribedTiff(tags, about).open(formats.choices);
    }
  }

  /** What ImageJ reads from the header of its own file, for which it is given pixels of 1 x 1. */
  private static Description header(FileInfo[] pages) {
    FileInfo small = (FileInfo) pages[0].clone();
    small.width = 1;
    small.height = 1;
    small.nImages = pages.length;
    small.compression = FileInfo.COMPRESSION_NONE;
    small.offset = 0;
    small.longOffset = 0;
    small.stripOffsets = null;
    small.inputStream = new ByteArrayInputStream(new byte[Long.BYTES * pages.length]);
    try {
      return Images.describe(new FileOpener(small).openImage(), pages[0].width, pages[0].height);
    } catch (RuntimeException damaged) {
      return new Description();
    }
  }

  @Override
  public boolean holdsPictures(Cube opened) {
    return true;
  }

  @Override
  public Optional<Writer> writer() {
    return Optional.of(TiffFormat::save);
  }

  /** ImageJ's description of a file's pages; empty if ImageJ cannot say. */
  private static Optional<FileInfo[]> pages(Path file) {
    try {
      Path whole = file.toAbsolutePath();
      return Optional.ofNullable(
              new TiffDecoder(whole.getParent() + File.separator, whole.getFileName().toString())
                  .getTiffInfo())
          .filter(pages -> pages.length > 0);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // ImageJ trusts the sizes that a file claims for its labels and overlay.
      return Optional.empty();
    }
  }

  private static boolean isRaw(FileInfo page) {
    return page.compression <= FileInfo.COMPRESSION_NONE && page.getBytesPerPixel() <= 4;
  }

  /** An uncompressed file that ImageJ wrote, which above 4 GB lists only its first page. */
  private static Cube openRaw(Path file, FileInfo[] pages) throws IOException {
    FileInfo first = pages[0];
    Limits.checkStack(first.width, first.height, Math.max(first.nImages, pages.length));
    double planeBytes = (double) first.width * first.height * first.getBytesPerPixel();
    double end =
        pages.length == 1
            ? first.getOffset() + first.nImages * planeBytes
            : Arrays.stream(pages).mapToLong(FileInfo::getOffset).max().getAsLong() + planeBytes;
    FileBytes.requireWhole(file, end, Files.size(file), "bytes");
    Memory.require(2 * planeBytes, "One plane of " + file, "crop the stack");
    try {
      ImagePlus image = FileInfoVirtualStack.openVirtual(file.toAbsolutePath().toString());
      image.setProperties(first.properties);
      return Images.cube(image);
    } catch (RuntimeException e) {
      throw new IOException("its tags are damaged", e);
    }
  }

  static void save(Cube cube, Path file) throws IOException {
    // The encoder takes planes in order; if they fit in memory, all threads can make them first.
    Cube ready = Memory.fits(2 * cube.stored.bytes()) ? cube.loaded() : cube;
    StoredPlanes planes = ready.stored;
    ImagePlus image = Images.of(ready.with(cube.about.withoutRemarks()));
    FileSaver saver = new FileSaver(image);
    FileInfo info = image.getFileInfo();
    ImageStack stack = image.getStack();
    info.description = saver.getDescriptionString();
    info.info = image.getInfoProperty();
    info.overlay = FileSaver.getOverlay(image);
    info.properties = image.getPropertiesAsArray();
    String[] labels =
        IntStream.rangeClosed(1, stack.getSize())
            .mapToObj(stack::getSliceLabel)
            .toArray(String[]::new);
    info.sliceLabels = Arrays.stream(labels).anyMatch(Objects::nonNull) ? labels : null;
    if (image.isComposite()) {
      saver.saveDisplayRangesAndLuts(image, info);
    }
    // Only a tag can say that numbers have signs, and the largest files take no more tags.
    boolean signed = cube.stored.type == PixelType.INT16 && cube.stored.bytes() < Integer.MAX_VALUE;
    if ((stack.isVirtual() || signed) && info.nImages > 1) {
      info.virtualStack =
          new LazyStack(
              StoredPlanes.ofPixels(
                  planes.width,
                  planes.height,
                  planes.count,
                  planes.type,
                  k -> encoded(planes, k, signed)));
    } else if (signed) {
      info.pixels = encoded(planes, 0, true);
    }
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), BUFFER)) {
      new TiffEncoder(info).write(out);
    }
    GeoTiff.write(cube.about, image.getCalibration(), image.getBitDepth() == 32, signed, file);
  }

  /** One plane as the encoder is to write it, with signs if it is to have them. */
  private static Object encoded(StoredPlanes planes, int index, boolean signed) {
    Workers.checkpoint();
    Workers.report("Writing", (index + 1.0) / planes.count);
    if (!signed) {
      return planes.pixels(index);
    }
    short[] numbers = ((short[]) planes.pixels(index)).clone();
    for (int p = 0; p < numbers.length; p++) {
      numbers[p] ^= Short.MIN_VALUE;
    }
    return numbers;
  }

  /**
   * A warning for a plain stack that ImageJ's own reader made of a TIFF file, if the file declares
   * channels, depths or positions that it has put in one row.
   */
  public static Optional<String> flattened(ImagePlus image, Cube cube) {
    TiffFormat format = new TiffFormat();
    Optional<Path> file = cube.about.source.filter(format::reads);
    // Our own formats leave no description, and Bio-Formats marks its images with their series.
    if (!file.isPresent()
        || cube.isHyperstack()
        || image.getProperty("Series") != null
        || image.getOriginalFileInfo().description == null) {
      return Optional.empty();
    }
    try (TiffTags tags = TiffTags.open(file.get())) {
      if (tags.count() != cube.stored.count || tags.count() == 1 || DescribedTiff.isImageJs(tags)) {
        return Optional.empty();
      }
      Cube declared = format.open(file.get(), StackFiles.STANDARD);
      if (!declared.isHyperstack() && declared.stored.count >= tags.count()) {
        return Optional.empty();
      }
      return Optional.of(
          cube.title
              + " was opened as one row of "
              + tags.count()
              + " slices, but its file declares channels, depths or positions, which are now mixed. Open it with BMTA Open Stack.");
    } catch (IOException | BmtaException e) {
      // The image is whole without its file.
      return Optional.empty();
    }
  }
}
