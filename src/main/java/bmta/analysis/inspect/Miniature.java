package bmta.analysis.inspect;

import bmta.core.plane.ActivePixels;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import bmta.model.Fill;
import bmta.model.Settings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Large planes cut down to one pixel for each block. That is the block's corner, unless another of
 * its pixels is measured more often or changes far more: an even grid would step over a sensor or a
 * small spot, and a mean would dim it.
 */
final class Miniature {
  private static final int LONGEST_SIDE = 256;

  /** Noise alone seldom gives a pixel so many times its neighbour's range. */
  private static final double FAR_MORE = 2;

  /** The side of a block. */
  final int stride;

  private final Planes full;
  private final int width;
  private final int height;

  /** The pixel that stands for each block. */
  private final int[] places;

  /**
   * Chooses the pixels by the measured slices of some channels, which it reads if they are large.
   */
  Miniature(List<Planes> samples) {
    full = samples.get(0);
    stride = (Math.max(full.width, full.height) + LONGEST_SIDE - 1) / LONGEST_SIDE;
    width = (full.width + stride - 1) / stride;
    height = (full.height + stride - 1) / stride;
    places =
        IntStream.range(0, width * height)
            .map(p -> p / width * stride * full.width + p % width * stride)
            .toArray();
    if (stride > 1) {
      keepReadings(samples);
      samples.forEach(this::keepSpots);
    }
  }

  private int blockOf(int pixel) {
    return pixel / full.width / stride * width + pixel % full.width / stride;
  }

  private void keepReadings(List<Planes> channels) {
    int[] counts = new int[full.pixels()];
    for (Planes samples : channels) {
      Workers.inOrder(
          samples.count,
          i -> {
            float[] plane = samples.get(i);
            for (int p = 0; p < plane.length; p++) {
              counts[p] += Float.isFinite(plane[p]) ? 1 : 0;
            }
          });
    }
    for (int p = 0; p < counts.length; p++) {
      int block = blockOf(p);
      places[block] = counts[p] > counts[places[block]] ? p : places[block];
    }
  }

  private void keepSpots(Planes samples) {
    int[] active = ActivePixels.of(samples);
    int[] blocks = Arrays.stream(active).map(this::blockOf).toArray();
    int[] chosen = Arrays.stream(blocks).map(block -> places[block]).toArray();
    double[] ranges =
        ranges(samples, IntStream.concat(Arrays.stream(active), Arrays.stream(chosen)).toArray());
    double[] best = new double[places.length];
    for (int k = 0; k < active.length; k++) {
      boolean outdone = ranges[k] <= FAR_MORE * ranges[active.length + k];
      if (!outdone && ranges[k] > best[blocks[k]]) {
        best[blocks[k]] = ranges[k];
        places[blocks[k]] = active[k];
      }
    }
  }

  /** The distance from the lowest to the highest value of each of some pixels. */
  private static double[] ranges(Planes samples, int[] pixels) {
    float[] low = Pixels.blank(pixels.length);
    float[] high = Pixels.blank(pixels.length);
    Workers.inOrder(
        samples.count,
        i -> {
          float[] values = Pixels.pick(samples.get(i), pixels);
          for (int k = 0; k < values.length; k++) {
            if (Float.isFinite(values[k])) {
              low[k] = low[k] < values[k] ? low[k] : values[k];
              high[k] = high[k] > values[k] ? high[k] : values[k];
            }
          }
        });
    return Pixels.doubles(Pixels.minus(high, low));
  }

  /** The same settings for the reduced size: a block is in a mask if any of its pixels is. */
  Settings shrink(Settings settings) {
    Fill fill = settings.fill();
    Settings.Builder small = settings.toBuilder();
    settings.reach().ifPresent(pixels -> small.reach(pixels / stride));
    if (stride == 1 || fill.equals(Fill.GAPS) || fill.equals(Fill.EVERYWHERE)) {
      return small.build();
    }
    float[] mask = new float[places.length];
    fill.places(full.width, full.height, new BitSet()).stream().forEach(p -> mask[blockOf(p)] = 1);
    return small.fill(Fill.mask(width, height, mask)).build();
  }

  /** The same planes at the reduced size. */
  Planes shrink(Planes planes) {
    return stride == 1
        ? planes
        : new Planes(width, height, planes.count, i -> Pixels.pick(planes.get(i), places));
  }
}
