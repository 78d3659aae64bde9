package bmta.data.image;

import bmta.core.runtime.Memory;
import bmta.data.meta.Description;
import bmta.data.meta.Display;
import bmta.data.meta.FrameTimes;
import bmta.data.meta.StoredDescription;
import bmta.data.stack.Cube;
import bmta.data.stack.PixelType;
import bmta.data.stack.Provenance;
import bmta.data.stack.StoredPlanes;
import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.io.FileInfo;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.io.File;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The adapter between a {@link Cube} and ImageJ's image. Neither way copies a pixel. */
public final class Images {
  private Images() {}

  /** The images that are open in ImageJ. */
  public static Stream<ImagePlus> open() {
    int[] ids = WindowManager.getIDList();
    return Arrays.stream(ids == null ? new int[0] : ids)
        .mapToObj(WindowManager::getImage)
        .filter(Objects::nonNull);
  }

  /** An image as it is now. The cube holds on to the planes, so it outlives the image's window. */
  public static Cube cube(ImagePlus image) {
    return new Cube(
        image.getTitle(), planes(image), describe(image, image.getWidth(), image.getHeight()));
  }

  private static StoredPlanes planes(ImagePlus image) {
    ImageStack stack = image.getStack();
    if (stack instanceof LazyStack) {
      return ((LazyStack) stack).shown();
    }
    PixelType type = type(image);
    if (!stack.isVirtual()) {
      Object[] arrays = Arrays.copyOf(stack.getImageArray(), stack.getSize());
      return StoredPlanes.of(stack.getWidth(), stack.getHeight(), type, arrays);
    }
    // Other virtual stacks may share a reader, and may reuse its buffer.
    IntFunction<Object> copies =
        index -> {
          synchronized (stack) {
            return stack.getProcessor(index + 1).duplicate().getPixels();
          }
        };
    return StoredPlanes.ofPixels(
        stack.getWidth(), stack.getHeight(), stack.getSize(), type, copies);
  }

  private static PixelType type(ImagePlus image) {
    switch (image.getBitDepth()) {
      case 8:
        return PixelType.UINT8;
      case 16:
        return image.getCalibration().isSigned16Bit() ? PixelType.INT16 : PixelType.UINT16;
      case 24:
        return PixelType.RGB;
      default:
        return PixelType.FLOAT32;
    }
  }

  /** All that an image says of itself, for planes of some size. */
  public static Description describe(ImagePlus image, int width, int height) {
    Description about = new Description();
    about.shape(image.getNChannels(), image.getNSlices(), image.getNFrames());
    Calibrations.read(image.getCalibration(), about);
    ImageStack stack = image.getStack();
    about.labels = index -> Objects.toString(stack.getSliceLabel(index + 1), "");
    about.info = Objects.toString(image.getInfoProperty(), "");
    FileInfo file = Optional.ofNullable(image.getOriginalFileInfo()).orElseGet(FileInfo::new);
    if (file.directory != null && !file.directory.isEmpty() && file.fileName != null) {
      File source = new File(file.directory, file.fileName);
      about.source = source.exists() ? Optional.of(source.toPath()) : Optional.empty();
    }
    StoredDescription.read(image.getPropertiesAsArray(), about);
    PlaceTracker.follow(image.getTitle(), about, width, height);
    // Bio-Formats leaves the XML in the file's description, and the series in a property.
    Object series = image.getProperty("Series");
    OptionalInt chosen =
        series instanceof Integer ? OptionalInt.of((Integer) series) : OptionalInt.empty();
    int frames = image.getNDimensions() > 3 ? image.getNFrames() : image.getStackSize();
    for (String text : Arrays.asList(String.valueOf(file.description), about.info)) {
      if (!about.recorded.isPresent()) {
        about.recorded = FrameTimes.fromOme(text, chosen, frames);
      }
    }
    Display display = about.display;
    ImageProcessor shown = image.getProcessor();
    display.show(shown == null ? new LUT[0] : image.getLuts());
    display.compositeMode = image.isComposite() ? image.getCompositeMode() : 0;
    display.shownPlane = image.getCurrentSlice() - 1;
    display.hyperstack = image.isHyperStack();
    display.indexed =
        image.getType() == ImagePlus.COLOR_256 && shown != null && isPalette(shown.getLut());
    display.selection = Optional.ofNullable(image.getRoi()).map(roi -> (Roi) roi.clone());
    display.overlay = Optional.ofNullable(image.getOverlay());
    return about;
  }

  /** Whether a table has colours that follow no course, so that their order means nothing. */
  public static boolean isPalette(LUT lut) {
    ImageProcessor shown = new ByteProcessor(1, 1, new byte[1], lut);
    return shown.isColorLut() && !shown.isPseudoColorLut();
  }

  /** Whether one image holds the standard deviations of another. It reads only their Info. */
  public static boolean isUncertaintyOf(ImagePlus image, ImagePlus result) {
    return Provenance.isUncertaintyOf(
        Objects.toString(image.getInfoProperty(), ""),
        Objects.toString(result.getInfoProperty(), ""));
  }

  /** A cube as an image, which is virtual unless the cube is in memory. */
  public static ImagePlus of(Cube cube) {
    Description about = cube.about;
    Display display = about.display;
    LUT[] tables = display.luts.get();
    ImagePlus image = new ImagePlus(cube.title, stack(cube, tables));
    int[] sizes = cube.sizes();
    image.setDimensions(sizes[2], sizes[3], sizes[4]);
    image.setOpenAsHyperStack(display.hyperstack || cube.isHyperstack());
    if (display.compositeMode > 0 && sizes[2] > 1 && tables.length > 0) {
      image = new CompositeImage(image, display.compositeMode);
      LUT[] luts = new LUT[sizes[2]];
      // Channels that were resampled share the tables out.
      Arrays.setAll(luts, c -> (LUT) tables[c * tables.length / luts.length].clone());
      ((CompositeImage) image).setLuts(luts);
    }
    image.setCalibration(Calibrations.of(cube));
    if (tables.length > 0 && tables[0].max > tables[0].min) {
      image.setDisplayRange(tables[0].min, tables[0].max);
    }
    if (display.indexed) {
      image.setTypeToColor256();
    }
    image.setOverlay(display.overlay.map(Overlay::duplicate).orElse(null));
    StoredDescription.write(about).forEach(image::setProp);
    PlaceTracker.mark(image, about);
    image.setProperty("Info", about.info.isEmpty() ? null : about.info);
    if (about.source.isPresent()) {
      FileInfo origin = new FileInfo();
      origin.directory = about.source.get().toAbsolutePath().getParent() + File.separator;
      origin.fileName = String.valueOf(about.source.get().getFileName());
      image.setFileInfo(origin);
    }
    return image;
  }

  /** A cube as an image, in memory if it fits there with room to work. */
  public static ImagePlus loaded(Cube cube) {
    return of(Memory.fits(2 * cube.stored.bytes()) ? cube.loaded() : cube);
  }

  private static ImageStack stack(Cube cube, LUT[] tables) {
    StoredPlanes planes = cube.stored;
    ImageStack stack =
        planes.isInMemory()
            ? new ImageStack(planes.width, planes.height, planes.count)
            : new LazyStack(planes);
    for (int index = 0; index < planes.count; index++) {
      if (planes.isInMemory()) {
        stack.setPixels(planes.pixels(index), index + 1);
      }
      String label = cube.about.labels.apply(index);
      stack.setSliceLabel(label.isEmpty() ? null : label, index + 1);
    }
    if (tables.length > 0 && planes.type != PixelType.RGB) {
      stack.setColorModel((LUT) tables[0].clone());
    }
    return stack;
  }
}
