package bmta.core.plane;

import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The pixels that change most among some slices: one in 500, and at least 20. They are what a user
 * looks at, and a mean over the plane hides them.
 */
public final class ActivePixels {
  private static final int ONE_IN = 500;
  private static final int FEWEST = 20;

  private ActivePixels() {}

  /** Their indices, rising. Values that are not finite are passed over. */
  public static int[] of(Planes slices) {
    float[] own = variances(slices);
    // A little smoothing keeps the luckiest pixels of a noisy background out.
    float[] change = Blur.tent(own.clone(), slices.width, slices.height, 1);
    int[] changing = IntStream.range(0, own.length).filter(p -> own[p] > 0).toArray();
    int wanted = Math.max(FEWEST, own.length / ONE_IN);
    if (changing.length <= wanted) {
      return changing;
    }
    float[] sorted = Pixels.pick(change, changing);
    Arrays.sort(sorted);
    float least = sorted[sorted.length - wanted];
    return Arrays.stream(changing).filter(p -> change[p] >= least).toArray();
  }

  /** Each pixel's variance by Welford's running sums, as a share of the largest. */
  private static float[] variances(Planes slices) {
    int[] counts = new int[slices.pixels()];
    float[] means = new float[counts.length];
    double[] squares = new double[counts.length];
    Workers.inOrder(
        slices.count,
        i -> {
          float[] plane = slices.get(i);
          for (int p = 0; p < plane.length; p++) {
            if (Float.isFinite(plane[p])) {
              double step = (double) plane[p] - means[p];
              means[p] += (float) (step / ++counts[p]);
              squares[p] += step * (plane[p] - means[p]);
            }
          }
        });
    Arrays.setAll(squares, p -> squares[p] / Math.max(1, counts[p]));
    double largest = Math.max(Double.MIN_NORMAL, Arrays.stream(squares).max().orElse(0));
    Arrays.setAll(squares, p -> squares[p] / largest);
    return Pixels.plane(new double[][] {squares});
  }
}
