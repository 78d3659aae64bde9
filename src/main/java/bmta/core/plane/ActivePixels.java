package bmta.core.plane;

import bmta.core.runtime.Workers;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * The pixels that change most among some slices: one in 500, and at least 20. They are what a user
 * looks at, and a mean over the plane hides them.
 */
public final class ActivePixels {
  private static final int ONE_IN = 500;
  private static final int FEWEST = 20;

  /** Of a longer series, so many are looked at. */
  private static final int MOST_SLICES = 1000;

  private ActivePixels() {}

  /** Their indices, rising. Values that are not finite are passed over. */
  public static int[] of(Planes slices) {
    float[] own = variances(slices);
    // A little smoothing keeps the luckiest pixels of a noisy background out.
    float[] change = Blur.tent(own.clone(), slices.width, slices.height, 1);
    int wanted = Math.max(FEWEST, own.length / ONE_IN);
    Queue<Float> largest = new PriorityQueue<>();
    float least = 0;
    for (int p = 0; p < own.length; p++) {
      if (own[p] > 0 && change[p] >= least) {
        largest.add(change[p]);
        least = largest.size() < wanted ? 0 : largest.remove();
      }
    }
    // Rounding must not choose among equals.
    float cut = least * (1 - 1e-5f);
    return IntStream.range(0, own.length).filter(p -> own[p] > 0 && change[p] >= cut).toArray();
  }

  /** Each pixel's variance by Welford's running sums, as a share of the largest. */
  private static float[] variances(Planes slices) {
    int[] counts = new int[slices.pixels()];
    float[] means = new float[counts.length];
    double[] squares = new double[counts.length];
    for (int slice : Strata.spread(slices.count, MOST_SLICES)) {
      Workers.checkpoint();
      accumulate(slices.get(slice), counts, means, squares);
    }
    double largest = Double.MIN_NORMAL;
    for (int p = 0; p < squares.length; p++) {
      squares[p] /= Math.max(1, counts[p]);
      largest = Math.max(largest, squares[p]);
    }
    float[] shares = new float[squares.length];
    for (int p = 0; p < shares.length; p++) {
      shares[p] = (float) (squares[p] / largest);
    }
    return shares;
  }

  private static void accumulate(float[] plane, int[] counts, float[] means, double[] squares) {
    for (int p = 0; p < plane.length; p++) {
      if (Float.isFinite(plane[p])) {
        double step = (double) plane[p] - means[p];
        means[p] += (float) (step / ++counts[p]);
        squares[p] += step * (plane[p] - means[p]);
      }
    }
  }
}
