package bmta.core.partial;

import java.util.List;
import java.util.stream.IntStream;

/** A predictor, and how it did on some probes. */
final class Trial {
  /** No pixel counts as surer than this share of the usual variance. */
  private static final double SUREST = 1e-4;

  final LocalKriging kriging;
  final List<Probe> probes;
  private final double[][] outcomes;
  private final double usualVariance;

  Trial(LocalKriging kriging, List<Probe> probes, boolean together) {
    this.kriging = kriging;
    outcomes = kriging.test(probes, together);
    this.probes = probes;
    usualVariance = meanSquare(1, covered());
  }

  private int[] covered() {
    return IntStream.range(0, outcomes.length).filter(this::covers).toArray();
  }

  private double meanSquare(int column, int[] some) {
    double sum = 0;
    double total = 0;
    for (int i : some) {
      sum += probes.get(i).weight * outcomes[i][column] * outcomes[i][column];
      total += probes.get(i).weight;
    }
    return total > 0 ? sum / total : 0;
  }

  /** Whether the predictor had anything to say about a probe. */
  boolean covers(int probe) {
    return Double.isFinite(outcomes[probe][0] + outcomes[probe][1]);
  }

  double error(int probe) {
    return outcomes[probe][0];
  }

  double deviation(int probe) {
    return outcomes[probe][1];
  }

  double meanSquaredError() {
    return meanSquare(0, covered());
  }

  double meanSquaredError(int[] some) {
    return meanSquare(0, some);
  }

  /** A predicted variance as a multiple of the usual one. */
  double relativeVariance(double deviation) {
    return usualVariance > 0 ? SUREST + deviation * deviation / usualVariance : 1;
  }
}
