package bmta.analysis.report;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.util.Arrays;
import java.util.Optional;

/** What an image's ROI means to BMTA. */
public final class Selections {
  private Selections() {}

  /** The selected area, if there is one. */
  public static Optional<Roi> area(ImagePlus image) {
    return Optional.ofNullable(image.getRoi()).filter(Roi::isArea);
  }

  /** What to tell a user who has selected an area that a command does not use. */
  public static Optional<String> unused(Roi selection) {
    return Optional.of(
            "The selection is not used. To rebuild it, use damaged=roi; to work on that part alone, first copy it with Image > Duplicate.")
        .filter(unused -> selection.isArea());
  }

  /** The indices of the pixels of a plane that any kind of ROI holds. */
  public static int[] pixels(Roi roi, int width, int height) {
    Rectangle plane = new Rectangle(width, height);
    return Arrays.stream(roi.getContainedPoints())
        .filter(plane::contains)
        .mapToInt(point -> point.y * width + point.x)
        .toArray();
  }

  /** The outline of an area, or the box around a line or points. */
  public static Shape outline(Roi roi) {
    if (!roi.isArea()) {
      return Arrays.stream(roi.getContainedPoints())
          .map(Selections::outline)
          .reduce(Rectangle::union)
          .orElse(roi.getBounds());
    }
    ShapeRoi shape = new ShapeRoi(roi);
    return AffineTransform.getTranslateInstance(shape.getXBase(), shape.getYBase())
        .createTransformedShape(shape.getShape());
  }

  /** The outline of one pixel. */
  public static Rectangle outline(Point pixel) {
    return new Rectangle(pixel.x, pixel.y, 1, 1);
  }
}
