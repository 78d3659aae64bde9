package bmta.analysis.report;

import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.StackAxis;
import ij.measure.Calibration;
import java.awt.Point;

/** Where the pixels of a slice lie, in the image's own unit and as ImageJ's status bar gives it. */
public final class Places {
  private final Calibration scale;
  private final int height;

  /** Slices along x or y are cut across the image, and count in pixels. */
  public Places(HyperstackSeries lanes) {
    scale = lanes.layout.axis.isInPlane() ? new Calibration() : lanes.image.getCalibration().copy();
    height = lanes.layout.size(StackAxis.Y);
  }

  /** Such as "825 m, 900 m", or "x=33, y=36" without a scale. */
  public String name(int x, int y) {
    if (!isScaled()) {
      return "x=" + x + ", y=" + y;
    }
    return Quantities.of(scale.getX(x), 8, scale.getXUnit())
        + ", "
        + Quantities.of(scale.getY(y, height), 8, scale.getYUnit());
  }

  /** The pixel that holds a place. It may lie outside the plane. */
  public Point pixel(double x, double y) {
    // A pixel's own corner, typed as it is named, must not round into its neighbour.
    double slack = 1e-4;
    return new Point(
        (int) Math.floor(scale.getRawX(x) + slack),
        (int) Math.floor(scale.getRawY(y, height) + slack));
  }

  /** The width of a pixel. */
  double pixelWidth() {
    return scale.pixelWidth;
  }

  /** The unit of lengths; "pixel" without a scale. */
  public String unit() {
    return scale.getXUnit();
  }

  /** The area of a pixel. */
  public double pixelArea() {
    return scale.pixelWidth * scale.pixelHeight;
  }

  /** Whether lengths have a unit other than pixels. */
  public boolean isScaled() {
    // ImageJ also calls an image scaled if only its slices have a spacing.
    return scale.pixelWidth != 1 || scale.pixelHeight != 1 || !unit().startsWith("pixel");
  }
}
