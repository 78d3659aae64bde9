package bmta.core.partial;

/** The values of one slice with their standard deviations; zero where none was asked for. */
public final class Estimate {
  public final float[] values;

  /** Null if they were not asked for. */
  public final float[] deviations;

  public Estimate(float[] values, float[] deviations) {
    this.values = values;
    this.deviations = deviations;
  }
}
