package bmta.core.partial;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** How one candidate did on some hold-outs. */
final class Trial {
  final Candidate candidate;
  final List<HoldOut> holdOuts;

  /** By hold-out, the prediction less the reading; NaN where the candidate has none. */
  final double[] errors;

  final double[] deviations;

  /**
   * Takes a prediction and its standard deviation for each hold-out.
   *
   * @param optimism what the errors are multiplied by. With p numbers fitted to n readings, among
   *     them the hold-outs, new squared errors are about 1 + p / n times as large.
   */
  Trial(Candidate candidate, List<HoldOut> holdOuts, List<double[]> predictions, double optimism) {
    this.candidate = candidate;
    this.holdOuts = holdOuts;
    errors = new double[holdOuts.size()];
    Arrays.setAll(errors, i -> optimism * holdOuts.get(i).error(predictions.get(i)[0]));
    deviations = predictions.stream().mapToDouble(prediction -> prediction[1]).toArray();
  }

  boolean covers(int holdOut) {
    return !Double.isNaN(errors[holdOut]);
  }

  /** The weighted mean of a figure over the hold-outs that it covers; 0 if there are none. */
  double mean(IntToDoubleFunction figure) {
    double sum = 0;
    double total = Double.MIN_NORMAL;
    for (int i = 0; i < errors.length; i++) {
      if (covers(i)) {
        sum += holdOuts.get(i).weight * figure.applyAsDouble(i);
        total += holdOuts.get(i).weight;
      }
    }
    return sum / total;
  }

  double meanSquaredError() {
    return mean(i -> errors[i] * errors[i]);
  }
}
