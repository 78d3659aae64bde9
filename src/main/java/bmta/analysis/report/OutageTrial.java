package bmta.analysis.report;

import bmta.core.estimate.Axis;
import bmta.core.linalg.Quantiles;
import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Strata;
import bmta.core.runtime.Workers;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.ReadingMarks;
import bmta.data.stack.SceneFit;
import bmta.model.Basis;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Cross-validation for outages and for extrapolation. One left-out sample between two close ones
 * says nothing of a long gap, so runs of samples as long as the real gaps are hidden, and the stack
 * is fitted again without them.
 */
final class OutageTrial {
  /** In mean spacings. A shorter gap is much like that of one left-out sample. */
  private static final double SHORTEST = 3;

  private static final int MOST_RUNS = 6;

  /** All runs together hide no more than this share of the samples, unless there is only one. */
  private static final double MOST_HIDDEN = 0.25;

  private OutageTrial() {}

  /**
   * The root-mean-square error over linear interpolation's; empty if the gaps are short, if no run
   * of their length can be hidden, or if slices are partly measured.
   *
   * @param checked how many of the hidden slices to predict at most
   */
  static OptionalDouble ratio(HyperstackFit fit, int lane, int checked) {
    Reconstruction result = fit.lane(lane);
    Axis axis = new Axis(result.sampling());
    int[] hidden = hidden(axis);
    int[] rest = without(IntStream.range(0, axis.count()).toArray(), hidden);
    boolean rowsFit =
        fit.settings.basis() != Basis.CUSTOM
            || Arrays.equals(result.sampling().outputs(), result.sampling().coordinates());
    if (hidden.length == 0
        || rest.length < 2
        || !rowsFit
        || ReadingMarks.partlyMeasured(result).length > 0) {
      return OptionalDouble.empty();
    }
    Reconstruction again =
        refit(fit, lane, Arrays.stream(hidden).map(i -> axis.slices[i]).toArray());
    Planes samples = fit.lanes.slices(lane).select(axis.slices);
    double[] kept = Arrays.stream(rest).mapToDouble(i -> axis.samples[i]).toArray();
    double own = 0;
    double linear = 0;
    for (int k : Strata.scattered(hidden.length, checked)) {
      Workers.checkpoint();
      int sample = hidden[k];
      int gap = Axis.gapAt(kept, axis.samples[sample]);
      double later = axis.fraction(axis.samples[sample], rest[gap], rest[gap + 1]);
      float[][] ends = {samples.get(rest[gap]), samples.get(rest[gap + 1])};
      own += Pixels.meanSquaredError(again.slice(axis.slices[sample]), samples.get(sample));
      linear += Pixels.meanSquaredError(Mixer.mix(ends, 1 - later, later), samples.get(sample));
    }
    return OptionalDouble.of(Math.sqrt(own / linear));
  }

  private static int[] without(int[] indices, int[] unwanted) {
    BitSet set = new BitSet();
    Arrays.stream(unwanted).forEach(set::set);
    return Arrays.stream(indices).filter(index -> !set.get(index)).toArray();
  }

  /** The same slices are hidden in the other channels, which would otherwise show their motion. */
  private static Reconstruction refit(HyperstackFit fit, int lane, int[] slices) {
    int[] measured = fit.measuredLanes();
    return Workers.quietly(
        () ->
            SceneFit.lane(
                fit.lanes,
                lane,
                other -> {
                  Sampling sampling = fit.lane(other).sampling();
                  int[] rest = without(sampling.sampled(), slices);
                  return rest.length > 0 && Arrays.binarySearch(measured, other) >= 0
                      ? Optional.of(Sampling.of(sampling.coordinates(), rest))
                      : Optional.empty();
                },
                fit.settings,
                fit.sites,
                UnaryOperator.identity()));
  }

  /** The samples to hide, rising, so that they lie as the typical filled slice does. */
  static int[] hidden(Axis axis) {
    double[] filled = axis.positions(axis.unmeasured());
    if (axis.count() < 2) {
      return new int[0];
    }
    double end = axis.samples[axis.count() - 1];
    if (2 * Arrays.stream(filled).filter(axis::isOutside).count() > filled.length) {
      double before = -Arrays.stream(filled).min().orElse(0);
      double after = Arrays.stream(filled).max().orElse(0) - end;
      double reach = Math.min(Math.max(before, after), end / 2) - 1e-6;
      return IntStream.range(0, axis.count())
          .filter(i -> (after >= before ? end - axis.samples[i] : axis.samples[i]) < reach)
          .toArray();
    }
    double length =
        Quantiles.of(
            Arrays.stream(filled)
                .filter(position -> !axis.isOutside(position))
                .mapToInt(axis::gapAt)
                .mapToDouble(gap -> axis.samples[gap + 1] - axis.samples[gap]),
            0.5);
    return length > SHORTEST ? runs(axis.samples, length) : new int[0];
  }

  /**
   * Some runs that each leave a gap of about a length, away from the real gaps and from each other.
   */
  private static int[] runs(double[] positions, double length) {
    List<int[]> runs = new ArrayList<>();
    int start = 0;
    for (int i = 1; i < positions.length; i++) {
      if (positions[i] - positions[i - 1] > length / 2) {
        start = i;
      } else if (positions[i] - positions[start] > length * (1 - 1e-6)) {
        runs.add(IntStream.range(start + 1, i).toArray());
        i += (i - start) / 2;
        start = i;
      }
    }
    int count =
        runs.isEmpty()
            ? 0
            : (int)
                Math.max(
                    1, Math.min(MOST_RUNS, MOST_HIDDEN * positions.length / runs.get(0).length));
    return Arrays.stream(Strata.spread(runs.size(), count))
        .flatMap(k -> Arrays.stream(runs.get(k)))
        .toArray();
  }
}
