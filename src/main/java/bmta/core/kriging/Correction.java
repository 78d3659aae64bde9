package bmta.core.kriging;

import bmta.core.plane.Region;

/**
 * A change to kriging's estimate, made at one level of the pyramid before finer bands are added.
 */
public interface Correction {
  /**
   * Changes patches in place.
   *
   * @param patches one for each position
   * @param region where they lie on the correction's level
   */
  void apply(float[][] patches, Region region);
}
