package bmta.data.readings;

/** The count, mean and scatter of some numbers, by Welford's method. */
class Moments {
  long count;
  double sum;

  /** The sum of the squared deviations from the mean. */
  double scatter;

  final void add(double value) {
    double before = count == 0 ? value : mean();
    sum += value;
    count++;
    scatter += (value - before) * (value - mean());
  }

  final double mean() {
    return sum / count;
  }

  /** That of a sample, with n - 1 degrees of freedom; NaN for fewer than two numbers. */
  final double variance() {
    return count > 1 ? Math.max(0, scatter) / (count - 1) : Double.NaN;
  }
}
