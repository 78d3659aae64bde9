package bmta.data.readings;

/** One usable row: where and when it was read, and a value for each column of values. */
final class Reading {
  /** The parts of {@link #at}. */
  static final int X = 0;

  static final int Y = 1;
  static final int TIME = 2;

  /** The value of a reading that says only "below the floor". */
  static final double UNHEARD = Double.NEGATIVE_INFINITY;

  final double[] at;

  /** NaN where there is none. */
  final double[] values;

  /** Its cells in the columns of {@code by=}; empty if it holds for every group. */
  final String group;

  /** In the sample of an {@link Overview}, the hash code of its cell in each of the groupings. */
  int[] groupings = {};

  Reading(double[] at, double[] values, String group) {
    this.at = at;
    this.values = values;
    this.group = group;
  }

  /** The highest of its values; {@link #UNHEARD} if it heard nothing. */
  double strongest() {
    double strongest = UNHEARD;
    for (double value : values) {
      strongest = value > strongest ? value : strongest;
    }
    return strongest;
  }
}
