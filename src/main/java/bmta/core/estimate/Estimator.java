package bmta.core.estimate;

import bmta.core.plane.Region;

/**
 * A fitted model that gives planes on demand. It is called from several threads. What it gives at a
 * position depends neither on the region nor on which other positions are wanted.
 */
public interface Estimator {
  /** One new patch for each of some positions, all of which have the same {@link Axis#gapAt}. */
  float[][] slices(double[] positions, Region region);

  /** A new plane that predicts one of at least two samples from the others. */
  float[] heldOut(int sample);

  /** Does on all threads the fitting that these positions would otherwise wait for one by one. */
  default void prepare(double[] positions) {}

  /** Adds the settings in effect and the figures of the fit. */
  void describe(Findings findings);
}
