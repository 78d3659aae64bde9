package bmta.core.partial;

import java.util.Arrays;
import java.util.List;

/**
 * One level for the whole stack, so that the readings themselves are kriged. Their covariance may
 * be the same everywhere, grow where pixels change along the axis, or grow where they differ from
 * their neighbours. Sparse samples may have noise and offsets of their own.
 */
final class LevelMean implements MeanModel {
  private final Readings readings;
  private final PixelStatistics statistics;

  LevelMean(Readings readings, PixelStatistics statistics) {
    this.readings = readings;
    this.statistics = statistics;
  }

  @Override
  public String name() {
    return "nearby";
  }

  @Override
  public List<Term> terms() {
    return Arrays.asList(
        Term.product(1), Term.product(1), Term.product(1), Term.product(1).withinPixel());
  }

  @Override
  public int segment(double position) {
    return 0;
  }

  @Override
  public Slice at(double position) {
    double sparseness = readings.sparseness(position);
    return (pixel, features, start) -> {
      features[start] = 1;
      features[start + 1] = statistics.change[pixel];
      features[start + 2] = statistics.contrast[pixel];
      features[start + 3] = sparseness;
      return statistics.level;
    };
  }
}
