package bmta.data.readings;

import bmta.core.runtime.Messages;
import bmta.data.text.Spacing;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Equal bins along x, y or time. */
final class Bins {
  /** In steps: a value that rounding left just below an edge belongs above it. */
  private static final double SLACK = 1e-6;

  /** How far from a lattice, in steps, a value that was written with few digits may lie. */
  private static final double OFF_LATTICE = 0.02;

  /** The lower edge of the first. */
  final double start;

  final double step;

  /** Not an int, since it may be absurd. */
  final double count;

  private Bins(double start, double step, double count) {
    this.start = start;
    this.step = step;
    this.count = count;
  }

  /** From the start of a range, as few as cover it. */
  static Bins covering(double step, double[] range) {
    return new Bins(range[0], step, Math.max(1, Math.ceil((range[1] - range[0]) / step - SLACK)));
  }

  /** With edges on whole multiples of the step. */
  static Bins whole(double step, double[] range) {
    return reaching(Math.floor(range[0] / step + SLACK) * step, step, range[1]);
  }

  /** With the lowest value in the middle of the first. */
  static Bins centred(double step, double[] range) {
    return reaching(range[0] - step / 2, step, range[1]);
  }

  private static Bins reaching(double start, double step, double highest) {
    return new Bins(start, step, new Bins(start, step, 0).position(highest) + 1);
  }

  private double position(double value) {
    // Seconds since 1970 have few digits to spare.
    return Math.floor((value - start + 2 * Math.ulp(value)) / step + SLACK);
  }

  int indexOf(double value) {
    return (int) Math.max(0, Math.min(count - 1, position(value)));
  }

  /** The step of the lattice on which rising values lie, if they take half its places or more. */
  static OptionalDouble lattice(double[] sorted) {
    double[] values =
        IntStream.range(0, sorted.length)
            .filter(k -> k == 0 || Double.compare(sorted[k], sorted[k - 1]) != 0)
            .mapToDouble(k -> sorted[k])
            .toArray();
    double span = values[values.length - 1] - values[0];
    double least = Arrays.stream(Spacing.steps(values)).min().orElse(0);
    double places = Math.rint(span / least);
    if (!(places < 2 * values.length)) {
      return OptionalDouble.empty();
    }
    double step = Double.parseDouble(Messages.rounded(span / places, 10));
    return isLattice(values, step) ? OptionalDouble.of(step) : OptionalDouble.empty();
  }

  /** Whether rising values lie whole steps apart. */
  static boolean isLattice(double[] sorted, double step) {
    return Arrays.stream(sorted)
        .map(value -> (value - sorted[0]) / step)
        .allMatch(steps -> Math.abs(steps - Math.rint(steps)) < OFF_LATTICE);
  }

  /** The least of 1, 2, 5, 10 and so on, at any scale, that is not below a size. */
  static double round(double size) {
    double decade = Math.pow(10, Math.floor(Math.log10(size)));
    int leading =
        IntStream.of(1, 2, 5).filter(digit -> digit * decade >= size).findFirst().orElse(10);
    return Double.parseDouble(Messages.rounded(leading * decade, 1));
  }
}
