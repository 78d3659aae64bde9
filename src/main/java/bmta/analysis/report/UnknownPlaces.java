package bmta.analysis.report;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Strata;
import bmta.core.runtime.Workers;
import bmta.model.Reconstruction;
import bmta.model.Settings;
import java.util.BitSet;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;

/**
 * The places that have an estimate, but of which the readings say next to nothing. Such a place was
 * never measured, and its estimate is hardly surer than the mean of all readings would be.
 */
public final class UnknownPlaces {
  /** No place is unknown. */
  public static final UnknownPlaces NONE = new UnknownPlaces();

  /**
   * An estimate is unknown if its variance is at least this share of the readings' variance. Far
   * from all readings the share tends to 1, but a fitted covariance can fall a quarter short of
   * that.
   */
  private static final double UNEXPLAINED = 2 / 3.0;

  /** A place is unknown if it is so in each of so many evenly spread slices. */
  private static final int JUDGED_SLICES = 3;

  private final BitSet pixels = new BitSet();

  private UnknownPlaces() {}

  /**
   * Reads the measured slices until every place has had a reading. Only if some have none does it
   * ask for deviations.
   *
   * @param readings the measured slices, with NaN where nothing was measured
   * @param estimates the slices of the result
   * @param deviations their standard deviations
   */
  public UnknownPlaces(Planes readings, Planes estimates, IntFunction<float[]> deviations) {
    pixels.set(0, readings.pixels());
    long count = 0;
    double mean = 0;
    double squares = 0;
    for (int slice = 0; slice < readings.count && !pixels.isEmpty(); slice++) {
      Workers.checkpoint();
      float[] plane = readings.get(slice);
      for (int p = 0; p < plane.length; p++) {
        if (!Float.isNaN(plane[p])) {
          pixels.clear(p);
        }
        if (Float.isFinite(plane[p])) {
          double offset = plane[p] - mean;
          mean += offset / ++count;
          squares += offset * (plane[p] - mean);
        }
      }
      if (slice == 0 && !pixels.isEmpty()) {
        keepWhere(estimates.get(0), value -> !Double.isNaN(value));
      }
    }
    // Readings that are all alike give nothing to compare with.
    double limit = squares > 0 ? Math.sqrt(UNEXPLAINED * squares / count) : Double.NaN;
    for (int slice : Strata.spread(estimates.count, JUDGED_SLICES)) {
      if (!pixels.isEmpty()) {
        keepWhere(deviations.apply(slice), deviation -> deviation >= limit);
      }
    }
  }

  /** Those of one lane of a fit. With a reach there are none: the user has said what is known. */
  public static UnknownPlaces of(Planes slices, Reconstruction result, Settings settings) {
    return settings.reach().isPresent()
        ? NONE
        : new UnknownPlaces(
            slices.select(result.sampling().sampled()),
            slices.with(result.sampling().outputCount(), result::slice),
            result::deviation);
  }

  private void keepWhere(float[] plane, DoublePredicate test) {
    for (int p = pixels.nextSetBit(0); p >= 0; p = pixels.nextSetBit(p + 1)) {
      pixels.set(p, test.test(plane[p]));
    }
  }

  /** Whether a pixel is one of them. */
  public boolean has(int pixel) {
    return pixels.get(pixel);
  }

  /** A plane with NaN at the unknown places. */
  public float[] hide(float[] plane) {
    return pixels.isEmpty() ? plane : Pixels.hidden(plane, pixels);
  }
}
