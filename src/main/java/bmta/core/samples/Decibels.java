package bmta.core.samples;

import bmta.core.estimate.Axis;
import bmta.core.plane.Planes;
import bmta.core.plane.Region;
import bmta.core.runtime.Workers;
import bmta.model.BmtaException;
import java.util.BitSet;

/**
 * Fits powers on a logarithmic scale. A zero counts as the smallest power in the stack, and a pixel
 * that is zero in every sample stays zero.
 */
final class Decibels {
  private static final double PER_LOG = 10 / Math.log(10);

  private final BitSet powered = new BitSet();

  /** The pixels that are not known to be always zero. */
  private final BitSet lit = new BitSet();

  private float floor = Float.MAX_VALUE;

  Decibels(Planes samples, Axis axis, BitSet neverMeasured) {
    Workers.stage(
        "Reading",
        samples.count,
        false,
        i -> {
          float[] plane = samples.get(i);
          for (int p = 0; p < plane.length; p++) {
            if (plane[p] < 0 && Float.isFinite(plane[p])) {
              throw new BmtaException(
                  "domain=log needs powers of zero or more, but slice "
                      + (axis.slices[i] + 1)
                      + " holds "
                      + plane[p]
                      + ". A map in dBm is logarithmic already: use domain=linear.");
            }
            if (plane[p] > 0 && Float.isFinite(plane[p])) {
              powered.set(p);
              floor = Math.min(floor, plane[p]);
            }
          }
        });
    if (!powered.isEmpty()) {
      lit.or(powered);
      lit.or(neverMeasured);
    }
  }

  /** A new plane in decibels above the floor, with NaN where there never is any power. */
  float[] forward(float[] watts) {
    float[] decibels = new float[watts.length];
    for (int p = 0; p < watts.length; p++) {
      boolean usable = Float.isFinite(watts[p]) && (powered.get(p) || powered.isEmpty());
      decibels[p] = usable ? of(watts[p]) : Float.NaN;
    }
    return decibels;
  }

  /** One power in decibels above the floor. */
  float of(float watts) {
    return (float) (PER_LOG * Math.log(Math.max(1, (double) watts / floor)));
  }

  /** Back to watts, in place. */
  float[] back(float[] plane, Region region) {
    for (int p = 0; p < plane.length; p++) {
      plane[p] =
          lit.get(region.inPlane(p))
              ? (float) Math.min(Float.MAX_VALUE, floor * Math.exp(plane[p] / PER_LOG))
              : 0;
    }
    return plane;
  }

  /** Turns standard deviations in decibels into watts, to first order, in place. */
  static void deviations(float[] deviations, float[] watts) {
    for (int p = 0; p < watts.length; p++) {
      deviations[p] = (float) Math.min(Float.MAX_VALUE, deviations[p] / PER_LOG * watts[p]);
    }
  }
}
