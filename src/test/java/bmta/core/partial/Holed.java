package bmta.core.partial;

import bmta.core.plane.Planes;
import bmta.core.samples.Channel;
import bmta.model.Fill;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.Switch;
import bmta.testing.Stacks;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Small stacks with holes, as the classes of this package take them. */
final class Holed {
  private Holed() {}

  /** The readings of a stack whose slices all have some, with every pixel to be filled. */
  static Readings readings(Planes stack) {
    Settings everywhere = Settings.builder().fill(Fill.EVERYWHERE).symmetric(Switch.FALSE).build();
    return Readings.of(
        Channel.of(stack, Sampling.of(stack.count, Stacks.every(1, stack.count)), everywhere, 1));
  }

  /** White noise, of which the first pixel and a share of the others are read. */
  static Planes noise(int width, int height, int count, double share, Random random) {
    return Stacks.of(
        width,
        height,
        count,
        (x, y, t) ->
            x + y == 0 || random.nextDouble() < share ? random.nextGaussian() : Double.NaN);
  }

  /** A mean of zero, with one term whose feature is 1. */
  static MeanModel zeroMean() {
    return new MeanModel() {
      @Override
      public String name() {
        return "zero";
      }

      @Override
      public List<Term> terms() {
        return Collections.singletonList(Term.product(1));
      }

      @Override
      public int segment(double position) {
        return 0;
      }

      @Override
      public Slice at(double position) {
        return (pixel, features, start) -> {
          features[start] = 1;
          return 0;
        };
      }
    };
  }

  /** Twice one shape across the plane times one along the axis, and a nugget of 0.3. */
  static Covariance covariance(Scales scales, int across, int along) {
    double[] weights = new double[scales.widths.length * scales.along.size() + 1];
    weights[across * scales.along.size() + along] = 2;
    weights[weights.length - 1] = 0.3;
    return new Covariance(scales, zeroMean().terms(), weights);
  }
}
