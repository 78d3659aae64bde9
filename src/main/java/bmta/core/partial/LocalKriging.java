package bmta.core.partial;

import bmta.core.estimate.Findings;
import bmta.core.plane.Region;
import bmta.core.runtime.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** A mean model plus its residuals, which are kriged block by block from the nearest readings. */
final class LocalKriging implements Candidate {
  /** The most slices that share a neighbourhood. */
  static final int RUN = 4;

  /** The most samples that give readings, and how many periods away they may lie. */
  private static final int SOURCES = 56;

  private static final int PERIODS = 8;

  final Readings readings;
  final MeanModel mean;
  final Covariance covariance;

  /** The most readings in a neighbourhood. */
  final int neighbours;

  /**
   * When the nearest readings are chosen, a lag of one sample counts as a distance of this many
   * pixels.
   */
  final double lagScale;

  /** The most pixels between the nodes of the {@link Lattice}; a power of 2. */
  final int step;

  /** The noise of a value that is filled in: that of a typical cell. */
  final double noise;

  LocalKriging(
      Readings readings,
      MeanModel mean,
      Covariance covariance,
      double noise,
      int neighbours,
      double lagScale,
      int step) {
    this.step = step;
    this.readings = readings;
    this.mean = mean;
    this.covariance = covariance;
    this.noise = noise;
    this.neighbours = neighbours;
    this.lagScale = lagScale;
  }

  /** The same model with another neighbourhood. */
  LocalKriging with(int otherNeighbours, double otherLagScale) {
    return new LocalKriging(
        readings, mean, covariance, noise, otherNeighbours, otherLagScale, step);
  }

  /** The same model on another lattice. */
  LocalKriging withStep(int otherStep) {
    return new LocalKriging(readings, mean, covariance, noise, neighbours, lagScale, otherStep);
  }

  @Override
  public LocalKriging on(Readings fewer) {
    return new LocalKriging(fewer, mean.on(fewer), covariance, noise, neighbours, lagScale, step);
  }

  @Override
  public String name() {
    return mean.name();
  }

  @Override
  public boolean serves(double position) {
    return mean.segment(position) != MeanModel.NOWHERE;
  }

  @Override
  public boolean usesSite() {
    return mean.parameters() > 0;
  }

  @Override
  public void describe(Findings findings) {
    mean.describe(findings);
  }

  /** The samples that give readings to some slices of one segment. */
  static Sources sources(Readings readings, MeanModel mean, Scales scales, double[] slices) {
    int segment = mean.segment(slices[0]);
    double longest = Arrays.stream(scales.periods).max().orElse(0);
    return new Sources(
        readings,
        slices,
        scales.periods,
        (int) Math.min(mean.reach(), SOURCES + PERIODS * longest),
        SOURCES,
        sample -> mean.segment(readings.positions[sample]) == segment);
  }

  /**
   * The consecutive slices that share a neighbourhood with the one at a position. The run is kept
   * short enough that a smallest block's own readings make up only a quarter of its neighbourhood.
   * A high price of time allows up to three quarters.
   */
  private double[] runOf(double position) {
    int sample = readings.sampleAt(position);
    if (sample < 0) {
      return new double[] {position};
    }
    int start = sample / RUN * RUN;
    double inBlock =
        IntStream.range(start, Math.min(readings.count, start + RUN))
                .filter(i -> mean.segment(readings.positions[i]) == mean.segment(position))
                .map(readings::read)
                .average()
                .orElse(0)
            * Math.pow(Blocks.NARROWEST, 2)
            / readings.planes.pixels();
    int depth =
        Integer.highestOneBit(
            (int)
                Math.max(
                    1, Math.min(RUN, (1 + (0.25 + 2 * readings.price) * neighbours) / inBlock)));
    int first = sample / depth * depth;
    return IntStream.range(first, Math.min(readings.count, first + depth))
        .mapToDouble(i -> readings.positions[i])
        .filter(other -> mean.segment(other) == mean.segment(position))
        .toArray();
  }

  @Override
  public Estimate[] predict(double[] positions, BitSet[] wanted, boolean deviations) {
    List<Estimate> estimates = new ArrayList<>();
    for (int from = 0; from < positions.length; from = estimates.size()) {
      double[] run = runOf(positions[from]);
      int to = from;
      while (to < positions.length && Arrays.binarySearch(run, positions[to]) >= 0) {
        to++;
      }
      Blocks blocks =
          new Blocks(
              this,
              sources(readings, mean, covariance.scales, run),
              Arrays.copyOfRange(positions, from, to),
              Arrays.copyOfRange(wanted, from, to));
      Collections.addAll(estimates, blocks.predict(deviations));
    }
    return estimates.toArray(new Estimate[0]);
  }

  /** Predicts each hold-out as a hole there would be predicted. */
  Trial test(List<HoldOut> holdOuts) {
    List<List<HoldOut>> bySample = HoldOut.bySample(holdOuts);
    List<double[]> predictions = new ArrayList<>();
    Workers.map(
            bySample.size(), readings.channel.budget.resident, k -> testInSample(bySample.get(k)))
        .forEach(predictions::addAll);
    return new Trial(
        this, holdOuts, predictions, Math.sqrt(1 + mean.parameters() / readings.total));
  }

  private List<double[]> testInSample(List<HoldOut> holdOuts) {
    double position = readings.positions[holdOuts.get(0).sample];
    if (!serves(position)) {
      return Collections.nCopies(holdOuts.size(), new double[] {Double.NaN, Double.NaN});
    }
    Sources sources = sources(readings, mean, covariance.scales, runOf(position));
    Neighbourhood neighbourhood = new Neighbourhood(readings, sources, mean, lagScale);
    LocalSystem system = new LocalSystem(covariance, neighbours, 4);
    Region plane = readings.planes.whole();
    List<double[]> predictions = new ArrayList<>();
    for (HoldOut holdOut : holdOuts) {
      int x = holdOut.pixel % readings.width;
      int y = holdOut.pixel / readings.width;
      int side = Blocks.NARROWEST;
      neighbourhood.find(
          x / side * side, y / side * side, side, neighbours, holdOut, system.readings);
      system.condition();
      Lattice lattice =
          new Lattice(
              system,
              plane,
              holdOut.noise,
              true,
              (slice, column, row, value, deviation) ->
                  predictions.add(new double[] {value, deviation}));
      lattice.predict(
          0,
          mean.without(holdOut, position),
          readings.tick(position),
          plane.between(x, y, x + 1, y + 1),
          any -> true,
          step);
      lattice.flush();
    }
    return predictions;
  }
}
