package bmta.analysis.inspect;

import bmta.analysis.report.Selections;
import ij.gui.Roi;
import java.awt.Point;
import java.awt.Shape;
import java.util.Optional;

/** The pixels whose profile Inspect plots. */
public final class PixelSelection {
  final int[] pixels;
  final Shape outline;

  private PixelSelection(int[] pixels, Shape outline) {
    this.pixels = pixels;
    this.outline = outline;
  }

  /** One pixel of a result's slices. */
  public static PixelSelection at(Inspection result, Point pixel) {
    return new PixelSelection(
        new int[] {pixel.y * result.shape.width + pixel.x}, Selections.outline(pixel));
  }

  /** The pixels in the result's ROI, if it has one that touches the slices. */
  public static Optional<PixelSelection> selected(Inspection result) {
    Roi roi = result.image.getRoi();
    if (roi == null || result.lanes.isResliced()) {
      return Optional.empty();
    }
    int[] pixels = Selections.pixels(roi, result.shape.width, result.shape.height);
    return pixels.length == 0
        ? Optional.empty()
        : Optional.of(new PixelSelection(pixels, Selections.outline(roi)));
  }

  /** The selection, or else the place that was read most often, or else the middle. */
  public static PixelSelection first(Inspection result) {
    return selected(result).orElseGet(() -> mostRead(result));
  }

  private static PixelSelection mostRead(Inspection result) {
    int width = result.shape.width;
    int[] counts = new int[result.shape.pixels()];
    for (int slice : result.provenance.partlyMeasured(result.lane)) {
      result.readings(slice).stream().forEach(p -> counts[p]++);
    }
    int best = result.shape.height / 2 * width + width / 2;
    for (int p = 0; p < counts.length; p++) {
      best = counts[p] > counts[best] ? p : best;
    }
    return at(result, new Point(best % width, best / width));
  }
}
