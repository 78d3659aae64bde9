package bmta.core.engine;

import bmta.core.estimate.Axis;
import bmta.core.estimate.Estimator;
import bmta.core.plane.ActivePixels;
import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.Strata;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Workers;
import bmta.core.samples.Channel;
import bmta.model.Check;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Predicts samples from the other samples, beside linear interpolation. */
final class LeaveOneOut {
  private static final int STEPS = 100;

  /** The samples on each side that carry most of the weight in a prediction. */
  private static final int TAINTED = 2;

  private final Channel channel;
  private final boolean kriged;
  private final Axis axis;
  private final Estimator estimator;
  private final Lazy<int[]> active;

  LeaveOneOut(FilledChannel samples, Estimator estimator) {
    channel = samples.channel;
    kriged = samples.completion.isPresent();
    this.estimator = estimator;
    axis = channel.axis;
    active = new Lazy<>(() -> ActivePixels.of(channel.measured));
  }

  /** The checks of up to so many samples, spread evenly, in the order of their slices. */
  List<Check> checks(int most) {
    return of(spread(most), active);
  }

  /** Their pooled error over linear interpolation's. */
  double ratio(int most) {
    double own = 0;
    double linear = 0;
    for (Check check : of(spread(most), () -> new int[0])) {
      own += check.error() * check.error();
      linear += check.linearError() * check.linearError();
    }
    return Math.sqrt(own / linear);
  }

  private int[] spread(int most) {
    return Strata.spread(axis.count(), axis.count() > 1 ? Math.max(0, most) : 0);
  }

  /** The checks of so many samples, from as near to some positions as can be. */
  List<Check> near(double[] positions, int count) {
    BitSet near = new BitSet();
    for (int reach = 0;
        positions.length > 0 && reach < axis.count() && near.cardinality() < count;
        reach++) {
      for (double position : positions) {
        int gap = axis.gapAt(position);
        near.set(Math.max(0, gap - reach), Math.min(axis.count(), gap + reach + 2));
      }
    }
    return near.isEmpty()
        ? checks(count)
        : of(Strata.spread(near.stream().toArray(), count), active);
  }

  private List<Check> of(int[] samples, Supplier<int[]> activePixels) {
    Check[] checks = new Check[samples.length];
    // Threads take whole runs of samples, so that they do not wait for one window's fit.
    int run = 1 + samples.length / STEPS;
    Workers.stage(
        "Checking",
        (samples.length + run - 1) / run,
        channel.budget.resident,
        step ->
            Workers.inOrder(
                Math.min(run, samples.length - step * run),
                k -> checks[step * run + k] = check(samples[step * run + k], activePixels)));
    return Arrays.stream(checks)
        .filter(check -> !Double.isNaN(check.error()))
        .sorted(Comparator.comparingInt(Check::slice))
        .collect(Collectors.toList());
  }

  /** Both errors are taken at the same pixels: the readings that both methods can predict. */
  private Check check(int sample, Supplier<int[]> activePixels) {
    float[] truth = channel.measured.get(sample);
    float[] linear = Pixels.minus(linear(sample), truth);
    float[] own =
        Pixels.minus(channel.finish(estimator.heldOut(sample), channel.input.whole()), truth);
    for (int p = 0; p < own.length; p++) {
      if (!Float.isFinite(own[p]) || !Float.isFinite(linear[p])) {
        own[p] = Float.NaN;
        linear[p] = Float.NaN;
      }
    }
    return new Check(
        axis.slices[sample],
        size(own),
        size(linear),
        size(Pixels.pick(own, activePixels.get())),
        size(Pixels.pick(linear, activePixels.get())));
  }

  private float[] linear(int sample) {
    if (kriged) {
      return betweenReadings(sample);
    }
    int before = axis.before(sample);
    int after = axis.after(sample);
    double later = axis.fraction(axis.samples[sample], before, after);
    float[] line =
        Mixer.mix(
            new float[][] {channel.measured.get(before), channel.measured.get(after)},
            1 - later,
            later);
    // What was filled in nearby was filled with this sample's help, so those pixels are no test.
    for (int i = Math.max(0, sample - TAINTED);
        i <= Math.min(axis.count() - 1, sample + TAINTED);
        i++) {
      float[] plane = channel.hasHoles(i) ? channel.measured.get(i) : new float[0];
      for (int p = 0; p < plane.length; p++) {
        line[p] = Float.isFinite(plane[p]) ? line[p] : Float.NaN;
      }
    }
    return line;
  }

  /** For each reading, the line between its pixel's nearest other readings; NaN if it has none. */
  private float[] betweenReadings(int sample) {
    float[] line = Pixels.blank(channel.input.pixels());
    int[] earlier = new int[line.length];
    int[] open = channel.readPixels(sample).toArray();
    for (int step = -1; step <= 1; step += 2) {
      int[] left = open;
      for (int i = sample + step; i >= 0 && i < axis.count() && left.length > 0; i += step) {
        float[] plane = channel.measured.get(i);
        for (int p : left) {
          if (Float.isFinite(plane[p])) {
            double later = axis.fraction(axis.samples[sample], earlier[p], i);
            line[p] =
                Float.isNaN(line[p])
                    ? plane[p]
                    : (float) ((1 - later) * line[p] + later * plane[p]);
            earlier[p] = i;
          }
        }
        left = Arrays.stream(left).filter(p -> !Float.isFinite(plane[p])).toArray();
      }
    }
    return line;
  }

  private static double size(float[] errors) {
    return Math.sqrt(Pixels.meanSquare(errors));
  }
}
