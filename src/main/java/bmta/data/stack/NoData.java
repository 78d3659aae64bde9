package bmta.data.stack;

/** The values that mean "not measured", which become NaN. They are compared as floats. */
final class NoData {
  /** Writers round the ends of the floats' range in many ways, so all beyond this are one value. */
  private static final float HUGE = 3.39e38f;

  /** The values in the precision in which they were given. */
  final double[] values;

  NoData(double[] values) {
    this.values = values;
  }

  boolean matches(float value) {
    for (double each : values) {
      float code = (float) each;
      if (value == code || (code > HUGE && value > HUGE) || (code < -HUGE && value < -HUGE)) {
        return true;
      }
    }
    return false;
  }

  /** The plane itself if it has none of them, else a copy. */
  float[] blank(float[] plane) {
    float[] blanked = plane;
    for (int p = 0; values.length > 0 && p < plane.length; p++) {
      if (matches(plane[p])) {
        blanked = blanked == plane ? plane.clone() : blanked;
        blanked[p] = Float.NaN;
      }
    }
    return blanked;
  }
}
