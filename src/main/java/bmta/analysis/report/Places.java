package bmta.analysis.report;

import bmta.data.image.Calibrations;
import bmta.data.meta.EarthPlace;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.StackAxis;
import bmta.data.text.Quantity;
import ij.measure.Calibration;
import java.awt.Point;
import java.util.Optional;

/** Where the pixels of a slice lie, in the image's own unit and as ImageJ's status bar gives it. */
public final class Places {
  private final Calibration scale;
  private final int height;
  private final Optional<EarthPlace> earth;

  /** Slices along x or y are cut across the image, and count in pixels. */
  public Places(HyperstackSeries lanes) {
    scale = Calibrations.of(lanes.view);
    height = lanes.layout.size(StackAxis.Y);
    earth = lanes.description.place;
  }

  /** Square cells of some size, from the top left corner. */
  Places(Quantity cell, int height) {
    scale = new Calibration();
    scale.pixelWidth = cell.value;
    scale.pixelHeight = cell.value;
    scale.setUnit(cell.unit.isEmpty() ? "units" : cell.unit);
    this.height = height;
    earth = Optional.empty();
  }

  /**
   * Such as "825 m, 900 m", or "x=33, y=36" without a scale; then the place on Earth, if that is
   * known.
   */
  public String name(int x, int y) {
    return inPlane(x, y)
        + earth.map(place -> " (" + place.describe(x + 0.5, y + 0.5) + ")").orElse("");
  }

  private String inPlane(int x, int y) {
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

  /** The pixel at a longitude and latitude; empty unless the plane's place is known in degrees. */
  public Optional<Point> pixelOnEarth(double east, double north) {
    return earth
        .filter(EarthPlace::isInDegrees)
        .map(place -> place.pixelAt(east, north))
        .map(at -> new Point((int) Math.floor(at[0]), (int) Math.floor(at[1])));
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
