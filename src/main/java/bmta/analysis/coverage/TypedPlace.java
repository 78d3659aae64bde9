package bmta.analysis.coverage;

import bmta.analysis.report.Places;
import bmta.core.plane.Planes;
import bmta.core.runtime.Messages;
import bmta.data.meta.EarthPlace;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The pixel that {@code place=} names. Two bare numbers count from the top left corner, as ImageJ's
 * status bar does, but the user may have meant degrees, or the x and y of the stack's table.
 */
final class TypedPlace {
  /** No one gives metres on a map in degrees to so many decimals. */
  private static final String PRECISE = ".*\\d[.]\\d{3}.*";

  final Point pixel;

  private final Rectangle plane;

  /** Adds to some warnings if the text could mean another pixel. */
  TypedPlace(Places places, Planes shape, String text, List<String> warnings) {
    plane = new Rectangle(shape.width, shape.height);
    Optional<Point2D> named = places.inDegrees("place", text);
    Optional<Point2D> marked = named.isPresent() ? named : places.inOwnSystem("place", text);
    pixel =
        marked
            .map(at -> holding(at.getX(), at.getY()))
            .orElseGet(() -> bare(places, text, warnings));
  }

  private static Point holding(double x, double y) {
    return new Point((int) Math.floor(x), (int) Math.floor(y));
  }

  private Point bare(Places places, String text, List<String> warnings) {
    Point2D pair = Places.pair("place", text);
    Point counted = places.pixel(pair.getX(), pair.getY());
    if (!places.earth().isPresent()) {
      return counted;
    }
    EarthPlace earth = places.earth().get();
    if (!earth.isInDegrees() && earth.hasDegrees() && text.matches(PRECISE)) {
      double[] point = earth.pixelAtDegrees(pair.getY(), pair.getX());
      if (plane.contains(point[0], point[1])) {
        warnings.add(
            "The place was taken as latitude and longitude. To say so, write N or S, and E or W, after them.");
        return holding(point[0], point[1]);
      }
    }
    double[] given = {pair.getX(), pair.getY()};
    double[] swapped = {pair.getY(), pair.getX()};
    Optional<double[]> meant =
        (earth.isInDegrees() ? Stream.of(swapped, given) : Stream.<double[]>of(given))
            .filter(at -> plane.contains(pixelOf(earth, at)))
            .findFirst();
    if (!meant.isPresent() || pixelOf(earth, meant.get()).equals(counted)) {
      return counted;
    }
    String written = written(earth, meant.get());
    if (!plane.contains(counted) || (earth.isInDegrees() && text.matches(PRECISE))) {
      warnings.add(
          "The place was taken as "
              + (earth.isInDegrees() ? "degrees" : "the map's own x and y")
              + ". To say so, write place="
              + written
              + ".");
      return pixelOf(earth, meant.get());
    }
    warnings.add(
        "The place counts from the top left corner, with y downwards. For "
            + (earth.isInDegrees() ? "those degrees" : "the table's own x and y")
            + ", write place="
            + written
            + ".");
    return counted;
  }

  private static Point pixelOf(EarthPlace earth, double[] at) {
    double[] point = earth.pixelAt(at[0], at[1]);
    return holding(point[0], point[1]);
  }

  private static String written(EarthPlace earth, double[] at) {
    return earth.isInDegrees()
        ? Messages.number(Math.abs(at[1]))
            + (at[1] < 0 ? "S," : "N,")
            + Messages.number(Math.abs(at[0]))
            + (at[0] < 0 ? "W" : "E")
        : Messages.number(at[0]) + "E," + Messages.number(at[1]) + "N";
  }
}
