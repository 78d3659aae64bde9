package bmta.bench;

import bmta.core.plane.Blur;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Region;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Stacks for the benchmark. Only sampled slices are made; the others share one NaN plane. */
final class Scenes {
  private static final int BLOBS = 24;

  /** The slices after which travelling blobs turn back. */
  private static final int TURN = 200;

  private Scenes() {}

  /** Noisy blobs that brighten and fade at their own rates, and travel if they have a speed. */
  static Planes blobs(int width, int height, int slices, int[] sampled, double speed) {
    float[] blank = Pixels.blank(width * height);
    float[][] planes = new float[slices][];
    Arrays.fill(planes, blank);
    Arrays.stream(sampled).parallel().forEach(t -> planes[t] = plane(width, height, t, speed));
    return Planes.of(width, height, planes);
  }

  /** A fine texture that slides as a whole, so that motion must be followed at full resolution. */
  static Planes drift(int side, int slices, int[] sampled) {
    int canvas = side + slices;
    SplittableRandom noise = new SplittableRandom(0);
    float[] texture =
        Pixels.plane(new double[][] {noise.doubles((long) canvas * canvas, 0, 500).toArray()});
    Blur.tent(texture, canvas, canvas, 2);
    float[][] planes = new float[slices][];
    Arrays.fill(planes, Pixels.blank(side * side));
    for (int t : sampled) {
      planes[t] =
          Region.whole(canvas, canvas)
              .between(2 * t / 3, t / 3, 2 * t / 3 + side, t / 3 + side)
              .cut(texture);
      for (int p = 0; p < side * side; p++) {
        planes[t][p] += (float) (4 * noise.nextDouble());
      }
    }
    return Planes.of(side, side, planes);
  }

  /** Noisy hourly maps with a daily cycle, whose strength and phase vary over the plane. */
  static Planes days(int side, int slices) {
    SplittableRandom noise = new SplittableRandom(0);
    float[][] planes = new float[slices][side * side];
    for (int t = 0; t < slices; t++) {
      for (int p = 0; p < side * side; p++) {
        double phase = 2 * Math.PI * t / 24 + 0.1 * (p % side);
        planes[t][p] =
            (float) (5.0 * p / (side * side) * Math.exp(Math.sin(phase)) + 2 * noise.nextDouble());
      }
    }
    return Planes.of(side, side, planes);
  }

  private static float[] plane(int width, int height, int time, double speed) {
    SplittableRandom noise = new SplittableRandom(time);
    float[] plane = new float[width * height];
    for (int p = 0; p < plane.length; p++) {
      plane[p] = (float) (100 + 4 * noise.nextDouble());
    }
    // They go to and fro, so that a long stack does not lose them.
    int way = TURN - Math.abs(time % (2 * TURN) - TURN);
    Random random = new Random(1);
    for (int blob = 0; blob < BLOBS; blob++) {
      double size = Math.min(width, height) * (0.015 + 0.03 * random.nextDouble());
      double[] across =
          bell(width, width * random.nextDouble() + speed * way * random.nextGaussian(), size);
      double[] down =
          bell(height, height * random.nextDouble() + speed * way * random.nextGaussian(), size);
      double level =
          100 + (speed == 0 ? 80 : 10) * Math.sin(0.08 * random.nextDouble() * time + blob);
      for (int p = 0; p < plane.length; p++) {
        plane[p] += (float) (level * across[p % width] * down[p / width]);
      }
    }
    return plane;
  }

  private static double[] bell(int length, double centre, double size) {
    return IntStream.range(0, length)
        .mapToDouble(x -> Math.exp(-Math.pow((x - centre) / size, 2) / 2))
        .toArray();
  }
}
