package bmta.command.option;

import bmta.analysis.maps.FloorPlan;
import bmta.analysis.maps.MapSource;
import bmta.analysis.report.BackgroundPicture;
import bmta.analysis.report.Places;
import bmta.data.image.Images;
import bmta.data.stack.Layer;
import bmta.data.text.Quantity;
import bmta.model.BmtaException;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.PointRoi;
import ij.process.FloatPolygon;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads {@code background=}, and the options and selected points that place it. */
final class BackgroundReader {
  private static final String SCALE = "background_scale";
  private static final String POINTS = "background_points";
  private static final String PLACES = "background_places";

  private final OptionValues given;
  private final MapSource source;
  private final Optional<ImagePlus> stack;

  BackgroundReader(OptionValues given, MapSource source, Optional<ImagePlus> stack) {
    this.given = given;
    this.source = source;
    this.stack = stack;
  }

  Optional<BackgroundPicture> read() {
    Optional<Layer> layer = InputReader.layer(given, "background").map(Layer::single);
    if (!layer.isPresent() && Stream.of(SCALE, POINTS, PLACES).anyMatch(given::has)) {
      throw new BmtaException("There is no picture to place. Name it with background=.");
    }
    return layer.map(
        picture ->
            new BackgroundPicture(
                Images.of(picture.cube).getProcessor(), overlapping(picture, place(picture))));
  }

  private AffineTransform overlapping(Layer picture, AffineTransform way) {
    Rectangle whole = new Rectangle(picture.cube.stored.width, picture.cube.stored.height);
    if (!way.createTransformedShape(whole)
        .intersects(0, 0, source.lanes.values.width, source.lanes.values.height)) {
      throw new BmtaException(
          "The background lies elsewhere than the map, which runs "
              + source.places.extent()
              + ". Place it with background_points= and background_places=.");
    }
    return way;
  }

  private AffineTransform place(Layer picture) {
    Places map = source.places;
    Optional<ImagePlus> shown =
        Optional.ofNullable(WindowManager.getImage(given.text("background")));
    List<Point2D> points = points(POINTS, shown, text -> Places.pair(POINTS, text));
    List<Point2D> places =
        points(PLACES, stack.filter(unused -> !points.isEmpty()), text -> map.onAxes(PLACES, text));
    if (given.has(SCALE) && points.size() < 2 && places.size() < 2) {
      return FloorPlan.byScale(
          source.lanes.pixelsIn(SCALE, Quantity.size(SCALE, given.text(SCALE))),
          map.aspect(),
          points.isEmpty() ? new Point2D.Double(0, picture.cube.stored.height) : points.get(0),
          places.isEmpty() ? map.origin() : places.get(0));
    }
    if (!given.has(SCALE) && points.size() == 2 && places.size() == 2) {
      return FloorPlan.byPoints(points, places, map.aspect());
    }
    if (points.isEmpty() && places.isEmpty()) {
      return FloorPlan.byLayer(picture, source.lanes.view);
    }
    throw new BmtaException(
        "The background has "
            + points.size()
            + " points for "
            + places.size()
            + " places on the map. Select or type two of each, in the same order; or one of each, with background_scale=.");
  }

  /** The typed points, or else those that are selected on an image. */
  private List<Point2D> points(
      String key, Optional<ImagePlus> image, Function<String, Point2D> reader) {
    if (given.has(key)) {
      return Arrays.stream(given.text(key).split(";", -1)).map(reader).collect(Collectors.toList());
    }
    List<Point2D> selected = new ArrayList<>();
    if (image.map(ImagePlus::getRoi).filter(PointRoi.class::isInstance).isPresent()) {
      // ImageJ gives a point at the middle of a pixel that pixel's own numbers.
      FloatPolygon points = image.get().getRoi().getFloatPolygon();
      for (int k = 0; k < points.npoints; k++) {
        selected.add(new Point2D.Double(points.xpoints[k] + 0.5, points.ypoints[k] + 0.5));
      }
    }
    return selected;
  }
}
