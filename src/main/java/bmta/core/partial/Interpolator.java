package bmta.core.partial;

import bmta.core.plane.Planes;

/** The method for whole slices, as this package needs it. */
public interface Interpolator {
  /**
   * Fits whole slices.
   *
   * @param planes one for each position; only those that are {@code whole} are read
   */
  Fit fit(Planes planes, double[] positions, int[] whole);

  /** Predicts from whole slices. */
  interface Fit {
    /** The slice at a position, finite everywhere, with its deviations. */
    Estimate at(double position);

    /** One of the whole slices, counted among those alone, from the others. */
    float[] heldOut(int index);
  }
}
