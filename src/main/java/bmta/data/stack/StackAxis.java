package bmta.data.stack;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.stream.IntStream;

/** The dimensions of an image, in ImageJ's order, and what its calibration says about each. */
public enum StackAxis {
  X(0),
  Y(1),
  C(2),
  Z(3),
  T(4);

  /** Its place in {@link ImagePlus#getDimensions()}. */
  public final int dimension;

  StackAxis(int dimension) {
    this.dimension = dimension;
  }

  /** Whether it runs across the plane, so that slices are rows or columns. */
  public boolean isInPlane() {
    return this == X || this == Y;
  }

  /** A plain stack is a Z stack to ImageJ, even if all it has is a frame interval. */
  private boolean isTime(ImagePlus image) {
    Calibration calibration = image.getCalibration();
    boolean lone = image.getDimensions()[dimension] == image.getStackSize();
    return this == T
        || (!isInPlane() && lone && calibration.frameInterval > 0 && calibration.pixelDepth == 1);
  }

  /** The calibrated distance between slices; 0 if there is none. */
  double spacing(ImagePlus image) {
    Calibration calibration = image.getCalibration();
    if (isTime(image)) {
      return calibration.frameInterval;
    }
    double size =
        this == X
            ? calibration.pixelWidth
            : this == Y ? calibration.pixelHeight : calibration.pixelDepth;
    return this != C && (size != 1 || !unit(image).startsWith("pixel")) && Double.isFinite(size)
        ? size
        : 0;
  }

  /** The unit of {@link #spacing}. */
  String unit(ImagePlus image) {
    Calibration calibration = image.getCalibration();
    return isTime(image)
        ? calibration.getTimeUnit()
        : this == X
            ? calibration.getXUnit()
            : this == Y ? calibration.getYUnit() : calibration.getZUnit();
  }

  /** Calibrated places from the origin; without a calibration, the slice numbers from 1. */
  double[] coordinates(ImagePlus image) {
    Calibration calibration = image.getCalibration();
    double spacing = spacing(image);
    double origin =
        isTime(image)
            ? 0
            : this == X
                ? calibration.xOrigin
                : this == Y ? calibration.yOrigin : calibration.zOrigin;
    return IntStream.range(0, image.getDimensions()[dimension])
        .mapToDouble(k -> spacing == 0 ? k + 1 : (k - origin) * spacing)
        .toArray();
  }

  /** Sets, in a copy of an image's calibration, the spacing of slices that start at some place. */
  void recalibrate(ImagePlus image, Calibration copy, double first, double spacing) {
    if (isTime(image)) {
      copy.frameInterval = Math.abs(spacing);
    } else if (this == X) {
      copy.pixelWidth = Math.abs(spacing);
      copy.xOrigin = -first / spacing;
    } else if (this == Y) {
      copy.pixelHeight = Math.abs(spacing);
      copy.yOrigin = -first / spacing;
    } else if (this == Z) {
      copy.pixelDepth = Math.abs(spacing);
      copy.zOrigin = -first / spacing;
    }
  }
}
