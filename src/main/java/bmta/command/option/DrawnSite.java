package bmta.command.option;

import bmta.core.plane.Planes;
import bmta.data.meta.Display;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Transmitter;
import bmta.model.BmtaException;
import ij.gui.ImageRoi;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.plugin.frame.RoiManager;
import ij.process.FloatPolygon;
import ij.process.FloatProcessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A site that is drawn on an image: in its selection, its overlay and the ROI Manager. Points are
 * transmitters, and lines and areas are walls, so both can be drawn at once.
 */
public final class DrawnSite {
  private final List<Roi> shapes;

  private final HyperstackSeries lanes;

  DrawnSite(HyperstackSeries lanes) {
    this.lanes = lanes;
    shapes = shapes(lanes.cube.about.display);
  }

  /** All the points, lines and areas that count. */
  public static List<Roi> shapes(Display display) {
    List<Roi> shapes = new ArrayList<>();
    display.selection.ifPresent(shapes::add);
    display.overlay.ifPresent(own -> shapes.addAll(Arrays.asList(own.toArray())));
    Optional.ofNullable(RoiManager.getInstance2())
        .ifPresent(manager -> shapes.addAll(Arrays.asList(manager.getRoisAsArray())));
    shapes.removeIf(roi -> roi instanceof TextRoi || roi instanceof ImageRoi);
    return shapes;
  }

  private List<Roi> shapes(boolean points, String refusal) {
    List<Roi> chosen =
        shapes.stream()
            .filter(roi -> roi instanceof PointRoi == points)
            .collect(Collectors.toList());
    if (chosen.isEmpty() || lanes.isResliced()) {
      throw new BmtaException(
          chosen.isEmpty()
              ? refusal
              : "A site cannot be drawn with axis=x or y. Give it by files.");
    }
    return chosen;
  }

  /** Points that the overlay or the ROI Manager ties to a channel serve that one alone. */
  List<Transmitter> transmitters() {
    List<Transmitter> masts = new ArrayList<>();
    String refusal = "transmitters=roi finds no points. Click the masts with the multi-point tool.";
    for (Roi roi : shapes(true, refusal)) {
      FloatPolygon points = roi.getFloatPolygon();
      int channel = lanes.channels() > 1 ? roi.getCPosition() - 1 : Transmitter.ALL_CHANNELS;
      for (int k = 0; k < points.npoints; k++) {
        masts.add(new Transmitter(points.xpoints[k], points.ypoints[k], channel, ""));
      }
    }
    return masts;
  }

  Planes walls() {
    Planes shape = lanes.slices(0);
    FloatProcessor mask = new FloatProcessor(shape.width, shape.height);
    mask.setValue(1);
    String refusal =
        "walls=roi finds no lines or areas. Draw them, and keep each with Image > Overlay > Add Selection.";
    for (Roi roi : shapes(false, refusal)) {
      if (roi.isArea()) {
        mask.fill(roi);
      } else {
        mask.setLineWidth(Math.max(1, Math.round(roi.getStrokeWidth())));
        roi.drawPixels(mask);
      }
    }
    return shape.with(1, unused -> (float[]) mask.getPixels());
  }
}
