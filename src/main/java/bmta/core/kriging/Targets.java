package bmta.core.kriging;

import bmta.core.estimate.Axis;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Positions in one gap of a window, with each model's weights there, which classes share. */
final class Targets {
  /**
   * Beyond the samples a course is followed for this many spacings, or their span, and then levels
   * off.
   */
  private static final double REACH = 8;

  final double[] positions;

  /** A sample of the window to do without, or -1. */
  final int skipped;

  private final int samples;
  private final int[] kept;
  private final double[] known;
  private final double reach;
  private final Map<Model, double[][]> weights = new HashMap<>();

  Targets(Gram window, double[] positions, int skipped, boolean levelOff) {
    this.positions = positions;
    this.skipped = skipped;
    samples = window.positions.length;
    kept = window.without(skipped);
    known = window.positionsWithout(skipped);
    reach =
        levelOff
            ? Math.min(REACH / (kept.length - 1), 1) * (known[kept.length - 1] - known[0])
            : Double.POSITIVE_INFINITY;
  }

  /** A model's weight for each sample, one row a position. */
  double[][] weights(Model model) {
    return weights.computeIfAbsent(
        model,
        unused -> {
          if (kept.length == 1) {
            return IntStream.range(0, positions.length)
                .mapToObj(this::line)
                .toArray(double[][]::new);
          }
          return Arrays.stream(positions)
              .map(
                  position ->
                      Math.max(
                          known[0] - reach, Math.min(known[kept.length - 1] + reach, position)))
              .mapToObj(model.predictor(skipped)::weights)
              .toArray(double[][]::new);
        });
  }

  boolean isBeyond(int target) {
    return positions[target] < known[0] || positions[target] > known[kept.length - 1];
  }

  /** The sample before a position; beyond the samples, the first of the nearest two. */
  int before(int target) {
    return kept[Axis.gapAt(known, positions[target])];
  }

  /** The sample after it. */
  int after(int target) {
    return kept[Math.min(kept.length - 1, Axis.gapAt(known, positions[target]) + 1)];
  }

  /** The place among the samples: the middle of the gap, or the end beyond which it lies. */
  double place(int target) {
    if (isBeyond(target)) {
      return positions[target] < known[0] ? 0 : samples - 1;
    }
    return (before(target) + after(target)) / 2.0;
  }

  /** The weights of linear interpolation, which holds the end values beyond the samples. */
  double[] line(int target) {
    int gap = Axis.gapAt(known, positions[target]);
    double later =
        kept.length == 1
            ? 0
            : Math.max(
                0, Math.min(1, (positions[target] - known[gap]) / (known[gap + 1] - known[gap])));
    double[] line = new double[samples];
    line[before(target)] = 1 - later;
    line[after(target)] += later;
    return line;
  }
}
