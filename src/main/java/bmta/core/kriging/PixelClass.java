package bmta.core.kriging;

import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.Region;
import bmta.core.plane.Strata;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Pixels of one band that change about as much as each other, each with its share in the class. */
final class PixelClass {
  /** Pixels mixed at a time, so that their values in every sample stay in the cache. */
  private static final int PIECE = 1024;

  /** Rising indices into the band. */
  final int[] pixels;

  final float[] shares;

  /** The share of the band that the class covers, whether or not all its pixels are listed. */
  final double area;

  PixelClass(int[] pixels, float[] shares, double area) {
    this.area = area;
    this.pixels = pixels;
    this.shares = shares;
  }

  /** Up to so many of the pixels, scattered over the class. */
  PixelClass thinned(int most) {
    return select(Strata.scattered(pixels.length, most));
  }

  private PixelClass select(int[] chosen) {
    return new PixelClass(
        Arrays.stream(chosen).map(k -> pixels[k]).toArray(), Pixels.pick(shares, chosen), area);
  }

  /** Those of the pixels that lie in a region. */
  PixelClass within(Region region) {
    return region.isWhole()
        ? this
        : select(
            IntStream.range(0, region.height)
                .map(row -> region.inPlane(row * region.width))
                .flatMap(start -> IntStream.range(rank(start), rank(start + region.width)))
                .toArray());
  }

  private int rank(int pixel) {
    int found = Arrays.binarySearch(pixels, pixel);
    return found < 0 ? -found - 1 : found;
  }

  /** Adds a value to a whole plane, at each pixel by its share. */
  void add(float value, float[] plane) {
    for (int k = 0; k < pixels.length; k++) {
      plane[pixels[k]] += shares[k] * value;
    }
  }

  /**
   * Adds mixes of whole planes to patches of a region that holds all the pixels, at each pixel by
   * its share.
   */
  void addMixes(float[][] planes, double[][] weights, Region region, float[][] patches) {

    boolean[] used = new boolean[planes.length];
    for (double[] row : weights) {
      for (int i = 0; i < row.length; i++) {
        used[i] |= row[i] != 0;
      }
    }
    Workers.ranges(
        pixels.length,
        PIECE,
        (from, to) -> {
          int[] places = Arrays.copyOfRange(pixels, from, to);
          float[] unused = new float[places.length];
          float[][] values = new float[planes.length][];
          Arrays.setAll(values, i -> used[i] ? Pixels.pick(planes[i], places) : unused);
          float[][] mixed = Mixer.mix(values, weights);
          if (!region.isWhole()) {
            Arrays.setAll(places, k -> region.inPatch(places[k]));
          }
          for (int j = 0; j < patches.length; j++) {
            scatter(mixed[j], shares, from, places, patches[j]);
          }
        });
  }

  private static void scatter(
      float[] values, float[] shares, int from, int[] places, float[] patch) {
    for (int k = 0; k < places.length; k++) {
      patch[places[k]] += shares[from + k] * values[k];
    }
  }
}
