package bmta.core.motion;

import bmta.core.covariance.CrossValidation;
import bmta.core.linalg.Matrices;
import bmta.core.plane.Pixels;
import bmta.core.runtime.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What some inner samples say about one layer's motion. Each is left out and predicted from its
 * neighbours, and the flows of the gaps on its two sides are compared.
 */
final class LayerTrial {
  /** The weights of the two kinds of evidence in {@link #overallTrust}. */
  private static final double FOR_GAIN = 0.6;

  private static final double FOR_KRIGING_ERROR = 0.2;

  /** A flow is fitted to the very samples that test it, so its variance counts this many times. */
  private static final double MARGIN = 3;

  /**
   * Kriging that leaves less than this share of the change is exact, and no path can improve it.
   */
  private static final double EXACT = 1e-5;

  final Tracker tracker;

  /** The {@link Steadiness} of the flow at those samples. */
  final double steadiness;

  /** By channel: the summed {@link Evidence#products}. */
  private final double[][][] products;

  /** The gaps on both sides of the samples. */
  private final Map<Integer, Gap> gaps = new LinkedHashMap<>();

  private LayerTrial(Tracker tracker, Evidence[] samples) {
    this.tracker = tracker;

    List<Steadiness> flows = new ArrayList<>();
    products = new double[tracker.channels.size()][2][2];
    for (Evidence sample : samples) {
      flows.addAll(sample.steadiness);
      sample.gaps.forEach(gap -> gaps.put(gap.match.from, gap));
      Arrays.setAll(products, c -> Matrices.plus(products[c], 1, sample.products.get(c)));
    }
    steadiness = Steadiness.overall(flows);
  }

  /** Tries every tracker. It goes sample by sample, so that each window is read only once. */
  static List<LayerTrial> of(List<Tracker> trackers, int[] samples) {
    Tracker any = trackers.get(0);
    Evidence[][] evidence = new Evidence[trackers.size()][samples.length];
    Workers.stage(
        "Looking for motion",
        samples.length,
        any.channels.get(0).frames.resident,
        k -> {
          float[][] kriged =
              any.channels.stream()
                  .map(channel -> channel.heldOutAt(samples[k], any.level))
                  .toArray(float[][]::new);
          for (int layer = 0; layer < evidence.length; layer++) {
            evidence[layer][k] = leaveOut(trackers.get(layer), samples[k], kriged);
          }
        });
    return IntStream.range(0, evidence.length)
        .mapToObj(layer -> new LayerTrial(trackers.get(layer), evidence[layer]))
        .collect(Collectors.toList());
  }

  /** What one sample says. */
  private static final class Evidence {
    final List<Gap> gaps = new ArrayList<>();
    final List<Steadiness> steadiness = new ArrayList<>();

    /** By channel: the mean products of the errors without motion and with it. */
    final List<double[][]> products = new ArrayList<>();
  }

  /** A gap's match, and by channel kriging's expected squared error there. */
  private static final class Gap {
    final GapMatch match;
    final double[] expected;

    Gap(GapMatch match) {
      this.match = match;
      expected =
          IntStream.range(0, match.unit.length).mapToDouble(match::krigingVariance).toArray();
    }
  }

  private static Evidence leaveOut(Tracker tracker, int sample, float[][] kriged) {
    Evidence evidence = new Evidence();
    evidence.steadiness.add(Steadiness.between(tracker, sample - 1, sample));
    evidence.steadiness.add(Steadiness.between(tracker, sample, sample - 1));
    evidence.gaps.add(new Gap(tracker.match(sample - 1)));
    evidence.gaps.add(new Gap(tracker.match(sample)));
    Trajectories paths = Trajectories.straight(GapMatch.of(tracker, sample - 1, sample + 1), 0);
    double way = tracker.axis.fraction(tracker.axis.samples[sample], sample - 1, sample + 1);
    for (int c = 0; c < kriged.length; c++) {
      float[] still = Pixels.minus(kriged[c], tracker.sample(c, sample));
      float[] moved = still.clone();
      new Warp(paths, c, tracker.enlarged(paths.trust(c, 1)), tracker.plane)
          .addCorrection(way, kriged[c], moved);
      double both = Pixels.meanProduct(still, moved);
      evidence.products.add(
          new double[][] {
            {Pixels.meanProduct(still, still), both}, {both, Pixels.meanProduct(moved, moved)}
          });
    }
    return evidence;
  }

  /** The share of kriging's squared error that its best blend with motion removes. */
  double gain(int channel) {
    double[][] own = products[channel];
    double least = CrossValidation.squaredError(own, CrossValidation.shares(own));
    return least < own[0][0] ? 1 - least / own[0][0] : 0;
  }

  /**
   * The part of {@link Trajectories#trust} that all paths of a match share. It rises with the gain
   * in cross-validation, and with kriging's expected squared error over the paths', so that good
   * kriging is kept.
   */
  double overallTrust(GapMatch match, int channel) {
    return overallTrust(match, channel, match.krigingVariance(channel));
  }

  private double overallTrust(GapMatch match, int channel, double expected) {
    return FOR_GAIN * Math.sqrt(gain(channel))
        + FOR_KRIGING_ERROR
            * Math.log(expected / (MARGIN * match.variance(channel) + Double.MIN_NORMAL));
  }

  /** The summed mismatch of the gaps that were tried. */
  double mismatch(int channel) {
    return gaps.values().stream().mapToDouble(gap -> gap.match.meanMismatch(channel)).sum()
        + Double.MIN_NORMAL;
  }

  /** The share of their change that lies on trusted paths. */
  double trustedShare(int channel) {
    double trusted = 0;
    double all = Double.MIN_NORMAL;
    for (Gap gap : gaps.values()) {
      GapMatch match = gap.match;
      float[] trust =
          Trajectories.straight(match, steadiness)
              .trust(channel, overallTrust(match, channel, gap.expected[channel]));
      trusted += match.unit[channel] * Pixels.meanProduct(trust, match.change[channel]);
      all += match.unit[channel] * Pixels.mean(match.change[channel]);
    }
    return products[channel][0][0] < EXACT * all ? 0 : trusted / all;
  }
}
