package bmta.core.engine;

import bmta.core.estimate.Axis;
import bmta.core.estimate.Estimator;
import bmta.core.plane.ActivePixels;
import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.Region;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Workers;
import bmta.core.samples.Channel;
import bmta.model.Check;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Predicts samples from the other samples, beside linear interpolation. */
final class LeaveOneOut {
  private static final int STEPS = 100;

  private final Channel channel;
  private final Axis axis;
  private final Estimator estimator;
  private final Lazy<int[]> active;

  LeaveOneOut(Channel channel, Estimator estimator) {
    this.channel = channel;
    this.estimator = estimator;
    axis = channel.axis;
    active = new Lazy<>(() -> ActivePixels.of(channel.measured));
  }

  /** The checks of up to so many samples, spread evenly, in the order of their slices. */
  List<Check> checks(int most) {
    int[] samples =
        Pixels.spread(
            IntStream.range(0, axis.count()).toArray(), axis.count() > 1 ? Math.max(0, most) : 0);
    Check[] checks = new Check[samples.length];
    // Threads take whole runs of samples, so that they do not wait for one window's fit.
    int run = 1 + samples.length / STEPS;
    Workers.stage(
        "Checking",
        (samples.length + run - 1) / run,
        channel.frames.resident,
        step ->
            Workers.inOrder(
                Math.min(run, samples.length - step * run),
                k -> checks[step * run + k] = check(samples[step * run + k])));
    Arrays.sort(checks, Comparator.comparingInt(Check::slice));
    return Arrays.asList(checks);
  }

  private Check check(int sample) {
    Region whole = channel.input.whole();
    int before = axis.before(sample);
    int after = axis.after(sample);
    double later = axis.fraction(axis.samples[sample], before, after);
    float[] truth = channel.measured.get(sample);
    float[] linear =
        Pixels.minus(
            Mixer.mix(
                new float[][] {channel.kept(before, whole), channel.kept(after, whole)},
                1 - later,
                later),
            truth);
    float[] own = Pixels.minus(channel.finish(estimator.heldOut(sample), whole), truth);
    return new Check(
        axis.slices[sample],
        size(own),
        size(linear),
        size(Pixels.pick(own, active.get())),
        size(Pixels.pick(linear, active.get())));
  }

  private static double size(float[] errors) {
    return Math.sqrt(Pixels.meanSquare(errors));
  }
}
