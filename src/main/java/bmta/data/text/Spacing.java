package bmta.data.text;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** What the steps between successive places show. */
public final class Spacing {
  private Spacing() {}

  /** Each place less the one before it. */
  public static double[] steps(double[] places) {
    double[] steps = new double[Math.max(0, places.length - 1)];
    Arrays.setAll(steps, k -> places[k + 1] - places[k]);
    return steps;
  }

  /** The longest step over the shortest. */
  static double unevenness(double[] places) {
    DoubleSummaryStatistics steps = Arrays.stream(steps(places)).map(Math::abs).summaryStatistics();
    return steps.getMax() / steps.getMin();
  }

  /** Whether the steps are finite, and all rise or all fall. */
  static boolean isMonotonic(double[] places) {
    double[] steps = steps(places);
    return Arrays.stream(steps)
        .allMatch(step -> step * Math.signum(steps[0]) > 0 && Double.isFinite(step));
  }

  /** Whether the places count up from 0 or 1. */
  static boolean isIndex(double[] places) {
    return places.length > 1
        && (places[0] == 0 || places[0] == 1)
        && Arrays.stream(steps(places)).allMatch(step -> step == 1);
  }
}
