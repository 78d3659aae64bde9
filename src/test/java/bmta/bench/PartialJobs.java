package bmta.bench;

import bmta.Bmta;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.model.Progress;
import bmta.model.Sampling;
import bmta.model.Settings;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Jobs on stacks in which clouds hide half of each slice. */
final class PartialJobs {
  /** Clouds are about so many pixels wide, whatever the size of the plane. */
  private static final int CLOUD = 48;

  private PartialJobs() {}

  /** Fits a stack of square slices on two threads, and keeps every filled slice. */
  static Supplier<Object> clouds(int side, int slices) {
    int[] all = IntStream.range(0, slices).toArray();
    Planes stack = Scenes.blobs(side, side, slices, all, 0);
    IntStream.of(all).forEach(t -> hideHalf(stack.get(t), side, new Random(t)));
    return () ->
        Bmta.run(
            2,
            Progress.NONE,
            () -> {
              float[][] filled = new float[slices][];
              Bmta.reconstruct(PlaneView.of(stack), Sampling.of(slices, all), Settings.DEFAULTS)
                  .forEachSlice((plane, j) -> filled[j] = plane);
              return filled;
            });
  }

  /** Hides the pixels where noise, interpolated from a coarse grid, is positive. */
  private static void hideHalf(float[] plane, int side, Random random) {
    int knots = side / CLOUD + 3;
    double[] noise = random.doubles((long) knots * knots, -1, 1).toArray();
    double left = random.nextDouble();
    double top = random.nextDouble();
    for (int p = 0; p < plane.length; p++) {
      int row = p / side;
      double x = left + (double) (p % side) / CLOUD;
      double y = top + (double) row / CLOUD;
      int knot = (int) y * knots + (int) x;
      double above = noise[knot] + x % 1 * (noise[knot + 1] - noise[knot]);
      double below = noise[knot + knots] + x % 1 * (noise[knot + knots + 1] - noise[knot + knots]);
      plane[p] = above + y % 1 * (below - above) > 0 ? Float.NaN : plane[p];
    }
  }
}
