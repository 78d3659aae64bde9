package bmta.core.partial;

import java.util.Arrays;
import java.util.List;

/** A predictor, and how it did on some probes. */
final class Trial {
  /** No pixel counts as surer than this share of the usual variance. */
  private static final double SUREST = 1e-4;

  final LocalKriging kriging;
  private final double[][] outcomes;
  private final double usualVariance;

  Trial(LocalKriging kriging, List<Probe> probes, boolean together) {
    this.kriging = kriging;
    outcomes = kriging.test(probes, together);
    usualVariance = meanSquare(1);
  }

  private double meanSquare(int column) {
    return Arrays.stream(outcomes)
        .mapToDouble(outcome -> outcome[column] * outcome[column])
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }

  int count() {
    return outcomes.length;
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
    return meanSquare(0);
  }

  /** A predicted variance as a multiple of the usual one. */
  double relativeVariance(double deviation) {
    return usualVariance > 0 ? SUREST + deviation * deviation / usualVariance : 1;
  }
}
