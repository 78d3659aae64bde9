package bmta.core.estimate;

import bmta.core.plane.Region;

/** The errors that an {@link Estimator} expects to make. */
public interface Uncertainty {
  /** One new patch of standard deviations for each of some positions that share a gap. */
  float[][] deviations(double[] positions, Region region);
}
