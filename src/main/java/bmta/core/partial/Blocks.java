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
    private final Lattice lattice;

    private final MeanModel.Slice[] slices;

    /** The shares of the present block, by column and by row of the area that it covers. */
    private final double[] columnShares = new double[2 * WIDEST];

    private final double[] rowShares = new double[2 * WIDEST];
    private Region area = readings.planes.whole();

    Tile(Estimate[] estimates, float[][] shares) {
      this.estimates = estimates;
      this.shares = shares;
      lattice = new Lattice(system, area, kriging.noise, estimates[0].hasDeviations(), this::add);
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
      area = covered(left, top, side);
      for (int k = 0; k < Math.max(area.width, area.height); k++) {
        columnShares[k] = share(area.x + k, left, side);
        rowShares[k] = share(area.y + k, top, side);
      }
      // Blocks are small where readings are dense, and so are their steps.
      int step = Math.min(kriging.step, side / 8);
      for (int t = 0; t < positions.length; t++) {
        lattice.predict(t, slices[t], ticks[t], area, wanted[t]::get, step);
      }
      lattice.flush();
    }

    /** Updates a pixel's weighted mean over the blocks. */
    private void add(int slice, int x, int y, double value, double deviation) {
      Estimate estimate = estimates[slice];
      int p = y * readings.width + x;
      float share = (float) (columnShares[x - area.x] * rowShares[y - area.y]);
      shares[slice][p] += share;
      share /= shares[slice][p];
      estimate.values[p] += (float) (share * (value - estimate.values[p]));
      if (estimate.hasDeviations()) {
        estimate.deviations[p] += (float) (share * (deviation - estimate.deviations[p]));
      }
    }
  }
}
