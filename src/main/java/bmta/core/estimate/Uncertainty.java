package bmta.core.estimate;

import bmta.core.plane.Region;

/** The errors that an {@link Estimator} expects to make. */
public interface Uncertainty {
  /** The standard deviations to each side of a value that make its 95% band. */
  double BAND = 1.96;

  /** One new patch of standard deviations for each of some positions that share a gap. */
  float[][] deviations(double[] positions, Region region);
}
