package bmta.core.partial;

import bmta.core.runtime.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A background plus its residuals, kriged block by block from the readings nearby. */
final class LocalKriging {
  /** Rows of blocks that one thread takes at a time. */
  private static final int STRIP = 4;

  /** The readings in each group that the covariance is fitted on. */
  private static final int GROUP = 48;

  /** One group in so many lies around a hole, where readings are further apart. */
  private static final int PROBES_A_HOLE = 8;

  final Background background;
  final Covariance covariance;
  final Blocks blocks;
  private final PartialSamples readings;

  LocalKriging(
      PartialSamples readings, Background background, Covariance covariance, Blocks blocks) {
    this.readings = readings;
    this.background = background;
    this.covariance = covariance;
    this.blocks = blocks;
  }

  /** A fit that holds the readings around some probes and around their holes, in turn. */
  static CovarianceFit evidence(
      PartialSamples readings, Background background, Correlations shapes, List<Probe> probes) {
    CovarianceFit fit = new CovarianceFit(shapes, background.parts());
    Points points = new Points(GROUP, background.parts());
    for (List<Probe> run : bySample(probes)) {
      Workers.checkpoint();
      int sample = run.get(0).sample;
      if (serves(readings, background, sample)) {
        Surroundings around =
            new Surroundings(readings, background, readings.positionsOf(sample), -1);
        NeighbourSearch search = new NeighbourSearch(around, new Blocks(2, false, 1, GROUP));
        Set<Integer> seen = new HashSet<>();
        for (Probe probe : run) {
          int pixel =
              probe.pixel % PROBES_A_HOLE == 0 && seen.add(probe.hole) ? probe.hole : probe.pixel;
          search.find(pixel % readings.width, pixel / readings.width, null, points);
          fit.add(points, around.layers);
        }
      }
    }
    return fit;
  }

  private static boolean serves(PartialSamples readings, Background background, int sample) {
    return background.serves(readings.positions[sample]);
  }

  LocalKriging with(Blocks other) {
    return new LocalKriging(readings, background, covariance, other);
  }

  private static List<List<Probe>> bySample(List<Probe> probes) {
    List<List<Probe>> runs = new ArrayList<>();
    for (int from = 0, to = 1; from < probes.size(); to++) {
      if (to == probes.size() || probes.get(to).sample != probes.get(from).sample) {
        runs.add(probes.subList(from, to));
        from = to;
      }
    }
    return runs;
  }

  /** For each probe, the error of its prediction and the predicted deviation; NaN if none. */
  double[][] test(List<Probe> probes, boolean together) {
    List<List<Probe>> runs = bySample(probes);
    return Workers.atMost(
            together ? runs.size() : 1, () -> Workers.map(runs.size(), r -> test(runs.get(r))))
        .stream()
        .flatMap(Arrays::stream)
        .toArray(double[][]::new);
  }

  private double[][] test(List<Probe> run) {
    double[][] outcomes = new double[run.size()][];
    int sample = run.get(0).sample;
    if (!serves(readings, background, sample)) {
      Arrays.fill(outcomes, new double[] {Double.NaN, Double.NaN});
      return outcomes;
    }
    Surroundings around =
        new Surroundings(readings, background, readings.positionsOf(runOf(sample)), -1);
    BlockSolver solver = new BlockSolver(around, covariance, blocks);
    int place = sample - runOf(sample)[0];
    Points target = new Points(1, covariance.parts);
    double[] mean = new double[1];
    double[] variance = new double[1];
    for (int k = 0; k < outcomes.length; k++) {
      Probe probe = run.get(k);
      int x = probe.pixel % readings.width;
      int y = probe.pixel / readings.width;
      double[] guess = background.without(probe, around.target(place));
      target.count = 0;
      target.add(around.target(place), around.sources.length + place, x, y, probe.pixel);
      for (int f = 1; f < guess.length; f++) {
        target.features[f - 1][0] = guess[f];
      }
      solver.condition(x, y, probe);
      solver.predict(target, mean, variance);
      outcomes[k] = new double[] {guess[0] + mean[0] - probe.value, Math.sqrt(variance[0])};
    }
    return outcomes;
  }

  /** The samples that are filled together with one: those of its block with the same sources. */
  int[] runOf(int sample) {
    int first = sample / blocks.depth * blocks.depth;
    int[] sources = background.sources(readings.positions[sample]);
    return IntStream.range(first, Math.min(readings.count, first + blocks.depth))
        .filter(i -> serves(readings, background, i))
        .filter(i -> Arrays.equals(background.sources(readings.positions[i]), sources))
        .toArray();
  }

  /**
   * Predicts some pixels of slices that have the same sources. A pixel's value does not depend on
   * which others are wanted.
   *
   * @param leftOut a sample whose readings are not used, or -1
   */
  Estimate[] predict(double[] slices, BitSet[] wanted, int leftOut, boolean deviations) {
    Surroundings around = new Surroundings(readings, background, slices, leftOut);
    int pixels = readings.planes.pixels();
    float[][] sums = new float[slices.length][pixels];
    float[][] spreads = new float[slices.length][deviations ? pixels : 0];
    float[][] shares = new float[slices.length][blocks.fades ? pixels : 0];
    BitSet busy = busyBlocks(wanted);
    int strips = (blockCount(readings.height) + STRIP - 1) / STRIP;
    // Neighbouring strips overlap, so the even ones go first and then the odd ones.
    for (int parity = 0; parity < 2; parity++) {
      int first = parity;
      Workers.run(
          (strips + 1 - parity) / 2,
          k -> new Strip(around, wanted, sums, spreads, shares).run(2 * k + first, busy));
    }
    Estimate[] estimates = new Estimate[slices.length];
    for (int t = 0; t < slices.length; t++) {
      float[] values = sums[t];
      float[] expected = around.target(t).expected;
      for (int p = wanted[t].nextSetBit(0); p >= 0; p = wanted[t].nextSetBit(p + 1)) {
        float share = blocks.fades ? shares[t][p] : 1;
        values[p] = expected[p] + values[p] / share;
        if (deviations) {
          spreads[t][p] /= share;
        }
      }
      estimates[t] = new Estimate(values, deviations ? spreads[t] : null);
    }
    return estimates;
  }

  private int blockCount(int length) {
    return (length + blocks.side - 1) / blocks.side;
  }

  /** The blocks that reach a wanted pixel. */
  private BitSet busyBlocks(BitSet[] wanted) {
    BitSet any = new BitSet();
    Arrays.stream(wanted).forEach(any::or);
    BitSet busy = new BitSet();
    int columns = blockCount(readings.width);
    int margin = blocks.margin(blocks.side);
    for (int p = any.nextSetBit(0); p >= 0; p = any.nextSetBit(p + 1)) {
      int x = p % readings.width;
      int y = p / readings.width;
      for (int corner = 0; corner < (margin > 0 ? 4 : 1); corner++) {
        int cornerX = x + (corner % 2 == 0 ? -margin : margin);
        int cornerY = y + (corner / 2 == 0 ? -margin : margin);
        busy.set(blockAt(cornerY, readings.height) * columns + blockAt(cornerX, readings.width));
      }
    }
    return busy;
  }

  private int blockAt(int coordinate, int length) {
    return Math.max(0, Math.min(coordinate, length - 1)) / blocks.side;
  }

  /** A block's share in a row or column; the shares of equal blocks sum to 1. */
  private double share(int coordinate, int start, int side) {
    double inside = Math.min(coordinate + 0.5 - start, start + side - coordinate - 0.5);
    return Math.min(1, 0.5 + inside / (2 * blocks.margin(side)));
  }

  /** Adds the predictions of some rows of blocks to the planes. */
  private final class Strip {
    private final Surroundings around;
    private final BitSet[] wanted;
    private final float[][] sums;
    private final float[][] spreads;
    private final float[][] shares;
    private final BlockSolver solver;
    private final Points targets;
    private final double[] means;
    private final double[] variances;

    Strip(
        Surroundings around, BitSet[] wanted, float[][] sums, float[][] spreads, float[][] shares) {
      this.around = around;
      this.shares = shares;
      this.wanted = wanted;
      this.sums = sums;
      this.spreads = spreads;
      solver = new BlockSolver(around, covariance, blocks);
      int reach = blocks.side + 2 * blocks.margin(blocks.side);
      means = new double[reach * reach * wanted.length];
      variances = spreads[0].length == 0 ? null : new double[means.length];
      targets = new Points(means.length, covariance.parts);
    }

    void run(int strip, BitSet busy) {
      int columns = blockCount(readings.width);
      int end = (strip + 1) * STRIP * columns;
      for (int b = busy.nextSetBit(strip * STRIP * columns);
          b >= 0 && b < end;
          b = busy.nextSetBit(b + 1)) {
        fill(b % columns * blocks.side, b / columns * blocks.side, blocks.side);
      }
    }

    private void fill(int left, int top, int side) {
      if (left >= readings.width || top >= readings.height) {
        return;
      }
      if (blocks.isQuartered(left, top, side)) {
        for (int quarter = 0; quarter < 4; quarter++) {
          fill(left + quarter % 2 * side / 2, top + quarter / 2 * side / 2, side / 2);
        }
        return;
      }
      gather(left, top, side);
      if (targets.count > 0) {
        solver.condition(left, top, null);
        solver.predict(targets, means, variances);
        scatter(left, top, side);
      }
    }

    private void gather(int left, int top, int side) {
      int margin = blocks.margin(side);
      int right = Math.min(readings.width, left + side + margin);
      int bottom = Math.min(readings.height, top + side + margin);
      targets.count = 0;
      for (int t = 0; t < wanted.length; t++) {
        for (int y = Math.max(0, top - margin); y < bottom; y++) {
          for (int x = Math.max(0, left - margin); x < right; x++) {
            if (wanted[t].get(y * readings.width + x)) {
              targets.add(
                  around.target(t), around.sources.length + t, x, y, y * readings.width + x);
            }
          }
        }
      }
    }

    private void scatter(int left, int top, int side) {
      for (int k = 0; k < targets.count; k++) {
        int t = targets.slot[k] - around.sources.length;
        int pixel = targets.y[k] * readings.width + targets.x[k];
        double share = 1;
        if (blocks.fades) {
          share = share(targets.x[k], left, side) * share(targets.y[k], top, side);
          shares[t][pixel] += (float) share;
        }
        sums[t][pixel] += (float) (share * means[k]);
        if (variances != null) {
          spreads[t][pixel] += (float) (share * Math.sqrt(variances[k]));
        }
      }
    }
  }
}
