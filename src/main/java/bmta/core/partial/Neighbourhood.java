package bmta.core.partial;

import java.util.Arrays;

/**
 * Finds the readings that lie nearest to a square block of pixels. The squared distance of a
 * reading is ρd² + (s · lag)², where d is its distance from the block in pixels, and s says how
 * many pixels one sample's lag is worth. ρ is its sample's number of readings over the fullest
 * sample's, so that a few sensors are not crowded out by denser samples. It serves one thread.
 */
final class Neighbourhood {
  /** Readings that are not to be used. */
  interface Hidden {
    Hidden NOTHING = (sample, x, y) -> false;

    boolean hides(int sample, int x, int y);
  }

  /** Within the block, this share of the squared distance from its centre breaks ties. */
  private static final double CENTRED = 1e-3;

  private final Readings readings;
  private final Sources sources;
  private final MeanModel mean;
  private final MeanModel.Slice[] slices;
  private final double lagScale;
  private final double[] densities;

  /** What the last scan found: each distance with its index, and by index the source and pixel. */
  private long[] keys = new long[256];

  private long[] found = new long[256];
  private boolean[] chosen = new boolean[256];
  private int count;

  /** Where the next search starts. That saves time, and changes no result. */
  private double radius = 2;

  Neighbourhood(Readings readings, Sources sources, MeanModel mean, double lagScale) {
    this.readings = readings;
    this.sources = sources;
    this.mean = mean;
    this.lagScale = lagScale;
    slices = new MeanModel.Slice[sources.samples.length];
    double fullest =
        Arrays.stream(sources.readings).mapToInt(SampleReadings::count).max().orElse(1);
    densities =
        Arrays.stream(sources.readings).mapToDouble(sample -> sample.count() / fullest).toArray();
  }

  /** Whether more than so many readings lie within a distance of a block. */
  boolean isCrowded(int left, int top, int side, double distance, int most) {
    return !scan(left, top, side, distance, most, Hidden.NOTHING);
  }

  /** Writes up to so many of the nearest readings. */
  void find(int left, int top, int side, int most, Hidden hidden, Points points) {
    points.clear();
    if (most == 0 || slices.length == 0) {
      return;
    }
    double longest =
        2.0 * (readings.width + readings.height + side)
            + lagScale * sources.lags[slices.length - 1];
    double small = 0;
    double large = Double.POSITIVE_INFINITY;
    while (true) {
      int limit = large - small < 0.25 ? Integer.MAX_VALUE : 4 * most;
      radius = limit == Integer.MAX_VALUE ? large : radius;
      if (!scan(left, top, side, radius, limit, hidden)) {
        large = radius;
      } else if (count < most && radius < longest) {
        small = radius;
      } else {
        break;
      }
      radius = Double.isInfinite(large) ? 1.4 * small + 0.5 : (small + large) / 2;
    }
    Arrays.sort(keys, 0, count);
    int taken = Math.min(count, most);
    if (taken == most) {
      radius = 1.1 * Math.sqrt(Float.intBitsToFloat((int) (keys[taken - 1] >> 32))) + 0.1;
    }
    // In the order of the scan, readings of one sample follow each other, and share a table.
    Arrays.fill(chosen, 0, count, false);
    for (int k = 0; k < taken; k++) {
      chosen[(int) keys[k]] = true;
    }
    for (int k = 0; k < count; k++) {
      if (!chosen[k]) {
        continue;
      }
      long reading = found[k];
      int s = (int) (reading >> 32);
      if (slices[s] == null) {
        slices[s] = mean.at(readings.positions[sources.samples[s]]);
      }
      points.add(slices[s], sources.ticks[s], (int) reading, readings.width, sources.readings[s]);
    }
  }

  /** Collects the readings within a distance; false if there are more than a limit. */
  private boolean scan(int left, int top, int side, double distance, int limit, Hidden hidden) {
    count = 0;
    float square = (float) (distance * distance);
    double middle = (side - 1) / 2.0;
    for (int s = 0; s < slices.length && lagScale * sources.lags[s] <= distance + 1; s++) {
      double along = (lagScale * sources.lags[s]) * (lagScale * sources.lags[s]);
      int span =
          (int)
              Math.min(
                  readings.width + readings.height,
                  Math.sqrt(Math.max(0, square - along) / densities[s] + 0.5));
      SampleReadings sample = sources.readings[s];
      for (int y = Math.max(0, top - span); y < Math.min(readings.height, top + side + span); y++) {
        double down = Math.abs(y - top - middle);
        int row = y * readings.width;
        int end = row + Math.min(readings.width, left + side + span);
        for (int p = sample.next(row + Math.max(0, left - span), end);
            p >= 0;
            p = sample.next(p + 1, end)) {
          float own =
              (float)
                  (along
                      + densities[s]
                          * (outside(down, middle)
                              + outside(Math.abs(p - row - left - middle), middle)));
          if (own <= square && !hidden.hides(sources.samples[s], p - row, y)) {
            if (count == limit) {
              return false;
            }
            keep(own, s, p);
          }
        }
      }
    }
    return true;
  }

  /** One coordinate's part of the squared distance, from its offset to the block's centre. */
  private static double outside(double offset, double half) {
    double beyond = Math.max(0, offset - half);
    return beyond * beyond + CENTRED * offset * offset;
  }

  private void keep(float square, int source, int pixel) {
    if (count == keys.length) {
      keys = Arrays.copyOf(keys, 2 * count);
      found = Arrays.copyOf(found, 2 * count);
      chosen = new boolean[2 * count];
    }
    keys[count] = (long) Float.floatToIntBits(square) << 32 | count;
    found[count++] = (long) source << 32 | pixel;
  }
}
