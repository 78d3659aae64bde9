package bmta.analysis.report;

import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import java.util.BitSet;
import java.util.function.Supplier;

/**
 * The places that have an estimate, but of which the readings say next to nothing. Such a place was
 * never measured, and its estimate is hardly surer than the mean of all readings would be.
 */
public final class UnknownPlaces {
  /** An estimate is unknown if its variance is at least this share of the readings' variance. */
  private static final double UNEXPLAINED = 0.8;

  private final BitSet unvisited = new BitSet();
  private final double limit;

  /**
   * Reads measured slices, until every place has been seen to have a reading.
   *
   * @param readings the measured slices, with NaN where nothing was measured
   * @param estimates any slice of the result
   */
  public UnknownPlaces(Planes readings, float[] estimates) {
    for (int p = 0; p < estimates.length; p++) {
      unvisited.set(p, !Float.isNaN(estimates[p]));
    }
    long count = 0;
    double mean = 0;
    double squares = 0;
    for (int slice = 0; slice < readings.count && !unvisited.isEmpty(); slice++) {
      Workers.checkpoint();
      float[] plane = readings.get(slice);
      for (int p = 0; p < plane.length; p++) {
        if (Float.isFinite(plane[p])) {
          unvisited.clear(p);
          double offset = plane[p] - mean;
          mean += offset / ++count;
          squares += offset * (plane[p] - mean);
        }
      }
    }
    // Readings that are all alike give nothing to compare with.
    limit = squares > 0 ? Math.sqrt(UNEXPLAINED * squares / count) : Double.POSITIVE_INFINITY;
  }

  /** A plane with NaN at the unknown places. The deviations are fetched only if they matter. */
  public float[] hide(float[] plane, Supplier<float[]> deviations) {
    if (unvisited.isEmpty()) {
      return plane;
    }
    float[] sizes = deviations.get();
    float[] known = plane.clone();
    unvisited.stream().filter(p -> sizes[p] >= limit).forEach(p -> known[p] = Float.NaN);
    return known;
  }
}
