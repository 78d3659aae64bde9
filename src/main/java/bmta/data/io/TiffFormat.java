package bmta.data.io;

import bmta.core.plane.Pixels;
import bmta.core.runtime.Limits;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Workers;
import bmta.data.meta.Description;
import bmta.data.meta.GeoTiff;
import bmta.data.meta.TiffTags;
import bmta.data.stack.CalibratedPlanes;
import bmta.data.stack.Images;
import bmta.data.stack.LazyStack;
import bmta.data.stack.PixelType;
import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.io.FileInfo;
import ij.io.FileOpener;
import ij.io.FileSaver;
import ij.io.TiffDecoder;
import ij.io.TiffEncoder;
import ij.plugin.FileInfoVirtualStack;
import ij.process.ImageProcessor;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** TIFF files in ImageJ's own flavour, with calibration, labels, colours and overlay. */
public final class TiffFormat implements StackFormat {
  private static final int BUFFER = 1 << 20;

  @Override
  public String name() {
    return ".tif";
  }

  private static boolean hasExtension(Path path) {
    return StackFiles.extension(path).matches("tiff?|btf|tf8");
  }

  @Override
  public boolean reads(Path path) {
    return hasExtension(path) && !Files.isDirectory(path);
  }

  @Override
  public ImagePlus open(Path file, StackFiles formats) throws IOException {
    try (TiffTags tags = TiffTags.open(file, 1)) {
      return DescribedTiff.isImageJs(tags) || DescribedTiff.isPlain(tags)
          ? StackFiles.openWithImageJ(file)
          : openDescribed(file, formats, TiffFormat::pictures);
    }
  }

  static ImagePlus openDescribed(
      Path file, StackFiles formats, DescribedTiff.PictureReader pictures) throws IOException {
    try (TiffTags tags = TiffTags.open(file, Integer.MAX_VALUE)) {
      return new DescribedTiff(tags, pictures).open(formats.choices);
    }
  }

  /** Pages in colour or with a palette, through ImageJ's reader. */
  static LazyStack pictures(Path file, int[] numbers) {
    List<FileInfo> pages = pages(file);
    ImageProcessor first =
        Arrays.stream(numbers).allMatch(number -> number < pages.size())
            ? new FileOpener(pages.get(numbers[0])).openProcessor()
            : null;
    if (first == null) {
      throw StackFiles.beyondImageJ(file);
    }
    PixelType type = PixelType.of(new ImagePlus("", first));
    return new LazyStack(first.getWidth(), first.getHeight(), numbers.length, type) {
      @Override
      public Object pixels(int index) {
        return new FileOpener(pages.get(numbers[index])).openProcessor().getPixels();
      }

      @Override
      public double[] exact(int index) {
        return Pixels.doubles((float[]) getProcessor(index + 1).convertToFloat().getPixels());
      }
    };
  }

  @Override
  public boolean holdsPictures(ImagePlus opened) {
    return true;
  }

  @Override
  public Optional<Writer> writer(Path target) {
    return hasExtension(target) ? Optional.of(TiffFormat::save) : Optional.empty();
  }

  /**
   * ImageJ's description of a file's first page, and its other pages; empty if ImageJ cannot say.
   */
  public static List<FileInfo> pages(Path file) {
    try {
      Path whole = file.toAbsolutePath();
      FileInfo[] pages =
          new TiffDecoder(whole.getParent() + File.separator, whole.getFileName().toString())
              .getTiffInfo();
      return pages == null ? Collections.emptyList() : Arrays.asList(pages);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // ImageJ trusts the sizes that a file claims for its labels and overlay.
      return Collections.emptyList();
    }
  }

  /** An uncompressed file that ImageJ wrote, read on demand; empty for any other. */
  static Optional<ImagePlus> openOwn(Path file) throws IOException {
    List<FileInfo> pages = pages(file);
    FileInfo first = pages.isEmpty() ? null : pages.get(0);
    if (first == null
        || first.description == null
        || !first.description.startsWith("ImageJ")
        || first.compression > FileInfo.COMPRESSION_NONE
        || first.getBytesPerPixel() > 4) {
      return Optional.empty();
    }
    Limits.checkStack(first.width, first.height, Math.max(first.nImages, pages.size()));
    double planeBytes = (double) first.width * first.height * first.getBytesPerPixel();
    double end =
        pages.size() == 1
            ? first.getOffset() + first.nImages * planeBytes
            : pages.stream().mapToLong(FileInfo::getOffset).max().getAsLong() + planeBytes;
    if (end > Files.size(file)) {
      throw TiffTags.truncated(file, end);
    }
    Memory.require(2 * planeBytes, "One plane of " + file, "crop the stack");
    try {
      ImagePlus image = FileInfoVirtualStack.openVirtual(file.toAbsolutePath().toString());
      image.setProperties(first.properties);
      return Optional.of(image);
    } catch (RuntimeException e) {
      throw new IOException("its tags are damaged", e);
    }
  }

  static void save(ImagePlus image, Path file) throws IOException {
    FileSaver saver = new FileSaver(image);
    FileInfo info = image.getFileInfo();
    ImageStack stack = image.getStack();
    info.description = saver.getDescriptionString();
    info.info = image.getInfoProperty();
    info.overlay = FileSaver.getOverlay(image);
    info.properties = Description.lastingProperties(image);
    String[] labels =
        IntStream.rangeClosed(1, stack.getSize())
            .mapToObj(stack::getSliceLabel)
            .toArray(String[]::new);
    info.sliceLabels = Arrays.stream(labels).anyMatch(Objects::nonNull) ? labels : null;
    if (image.isComposite()) {
      saver.saveDisplayRangesAndLuts(image, info);
    }
    if (stack.isVirtual() && info.nImages > 1) {
      // The encoder takes planes in order; if they fit in memory, all threads can make them first.
      if (stack instanceof LazyStack && Memory.fits(2 * ((LazyStack) stack).bytes())) {
        Object[] planes = new Object[stack.getSize()];
        new CalibratedPlanes(image).forEach((pixels, index) -> planes[index] = pixels);
        info.pixels = planes;
      } else {
        info.virtualStack = watched(stack);
      }
    }
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), BUFFER)) {
      new TiffEncoder(info).write(out);
    }
    GeoTiff.write(image, Images.valueUnit(image), file);
  }

  private static VirtualStack watched(ImageStack stack) {
    return new LazyStack(stack.getWidth(), stack.getHeight(), stack.getSize(), PixelType.FLOAT32) {
      @Override
      public Object pixels(int index) {
        Workers.checkpoint();
        Workers.report("Writing", (index + 1.0) / getSize());
        return stack.getPixels(index + 1);
      }
    };
  }
}
