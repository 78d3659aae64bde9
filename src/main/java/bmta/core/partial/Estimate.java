package bmta.core.partial;

import bmta.core.plane.Pixels;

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

  /** The same at some pixels only. */
  Estimate pick(int[] pixels) {
    return new Estimate(
        Pixels.pick(values, pixels),
        hasDeviations() ? Pixels.pick(deviations, pixels) : deviations);
  }

  boolean hasDeviations() {
    return deviations.length == values.length;
  }
}
