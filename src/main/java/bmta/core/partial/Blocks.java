package bmta.core.partial;

import bmta.core.plane.Region;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Kriges the wanted pixels of some slices. The plane is cut into square blocks, and all pixels of a
 * block share one neighbourhood, so that its system is solved once. A block is quartered while its
 * neighbourhood would reach less than half a side beyond it. Blocks overlap, and fade into each
 * other, so that no seams show.
 */
final class Blocks {
  static final int NARROWEST = 4;
  private static final int WIDEST = 64;

  /** The most targets that are predicted at a time. */
  private static final int BATCH = 4 * WIDEST;

  private final LocalKriging kriging;
  private final Readings readings;
  private final Sources sources;
  private final double[] positions;
  private final int[] ticks;
  private final BitSet[] wanted;

  /** Takes slices that share their sources, and the pixels that are wanted in each. */
  Blocks(LocalKriging kriging, Sources sources, double[] positions, BitSet[] wanted) {
    this.kriging = kriging;
    this.sources = sources;
    this.positions = positions;
    this.wanted = wanted;
    readings = kriging.readings;
    ticks = Arrays.stream(positions).mapToInt(readings::tick).toArray();
  }

  /** How far a block reaches beyond its square. The narrowest lie within their neighbourhoods. */
  private static int margin(int side) {
    return side == NARROWEST ? 0 : side / 4;
  }

  /** A pixel's value depends neither on the threads nor on which other pixels are wanted. */
  Estimate[] predict(boolean deviations) {
    int pixels = readings.planes.pixels();
    Estimate[] estimates = new Estimate[positions.length];
    Arrays.setAll(estimates, t -> Estimate.of(pixels, deviations));
    float[][] shares = new float[positions.length][pixels];
    int columns = (readings.width + WIDEST - 1) / WIDEST;
    int rows = (readings.height + WIDEST - 1) / WIDEST;
    // Neighbouring tiles overlap, so they take four turns, like the corners of a square.
    for (int turn = 0; turn < 4; turn++) {
      int firstColumn = turn % 2;
      int firstRow = turn / 2;
      int across = (columns + 1 - firstColumn) / 2;
      Workers.run(
          across * ((rows + 1 - firstRow) / 2),
          k -> {
            int left = (2 * (k % across) + firstColumn) * WIDEST;
            int top = (2 * (k / across) + firstRow) * WIDEST;
            if (isWanted(left, top, WIDEST)) {
              new Tile(estimates, shares).fill(left, top, WIDEST);
            }
          });
    }
    return estimates;
  }

  private Region covered(int left, int top, int side) {
    int margin = margin(side);
    return readings
        .planes
        .whole()
        .between(left - margin, top - margin, left + side + margin, top + side + margin);
  }

  private boolean isWanted(int left, int top, int side) {
    Region area = covered(left, top, side);
    for (int y = area.y; y < area.y + area.height; y++) {
      for (BitSet pixels : wanted) {
        for (int p = y * readings.width + area.x, end = p + area.width; p < end; p++) {
          if (pixels.get(p)) {
            return left < readings.width && top < readings.height;
          }
        }
      }
    }
    return false;
  }

  /** A block's share in a row or column; the shares of equal blocks sum to 1. */
  private static double share(int coordinate, int start, int side) {
    double inside = Math.min(coordinate + 0.5 - start, start + side - coordinate - 0.5);
    return margin(side) == 0 ? 1 : Math.min(1, 0.5 + inside / (2 * margin(side)));
  }

  /** Adds the predictions of one widest block, or of its parts, to the planes. */
  private final class Tile {
    private final Estimate[] estimates;
    private final float[][] shares;
    private final Neighbourhood neighbourhood =
        new Neighbourhood(readings, sources, kriging.mean, kriging.lagScale);
    private final LocalSystem system =
        new LocalSystem(kriging.covariance, kriging.neighbours, BATCH);
    private final Points targets = system.targets;

    /** The slice of each target. */
    private final int[] sliceOf = new int[BATCH];

    private final MeanModel.Slice[] slices;

    Tile(Estimate[] estimates, float[][] shares) {
      this.estimates = estimates;
      this.shares = shares;
      slices = Arrays.stream(positions).mapToObj(kriging.mean::at).toArray(MeanModel.Slice[]::new);
    }

    void fill(int left, int top, int side) {
      if (side > NARROWEST
          && kriging.neighbours > 0
          && neighbourhood.isCrowded(left, top, side, side / 2.0, kriging.neighbours)) {
        for (int quarter = 0; quarter < 4; quarter++) {
          int x = left + quarter % 2 * side / 2;
          int y = top + quarter / 2 * side / 2;
          if (isWanted(x, y, side / 2)) {
            fill(x, y, side / 2);
          }
        }
        return;
      }
      Workers.checkpoint();
      neighbourhood.find(
          left, top, side, kriging.neighbours, Neighbourhood.Hidden.NOTHING, system.readings);
      system.condition();
      Region area = covered(left, top, side);
      for (int t = 0; t < positions.length; t++) {
        for (int y = area.y; y < area.y + area.height; y++) {
          if (targets.count + area.width > BATCH) {
            add(left, top, side);
          }
          gather(t, y * readings.width + area.x, area.width);
        }
      }
      add(left, top, side);
    }

    /** Makes targets of the wanted pixels in a piece of a row. */
    private void gather(int slice, int start, int length) {
      for (int p = start; p < start + length; p++) {
        if (wanted[slice].get(p)) {
          sliceOf[targets.count] = slice;
          targets.add(slices[slice], ticks[slice], p, readings.width, kriging.noise);
        }
      }
    }

    /** Predicts the targets, and updates each pixel's weighted mean over the blocks. */
    private void add(int left, int top, int side) {
      boolean deviations = estimates[0].hasDeviations();
      system.predict(deviations);
      for (int k = 0; k < targets.count; k++) {
        Estimate estimate = estimates[sliceOf[k]];
        int p = targets.y[k] * readings.width + targets.x[k];
        float share = (float) (share(targets.x[k], left, side) * share(targets.y[k], top, side));
        shares[sliceOf[k]][p] += share;
        share /= shares[sliceOf[k]][p];
        estimate.values[p] += (float) (share * (system.values[k] - estimate.values[p]));
        if (deviations) {
          estimate.deviations[p] +=
              (float) (share * (Math.sqrt(system.variances[k]) - estimate.deviations[p]));
        }
      }
      targets.clear();
    }
  }
}
