package bmta.core.estimate;

/** The errors that an {@link Estimator} expects to make. */
public interface Uncertainty {
  /** One new plane of standard deviations for each of some outputs that share a gap. */
  float[][] deviations(int[] outputs);
}
