package bmta.core.partial;

import bmta.core.estimate.Axis;
import bmta.core.plane.Pixels;
import java.util.List;
import java.util.stream.IntStream;

/** One level for the whole stack, so that the readings themselves are kriged. */
final class LevelBackground implements Background {
  private final PartialSamples readings;
  private final float[] level;
  private final float[][] features;
  private final int reach;
  private final int stride;
  private final Dropouts dropouts;

  /**
   * Lets the covariance be scaled by some maps, besides a part that is the same everywhere.
   *
   * @param reach the samples on each side that give readings
   * @param stride how many samples in a row have the same sources
   * @param inHoles the probes that stand in for holes
   */
  LevelBackground(
      PartialSamples readings,
      double level,
      int reach,
      int stride,
      List<Probe> inHoles,
      float[]... maps) {
    this.readings = readings;
    this.reach = reach;
    this.stride = stride;
    dropouts = new Dropouts(readings, stride, inHoles);
    this.level = Pixels.filled(readings.planes.pixels(), level);
    features = new float[maps.length + 1][];
    System.arraycopy(maps, 0, features, 1, maps.length);
    features[0] = Pixels.filled(readings.planes.pixels(), 1);
  }

  @Override
  public String name() {
    return "nearby";
  }

  @Override
  public int[] parts() {
    return IntStream.range(0, features.length).map(f -> 1).toArray();
  }

  @Override
  public boolean serves(double position) {
    return true;
  }

  @Override
  public BackgroundSlice layer(double position) {
    return new BackgroundSlice(readings.tick(position), level, features);
  }

  private int firstOfRun(double position) {
    int sample = readings.sampleAt(position);
    return (sample < 0 ? Axis.gapAt(readings.positions, position) : sample) / stride * stride;
  }

  @Override
  public int[] anchors(double position) {
    return dropouts.endsAround(firstOfRun(position));
  }

  @Override
  public int[] sources(double position) {
    int first = firstOfRun(position);
    return IntStream.range(
            Math.max(0, first - reach), Math.min(readings.count, first + stride + reach))
        .toArray();
  }
}
