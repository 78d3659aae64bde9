package bmta.analysis.maps;

import bmta.data.meta.EarthPlace;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * The box of longitudes and latitudes around a projected map, into which its pictures are warped.
 * Its four corners alone would misplace the middle of a large one.
 */
final class DegreeBox {
  /** The box is found from so many steps along each side. */
  private static final int STEPS = 64;

  final DoubleSummaryStatistics longitudes = new DoubleSummaryStatistics();
  final DoubleSummaryStatistics latitudes = new DoubleSummaryStatistics();

  /** For each pixel of a warped picture, the one that it shows; -1 outside the map. */
  private final int[] sources;

  /** Pictures are {@code zoom} times the size of the map. */
  DegreeBox(EarthPlace earth, int width, int height, int zoom) {
    double middle = earth.degrees(width / 2.0, height / 2.0).get()[0];
    for (double row = 0; row <= STEPS; row++) {
      for (double column = 0; column <= STEPS; column++) {
        double[] place = earth.degrees(width * column / STEPS, height * row / STEPS).get();
        if (Double.isFinite(place[0] + place[1])) {
          longitudes.accept(middle + Math.IEEEremainder(place[0] - middle, 360));
          latitudes.accept(place[1]);
        }
      }
    }
    int across = width * zoom;
    int down = height * zoom;
    double east = (longitudes.getMax() - longitudes.getMin()) / across;
    double south = (latitudes.getMax() - latitudes.getMin()) / down;
    sources = new int[across * down];
    for (int p = 0; p < sources.length; p++) {
      double[] at =
          earth.pixelAtDegrees(
              Math.IEEEremainder(longitudes.getMin() + (p % across + 0.5) * east, 360),
              latitudes.getMax() - (Math.floorDiv(p, across) + 0.5) * south);
      boolean inside = at[0] >= 0 && at[0] < width && at[1] >= 0 && at[1] < height;
      sources[p] = inside ? ((int) (at[1] * zoom)) * across + (int) (at[0] * zoom) : -1;
    }
  }

  /** Changes a picture of the map into one of the box. */
  BufferedImage warp(BufferedImage picture) {
    int width = picture.getWidth();
    int[] colours = picture.getRGB(0, 0, width, picture.getHeight(), null, 0, width);
    int[] warped = Arrays.stream(sources).map(p -> p < 0 ? 0 : colours[p]).toArray();
    picture.setRGB(0, 0, width, picture.getHeight(), warped, 0, width);
    return picture;
  }
}
