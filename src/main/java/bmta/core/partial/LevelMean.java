package bmta.core.partial;

import java.util.Arrays;
import java.util.List;

/**
 * One level for the whole stack, so that the readings themselves are kriged. Their covariance may
 * be the same everywhere, grow where pixels change along the axis, or grow where they differ from
 * their neighbours.
 */
final class LevelMean implements MeanModel {

  private final PixelStatistics statistics;

  LevelMean(PixelStatistics statistics) {
    this.statistics = statistics;
  }

  @Override
  public String name() {
    return "nearby";
  }

  @Override
  public List<Term> terms() {
    return Arrays.asList(Term.product(1), Term.product(1), Term.product(1));
  }

  @Override
  public int segment(double position) {
    return 0;
  }

  @Override
  public Slice at(double position) {

    return (pixel, features, start) -> {
      features[start] = 1;
      features[start + 1] = statistics.change[pixel];
      features[start + 2] = statistics.contrast[pixel];

      return statistics.level;
    };
  }
}
