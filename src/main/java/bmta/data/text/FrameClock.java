package bmta.data.text;

import bmta.core.linalg.Quantiles;
import bmta.core.runtime.Limits;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The steady clock behind rising time stamps, and the frames that they lack.
 *
 * <p>A stamp may jitter, come late, or come in a bunch with others; later stamps then catch up. A
 * dropped frame shifts every later stamp for good. So each stamp is moved back to the latest time
 * that those after it allow, and only the jumps that remain count.
 */
final class FrameClock {
  /** How far, in steps for each frame, the clock may drift from the step that was estimated. */
  private static final double DRIFT = 0.03;

  /** Fewer long gaps than this are not a pattern of bunches. */
  private static final int FEWEST_BUNCHES = 4;

  /** A steady pattern that would mean a greater loss than this is taken for bunches. */
  private static final double LIKELY_LOSS = 0.45;

  /** No pattern at all is taken for a greater loss than this. */
  private static final double GREATEST_LOSS = 0.85;

  /** The time from one frame to the next. */
  final double step;

  /** Whether the shortest gaps lie within bunches, and are no frame's time. */
  final boolean bunched;

  private final double[] stamps;
  private final double[] gaps;

  /** The frames lost in each gap. */
  private final long[] lost;

  /** Takes at least two distinct stamps, rising. */
  FrameClock(double[] stamps) {
    this.stamps = stamps;
    gaps = Spacing.steps(stamps);
    double shortStep = shortStep();
    int[] ends = IntStream.range(0, gaps.length).filter(g -> gaps[g] > 1.55 * shortStep).toArray();
    bunched = ends.length >= FEWEST_BUNCHES && areBunches(ends, shortStep);
    double estimate = bunched ? bunchStep(ends) : shortStep;
    for (int round = 0; round < 3 && bunched; round++) {
      estimate = slope(ends[0], ends[ends.length - 1], estimate);
    }
    step = estimate;
    lost = lost(step);
  }

  /** The lower quartile is one frame even if most gaps have lost some; means even out jitter. */
  private double shortStep() {
    double centre = Quantiles.of(Arrays.stream(gaps), 0.25);
    for (int round = 0; round < 8; round++) {
      double around = centre;
      centre =
          Arrays.stream(gaps)
              .filter(gap -> gap > 0.47 * around && gap < 1.53 * around)
              .average()
              .orElse(around);
    }
    return centre;
  }

  /** Whether long gaps end bunches, rather than hold a whole number of short steps. */
  private boolean areBunches(int[] ends, double shortStep) {
    double jitter = jitter(shortStep);
    DoubleStream steps = Arrays.stream(ends).mapToDouble(g -> gaps[g] / shortStep);
    double offBeat = Quantiles.of(steps.map(count -> Math.abs(count - Math.rint(count))), 0.5);
    double loss = 1 - gaps.length * shortStep / (stamps[gaps.length] - stamps[0]);
    double slow = bunchStep(ends);
    double steady =
        IntStream.range(1, ends.length)
            .mapToDouble(
                k -> stamps[ends[k]] - stamps[ends[k - 1]] - (ends[k] - ends[k - 1]) * slow)
            .map(miss -> Math.abs(miss) < slow / 4 ? 1 : 0)
            .average()
            .orElse(0);
    if (offBeat < 1e-6) {
      return loss > LIKELY_LOSS && steady > 0.85;
    }
    if (loss > LIKELY_LOSS) {
      return steady > 0.6 || loss > GREATEST_LOSS || offBeat > 0.18;
    }
    return offBeat > 0.03 + 3 * jitter && steady > 0.6;
  }

  /** The usual departure of a one-frame gap from the step, in steps. */
  private double jitter(double frame) {
    return Quantiles.of(
        Arrays.stream(gaps).map(gap -> Math.abs(gap / frame - 1)).filter(miss -> miss < 0.55), 0.5);
  }

  /** The last stamp of a bunch is the least late, so those set the pace. */
  private double bunchStep(int[] ends) {
    double[] paces = new double[ends[ends.length - 1] - ends[0]];
    for (int k = 1; k < ends.length; k++) {
      double pace = (stamps[ends[k]] - stamps[ends[k - 1]]) / (ends[k] - ends[k - 1]);
      Arrays.fill(paces, ends[k - 1] - ends[0], ends[k] - ends[0], pace);
    }
    double median = Quantiles.of(Arrays.stream(paces), 0.5);
    double spread = Quantiles.of(Arrays.stream(paces).map(pace -> Math.abs(pace - median)), 0.75);
    return Arrays.stream(paces)
        .filter(pace -> Math.abs(pace - median) <= 4 * spread)
        .average()
        .orElse(median);
  }

  /** The step from the end of one bunch to that of another, given the losses between them. */
  private double slope(int first, int last, double frame) {
    double[] due = due(frame);
    return (due[last] - due[first])
        / (last - first + Arrays.stream(lost(frame), first, last).sum());
  }

  /** When each frame was due at the latest, for the stamps after it to be possible. */
  private double[] due(double frame) {
    double[] due = stamps.clone();
    for (int i = gaps.length - 1; i >= 0; i--) {
      double own = isEarly(i, frame) ? stamps[i - 1] + frame : stamps[i];
      double slack = gaps[i] < frame / 2 ? 0 : DRIFT * frame;
      due[i] = Math.min(own, due[i + 1] - frame + slack);
    }
    return due;
  }

  /** Whether one stamp alone is early, among frames that keep time. */
  private boolean isEarly(int i, double frame) {
    return i >= 2
        && i + 1 < gaps.length
        && gaps[i - 1] < 0.7 * frame
        && Math.abs(gaps[i - 1] + gaps[i] - 2 * frame) < frame / 4
        && Math.abs(gaps[i - 2] - frame) < frame / 4
        && Math.abs(gaps[i + 1] - frame) < frame / 4;
  }

  private long[] lost(double frame) {
    double[] due = due(frame);
    double doubt = bunched ? 0.25 : Math.min(0.3, 2 * jitter(frame));
    long[] losses = new long[gaps.length];
    double clock = due[0];
    for (int g = 0; g < gaps.length; g++) {
      double behind = (due[g + 1] - clock) / frame - 1;
      // The last stamp has none after it to catch up, so it needs more to count.
      double least = g + 1 == gaps.length ? 0.8 : 0.5 + doubt;
      boolean jumps = behind >= least && gaps[g] > (bunched ? 1 : 1.1) * frame;
      losses[g] = jumps && !isOpenBunch(g, frame) ? Math.round(behind) : 0;
      double next = clock + (1 + losses[g]) * frame;
      // The clock follows a jump at once, and a slow drift by degrees.
      double follow = losses[g] > 0 ? Double.MAX_VALUE : (bunched ? 1 : 3) * DRIFT * frame;
      clock = next + Math.min(due[g + 1] - next, follow);
    }
    return losses;
  }

  /** Whether the series ends within the bunch after a gap, before that could catch up. */
  private boolean isOpenBunch(int gap, double frame) {
    return bunched && IntStream.range(gap + 1, gaps.length).allMatch(g -> gaps[g] < frame);
  }

  /** The number of frames that were dropped. */
  double dropped() {
    return Arrays.stream(lost).asDoubleStream().sum();
  }

  /** The stamps, with the dropped frames spread evenly over their gaps. */
  double[] filled() {
    Limits.checkCount(stamps.length + dropped(), "at=regular");
    DoubleStream.Builder places = DoubleStream.builder().add(stamps[0]);
    for (int g = 0; g < gaps.length; g++) {
      for (int k = 1; k <= lost[g]; k++) {
        places.add(stamps[g] + gaps[g] * k / (lost[g] + 1));
      }
      places.add(stamps[g + 1]);
    }
    return places.build().toArray();
  }
}
