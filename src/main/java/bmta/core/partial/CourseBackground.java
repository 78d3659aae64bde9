package bmta.core.partial;

import bmta.core.runtime.Lazy;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What each pixel's own course along the axis predicts. Residuals are kriged within a slice. */
final class CourseBackground implements Background {
  /** The most samples in a window. */
  static final int WINDOW = 64;

  /** The most samples that a window serves, where there are several. */
  private static final int CORE = 48;

  private final PartialSamples readings;
  private final VariationMap activity;
  private final List<Lazy<CourseWindow>> windows;

  CourseBackground(PartialSamples readings, VariationMap activity) {
    this.readings = readings;
    this.activity = activity;
    int count = readings.count <= WINDOW ? 1 : (readings.count + CORE - 1) / CORE;
    int size = Math.min(WINDOW, readings.count);
    windows =
        IntStream.range(0, count)
            .map(w -> (int) ((w + 0.5) * readings.count / count) - size / 2)
            .map(first -> Math.max(0, Math.min(first, readings.count - size)))
            .mapToObj(first -> new Lazy<>(() -> new CourseWindow(readings, activity, first, size)))
            .collect(Collectors.toList());
  }

  private CourseWindow windowOf(int sample) {
    return windows.get((int) ((long) sample * windows.size() / readings.count)).get();
  }

  @Override
  public String name() {
    return "courses";
  }

  @Override
  public int[] parts() {
    return new int[] {1, 1};
  }

  @Override
  public boolean serves(double position) {
    return readings.sampleAt(position) >= 0;
  }

  @Override
  public BackgroundSlice layer(double position) {
    int sample = readings.sampleAt(position);
    CourseWindow window = windowOf(sample);
    int t = sample - window.first;
    return new BackgroundSlice(
        readings.tick(position),
        window::prepare,
        window.expected[t],
        window.deviations[t],
        activity.change);
  }

  @Override
  public int[] sources(double position) {
    return new int[] {readings.sampleAt(position)};
  }

  @Override
  public double[] without(Probe probe, BackgroundSlice layer) {
    double[] values = Background.super.without(probe, layer);
    System.arraycopy(windowOf(probe.sample).without(probe), 0, values, 0, 2);
    return values;
  }
}
