package bmta.core.partial;

import bmta.core.linalg.Matrices;
import bmta.core.plane.Pixels;
import bmta.core.plane.Strata;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Each pixel of a window of samples, predicted from its own other readings.
 *
 * <p>Pixels are sorted into classes by how much they change, and each class has its own moments.
 * Those are fitted twice, on the two colours of a chessboard. A reading is predicted with the other
 * colour's, so that its residual is as large as a hole's error would be.
 */
final class CourseWindow {
  /** The shares of the pixels, from the calmest, at which further classes begin. */
  private static final double[] CLASS_BORDERS = {0.5, 0.85};

  private static final int FEWEST_PIXELS_FOR_CLASSES = 1000;
  private static final int MOST_FITTED_PIXELS = 1024;
  private static final int SQUARE = 4;

  final int first;

  /** By sample of the window; valid at the pixels that were given to {@link #prepare}. */
  final float[][] expected;

  final float[][] deviations;

  private final VariationMap activity;
  private final int width;
  private final float[][] planes;
  private final double[] borders;
  private final AtomicIntegerArray done;
  private final Queue<PixelSeries> spare = new ConcurrentLinkedQueue<>();

  /** By class and colour, and the mean of both colours. */
  private final List<double[][]> halves;

  private final List<double[][]> moments;

  CourseWindow(PartialSamples readings, VariationMap activity, int first, int count) {
    this.first = first;
    this.activity = activity;
    width = readings.width;
    planes =
        IntStream.range(first, first + count)
            .mapToObj(readings.planes::get)
            .toArray(float[][]::new);
    int[] ticks =
        IntStream.range(first, first + count)
            .map(i -> readings.tick(readings.positions[i]))
            .toArray();
    int[] visited = readings.visited().stream().toArray();
    float[] changes = Pixels.pick(activity.change, visited);
    Arrays.sort(changes);
    borders =
        Arrays.stream(visited.length < FEWEST_PIXELS_FOR_CLASSES ? new double[0] : CLASS_BORDERS)
            .map(share -> changes[(int) (share * changes.length)])
            .distinct()
            .filter(border -> border > changes[0])
            .toArray();
    halves =
        Workers.map(
            2 * (borders.length + 1),
            half ->
                new CourseFit(ticks, activity.level)
                    .solve(courses(visited, half), courses(visited, half ^ 1)));
    moments =
        Workers.map(
            borders.length + 1,
            c -> Matrices.scaled(Matrices.plus(halves.get(2 * c), 1, halves.get(2 * c + 1)), 0.5));
    expected = new float[count][readings.planes.pixels()];
    deviations = new float[count][readings.planes.pixels()];
    done = new AtomicIntegerArray(readings.planes.pixels());
  }

  /** Twice a pixel's class, plus its colour. */
  private int half(int pixel) {
    int calmer = 0;
    while (calmer < borders.length && activity.change[pixel] >= borders[calmer]) {
      calmer++;
    }
    return 2 * calmer + (pixel % width / SQUARE + pixel / width / SQUARE) % 2;
  }

  private List<float[]> courses(int[] visited, int half) {
    int[] members = Arrays.stream(visited).filter(p -> half(p) == half).toArray();
    return Arrays.stream(Strata.scattered(members.length, MOST_FITTED_PIXELS))
        .mapToObj(k -> course(members[k]))
        .collect(Collectors.toList());
  }

  private float[] course(int pixel) {
    float[] values = new float[planes.length];
    for (int t = 0; t < values.length; t++) {
      values[t] = planes[t][pixel];
    }
    return values;
  }

  /** Predicts a pixel unless that is done. Threads that do so at once write the same values. */
  void prepare(int pixel) {
    if (done.get(pixel) == 1) {
      return;
    }
    PixelSeries course =
        Optional.ofNullable(spare.poll()).orElseGet(() -> new PixelSeries(planes.length));
    double[] means = new double[planes.length];
    double[] variances = new double[planes.length];
    int half = half(pixel);
    course.load(course(pixel), activity.level);
    course.condition(halves.get(half ^ 1));
    course.predictReadings(means, variances);
    course.condition(moments.get(half / 2));
    course.predictHoles(moments.get(half / 2), means, variances);
    spare.add(course);
    for (int t = 0; t < planes.length; t++) {
      expected[t][pixel] = (float) (activity.level + means[t]);
      deviations[t][pixel] = (float) Math.sqrt(variances[t]);
    }
    done.set(pixel, 1);
  }

  /** The mean and the deviation at a probe, from the readings that it leaves. */
  double[] without(Probe probe) {
    float[] values = course(probe.pixel);
    for (int t = 0; t < values.length; t++) {
      values[t] = probe.squaredRadius(first + t) > 0 ? Float.NaN : values[t];
    }
    PixelSeries course = new PixelSeries(values.length);
    double[][] other = halves.get(half(probe.pixel) ^ 1);
    double[] means = new double[values.length];
    double[] variances = new double[values.length];
    course.load(values, activity.level);
    course.condition(other);
    course.predictHoles(other, means, variances);
    int t = probe.sample - first;
    return new double[] {activity.level + means[t], Math.sqrt(variances[t])};
  }
}
