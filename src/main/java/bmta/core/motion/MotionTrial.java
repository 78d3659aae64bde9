package bmta.core.motion;

import bmta.core.kriging.Kriging;
import bmta.core.linalg.Matrices;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Pyramid;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Workers;
import bmta.core.samples.Sketch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** How much of one style's correction helps each band of each channel, on left-out samples. */
final class MotionTrial {
  final FlowPreset style;

  /** By channel and band: the sums of error squared, error times correction, correction squared. */
  private final double[][][] sums;

  private MotionTrial(FlowPreset style, double[][][] sums) {
    this.style = style;
    this.sums = sums;
  }

  /** Leaves out each of some inner samples, at one level of the pyramid; returns the best style. */
  static MotionTrial best(List<Kriging> channels, int[] samples, int level) {
    List<List<MotionTrial>> trials = new ArrayList<>(Collections.nCopies(samples.length, null));
    Workers.stage(
        "Looking for motion",
        samples.length,
        channels.get(0).frames.resident,
        k -> trials.set(k, leaveOut(channels, samples[k], level)));
    return IntStream.range(0, FlowPreset.values().length)
        .mapToObj(
            style -> trials.stream().map(all -> all.get(style)).reduce(MotionTrial::plus).get())
        .min(
            Comparator.comparingDouble(
                trial -> IntStream.range(0, channels.size()).mapToDouble(trial::errorRatio).sum()))
        .get();
  }

  private static List<MotionTrial> leaveOut(List<Kriging> channels, int sample, int level) {
    Kriging any = channels.get(0);
    int window = any.frames.windows.ofSample(sample);
    double position = any.axis.samples[sample];
    double fraction = any.axis.fraction(position, sample - 1, sample + 1);
    float[][] still =
        channels.stream().map(channel -> channel.heldOut(sample, level)).toArray(float[][]::new);
    float[][][] errors = new float[still.length][][];
    Arrays.setAll(
        errors,
        c ->
            bands(
                channels.get(c),
                Pixels.minus(channels.get(c).frames.pyramid(sample).level(level), still[c]),
                level));
    Lazy<float[][]> means = new Lazy<>(() -> GapFlow.means(channels, window, level, sample));
    List<MotionTrial> trials = new ArrayList<>();
    for (FlowPreset style : FlowPreset.values()) {
      GapFlow passage = new GapFlow(channels, sample - 1, sample + 1, level, style, means);
      double[][][] sums = new double[still.length][][];
      for (int c = 0; c < still.length; c++) {
        Kriging channel = channels.get(c);
        float[][] error = errors[c];
        float[][] correction =
            bands(
                channel,
                passage.correction(
                    c, fraction, channel.laterShare(window, position, sample), still[c]),
                level);
        sums[c] = new double[error.length][];
        Arrays.setAll(
            sums[c],
            b ->
                new double[] {
                  Pixels.meanProduct(error[b], error[b]),
                  Pixels.meanProduct(error[b], correction[b]),
                  Pixels.meanProduct(correction[b], correction[b])
                });
      }
      trials.add(new MotionTrial(style, sums));
    }
    return trials;
  }

  private static float[][] bands(Kriging channel, float[] plane, int level) {
    Planes size = channel.frames.planes;
    return Sketch.bands(
        Pyramid.of(
            plane,
            Pyramid.size(size.width, level),
            Pyramid.size(size.height, level),
            channel.frames.bands - level));
  }

  private MotionTrial plus(MotionTrial other) {
    double[][][] total = new double[sums.length][][];
    Arrays.setAll(total, c -> Matrices.plus(sums[c], 1, other.sums[c]));
    return new MotionTrial(style, total);
  }

  /** For each band of a channel, the part of the correction that fits best, from 0 to 1. */
  double[] shares(int channel) {
    return Arrays.stream(sums[channel])
        .mapToDouble(band -> band[2] > 0 ? Math.max(0, Math.min(1, band[1] / band[2])) : 0)
        .toArray();
  }

  /** A channel's squared error with those shares, over its error without motion. */
  double errorRatio(int channel) {
    double[] shares = shares(channel);
    double before = 0;
    double after = 0;
    for (int b = 0; b < shares.length; b++) {
      double[] band = sums[channel][b];
      before += band[0];
      after += band[0] - 2 * shares[b] * band[1] + shares[b] * shares[b] * band[2];
    }
    return before > 0 ? Math.max(0, after) / before : 1;
  }
}
