package bmta.analysis.coverage;

import bmta.analysis.report.Places;
import bmta.analysis.report.Selections;
import bmta.core.linalg.Indices;
import bmta.core.plane.Planes;
import bmta.data.stack.HyperstackSeries;
import bmta.model.BmtaException;
import ij.gui.PointRoi;
import ij.gui.Roi;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a user asks of a map: the threshold, the area that counts, and a place to watch. */
public final class CoverageQuery {
  final double threshold;

  /** The selected area; empty for the whole plane. */
  final Optional<Roi> area;

  /** The indices of the pixels that count. */
  final int[] pixels;

  /** The true area of each pixel of the plane. */
  final double[] pixelAreas;

  final Optional<Point> place;

  /** What the user should know about how the place was read. */
  public final List<String> warnings = new ArrayList<>();

  /**
   * Checks the area and the place against the plane.
   *
   * @param roi an area limits what counts, and a single point is the place unless one is typed
   * @param typed x and y of the place in the image's unit, or its latitude and longitude
   */
  public CoverageQuery(
      HyperstackSeries lanes, double threshold, Optional<Roi> roi, Optional<String> typed) {
    this.threshold = threshold;
    Planes shape = lanes.slices(0);
    Places places = new Places(lanes);
    pixelAreas = IntStream.range(0, shape.pixels()).mapToDouble(places::pixelArea).toArray();
    area = roi.filter(Roi::isArea);
    pixels =
        area.map(own -> Selections.pixels(own, shape.width, shape.height))
            .orElseGet(() -> Indices.all(shape.pixels()));
    if (pixels.length == 0) {
      throw new BmtaException("The selection lies outside the map. Move it, or use roi=false.");
    }
    place =
        typed.isPresent()
            ? Optional.of(new TypedPlace(places, shape, typed.get(), warnings).pixel)
            : roi.filter(own -> own instanceof PointRoi && own.size() == 1)
                .map(own -> own.getContainedPoints()[0]);
    if (!place.map(new Rectangle(shape.width, shape.height)::contains).orElse(true)) {
      throw new BmtaException("place lies outside the map, which runs " + places.extent() + ".");
    }
  }

  /** Whether the selection decides the area or the place. */
  public boolean uses(Roi roi) {
    return area.isPresent()
        || (roi.size() == 1 && place.filter(roi.getContainedPoints()[0]::equals).isPresent());
  }
}
