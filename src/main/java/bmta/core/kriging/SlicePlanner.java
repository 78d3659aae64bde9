package bmta.core.kriging;

import bmta.core.estimate.Axis;
import bmta.core.runtime.Workers;
import bmta.model.Suggestion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Chooses the slices to measure next.
 *
 * <p>The fit says how much error each gap holds. New samples in a gap are placed so that they cut
 * it evenly, and each next one goes to the gap where it removes most. How the error of a piece
 * falls with its length is read off the fit too: steeply for a smooth series, not at all for noise.
 */
public final class SlicePlanner {
  /** Beyond the samples, the outermost new one leaves this share of a piece to extrapolate. */
  private static final double OPEN_END = 0.1;

  private SlicePlanner() {}

  /** Up to {@code count} unmeasured outputs, best first. */
  public static List<Suggestion> suggest(Kriging kriging, int count) {
    Axis axis = kriging.axis;
    kriging.prepare(axis.positions(axis.unmeasured()));
    List<Stretch> stretches = new ArrayList<>();
    for (int[] outputs : axis.batches(axis.unmeasured(), Integer.MAX_VALUE)) {
      Workers.checkpoint();
      // The first and the last gap also serve the outputs beyond the samples.
      for (int side = -1; side <= 1; side++) {
        int wanted = side;
        int[] own =
            Arrays.stream(outputs)
                .filter(
                    j ->
                        (axis.isOutside(axis.targets[j]) ? Math.signum(axis.targets[j]) : 0)
                            == wanted)
                .toArray();
        if (own.length > 0) {
          stretches.add(new Stretch(kriging, own, side));
        }
      }
    }
    double total = stretches.stream().mapToDouble(stretch -> stretch.error).sum();
    List<Stretch> order = new ArrayList<>();
    List<Double> gains = new ArrayList<>();
    for (int k = 0; k < Math.min(count, axis.unmeasured().length); k++) {
      Workers.checkpoint();
      Stretch best =
          Collections.max(
              stretches,
              Comparator.<Stretch>comparingDouble(stretch -> stretch.gain)
                  .thenComparingDouble(stretch -> stretch.outputs.length / (stretch.taken + 1.0)));
      order.add(best);
      gains.add(total > 0 ? best.gain / total : 0);
      best.take();
    }
    return IntStream.range(0, order.size())
        .mapToObj(k -> new Suggestion(order.get(k).nextChosen(), gains.get(k)))
        .collect(Collectors.toList());
  }

  /** The unmeasured outputs in one gap, or beyond one end. */
  private static final class Stretch {
    final int[] outputs;
    final double error;
    int taken;
    double gain;
    private final double[] positions;
    private final double from;
    private final double to;
    private final boolean open;
    private final double power;
    private int handedOut;

    /** The side is -1 before the first sample, 1 after the last and 0 between. */
    Stretch(Kriging kriging, int[] rising, int side) {
      Axis axis = kriging.axis;
      double[] places = axis.positions(rising);
      error = Arrays.stream(kriging.variances(places)).sum();
      open = side != 0;
      int gap = axis.gapAt(places[0]);
      int last = rising.length - 1;
      // Before the first sample the axis is mirrored, so that an open stretch always ends upwards.
      outputs =
          side < 0 ? IntStream.rangeClosed(0, last).map(k -> rising[last - k]).toArray() : rising;
      positions =
          Arrays.stream(axis.positions(outputs))
              .map(position -> side < 0 ? -position : position)
              .toArray();
      from = side < 0 ? 0 : axis.samples[side > 0 ? axis.count() - 1 : gap];
      to = open ? positions[last] : axis.samples[gap + 1];
      double sign = side < 0 ? -1 : 1;
      double far = open ? to - from : (to - from) / 2;
      double[] probes =
          kriging.variances(new double[] {sign * (from + far / 4), sign * (from + far)});
      double growth = Math.log(open ? 4 : 16 / 7.0);
      power =
          probes[0] > 0 ? Math.max(0, Math.min(3, Math.log(probes[1] / probes[0]) / growth)) : 1;
      gain = error - remaining(1);
    }

    void take() {
      taken++;
      gain =
          taken == outputs.length
              ? Double.NEGATIVE_INFINITY
              : remaining(taken) - remaining(taken + 1);
    }

    /** The error left after so many new samples. */
    private double remaining(int count) {
      // Extrapolation errs as much as interpolation across some three times the distance.
      double shrink = open ? 1 / (3.0 * count) : 1.0 / (count + 1);
      return error * Math.pow(shrink, power) * (outputs.length - count) / outputs.length;
    }

    /** The next of the outputs that cut the stretch evenly. */
    int nextChosen() {
      int index = -1;
      for (int k = 0; k <= handedOut; k++) {
        double ideal = from + (to - from) * (k + 1) / (taken + (open ? OPEN_END : 1));
        index++;
        while (index < outputs.length - taken + k
            && Math.abs(positions[index + 1] - ideal) < Math.abs(positions[index] - ideal)) {
          index++;
        }
      }
      handedOut++;
      return outputs[index];
    }
  }
}
