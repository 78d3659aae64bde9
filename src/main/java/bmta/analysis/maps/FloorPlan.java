package bmta.analysis.maps;

import bmta.data.stack.Cube;
import bmta.data.stack.Layer;
import bmta.model.BmtaException;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Point2D;
import java.util.List;

/**
 * Places a picture under a map. All points are in pixels from the top left corner, of the picture
 * or of the map.
 */
public final class FloorPlan {
  private FloorPlan() {}

  /**
   * The way from the picture's pixels to the map's that keeps the picture upright.
   *
   * @param across the width of one of its pixels, in the map's
   * @param aspect how many times a pixel of the map is as high as it is wide
   */
  public static AffineTransform byScale(
      double across, double aspect, Point2D point, Point2D place) {
    return through(across, 0, aspect, point, place);
  }

  /** The way that shifts, turns and scales the picture, so that two points lie on two places. */
  public static AffineTransform byPoints(
      List<Point2D> points, List<Point2D> places, double aspect) {
    double x = points.get(1).getX() - points.get(0).getX();
    double y = points.get(1).getY() - points.get(0).getY();
    double u = places.get(1).getX() - places.get(0).getX();
    double v = (places.get(1).getY() - places.get(0).getY()) * aspect;
    double square = x * x + y * y;
    if (square == 0 || (u == 0 && v == 0)) {
      throw new BmtaException(
          "The two points that place the background coincide. Choose two that lie far apart.");
    }
    return through(
        (u * x + v * y) / square, (v * x - u * y) / square, aspect, points.get(0), places.get(0));
  }

  /** The way that a layer's own place on Earth, calibration or size gives, near the stack. */
  public static AffineTransform byLayer(Layer picture, Cube stack) {
    Layer.Placement placement;
    try {
      placement = picture.placement(stack);
    } catch (BmtaException e) {
      throw new BmtaException(
          e.getMessage()
              + " Or place it with background_scale=, or with two points on it and two on the map.",
          e);
    }
    int width = stack.stored.width;
    int height = stack.stored.height;
    double[] origin = placement.at(0, 0);
    double[] across = placement.at(width, 0);
    double[] down = placement.at(0, height);
    try {
      return new AffineTransform(
              (across[0] - origin[0]) / width,
              (across[1] - origin[1]) / width,
              (down[0] - origin[0]) / height,
              (down[1] - origin[1]) / height,
              origin[0],
              origin[1])
          .createInverse();
    } catch (NoninvertibleTransformException e) {
      throw new BmtaException("The background's pixels have no size. Mend its calibration.", e);
    }
  }

  /** Multiplies by the complex number a + ib, around a point that lands on a place. */
  private static AffineTransform through(
      double a, double b, double aspect, Point2D point, Point2D place) {
    AffineTransform way =
        new AffineTransform(a, b / aspect, -b, a / aspect, place.getX(), place.getY());
    way.translate(-point.getX(), -point.getY());
    return way;
  }
}
