package bmta.core.partial;

/** The values of a plane, and their standard deviations. */
public final class Estimate {
  public final float[] values;

  /** Empty if they were not asked for. */
  public final float[] deviations;

  /** Takes the arrays as they are. */
  public Estimate(float[] values, float[] deviations) {
    this.values = values;
    this.deviations = deviations;
  }

  /** Zeros. */
  static Estimate of(int pixels, boolean deviations) {
    return new Estimate(new float[pixels], new float[deviations ? pixels : 0]);
  }

  boolean hasDeviations() {
    return deviations.length == values.length;
  }
}
