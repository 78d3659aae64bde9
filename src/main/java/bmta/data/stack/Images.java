package bmta.data.stack;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Memory;
import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import ij.measure.Calibration;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;

/** Small helpers for making and naming images. */
public final class Images {
  private Images() {}

  /** A float stack that holds the planes' own arrays. */
  public static ImagePlus of(String title, Planes planes) {
    ImageStack stack = new ImageStack(planes.width, planes.height);
    for (int i = 0; i < planes.count; i++) {
      stack.addSlice(null, planes.get(i));
    }
    return new ImagePlus(title, stack);
  }

  /** Loads a lazy stack into memory, if it fits with room to work. */
  public static ImagePlus loaded(ImagePlus image) {
    if (image.getStack() instanceof LazyStack
        && Memory.fits(2 * ((LazyStack) image.getStack()).bytes())) {
      image.setStack(
          ((LazyStack) image.getStack()).inMemory(),
          image.getNChannels(),
          image.getNSlices(),
          image.getNFrames());
    }
    return image;
  }

  /** The images that are open in ImageJ. */
  public static Stream<ImagePlus> open() {
    int[] ids = WindowManager.getIDList();
    return Arrays.stream(ids == null ? new int[0] : ids)
        .mapToObj(WindowManager::getImage)
        .filter(Objects::nonNull);
  }

  /** The title without a file extension. */
  public static String stem(ImagePlus image) {
    return image.getTitle().replaceFirst("(?i)(\\.ome)?\\.(tiff?|npy|mat|asc|png|zip)$", "");
  }

  /** The unit of the values; empty if they are plain grey levels. */
  public static String valueUnit(ImagePlus image) {
    String unit = image.getCalibration().getValueUnit();
    return unit == null || unit.equals(Calibration.DEFAULT_VALUE_UNIT) ? "" : unit;
  }

  /** Sets the display range to that of a plane's finite, calibrated values. */
  public static void showRangeOf(ImagePlus image, float[] plane) {
    double[] range = Pixels.range(plane);
    Calibration calibration = image.getCalibration();
    image.setDisplayRange(calibration.getRawValue(range[0]), calibration.getRawValue(range[1]));
  }
}
