package bmta.analysis.inspect;

import bmta.analysis.report.Selections;
import ij.gui.Roi;
import java.awt.Point;
import java.awt.Shape;
import java.util.Optional;

/** The pixels whose course Inspect plots. */
public final class Probe {
  final int[] pixels;
  final Shape outline;

  private Probe(int[] pixels, Shape outline) {
    this.pixels = pixels;
    this.outline = outline;
  }

  /** One pixel of a result's slices. */
  public static Probe at(Inspection result, Point pixel) {
    return new Probe(new int[] {pixel.y * result.shape.width + pixel.x}, Selections.outline(pixel));
  }

  /** The pixels in the result's ROI, if it has one that touches the slices. */
  public static Optional<Probe> selected(Inspection result) {
    Roi roi = result.lanes.image.getRoi();
    if (roi == null || result.lanes.layout.axis.isInPlane()) {
      return Optional.empty();
    }
    int[] pixels = Selections.pixels(roi, result.shape.width, result.shape.height);
    return pixels.length == 0
        ? Optional.empty()
        : Optional.of(new Probe(pixels, Selections.outline(roi)));
  }

  /** The middle of the slices. */
  public static Probe middle(Inspection result) {
    return at(result, new Point(result.shape.width / 2, result.shape.height / 2));
  }
}
