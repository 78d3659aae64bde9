package bmta.core.engine;

import bmta.core.estimate.Axis;
import bmta.core.partial.Estimate;
import bmta.core.partial.Interpolator;
import bmta.core.plane.Planes;
import bmta.core.plane.Region;
import bmta.core.samples.Channel;
import bmta.model.Basis;
import bmta.model.Domain;
import bmta.model.Fill;
import bmta.model.Rank;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.Switch;
import java.util.Arrays;
import java.util.Collections;

/** The automatic method for whole slices, lent to the filling of the others. */
final class WholeSlices implements Interpolator {
  private final Settings settings;

  /**
   * Keeps the user's settings, but for those that the channel has dealt with or that come later.
   */
  WholeSlices(Settings given, Axis axis, boolean symmetric) {
    Settings.Builder own =
        given.toBuilder()
            .domain(Domain.LINEAR)
            .fill(Fill.GAPS)
            .symmetric(symmetric ? Switch.TRUE : Switch.FALSE);
    if (given.basis() == Basis.CUSTOM) {
      own.basis(Basis.AUTO);
    }
    if (given.rank().isFixed()) {
      own.rank(Rank.FULL);
    }
    given.bandwidth().ifPresent(bandwidth -> own.bandwidth(bandwidth / axis.unit));
    if (!given.findsPeriods()) {
      own.periods(Arrays.stream(given.periods()).map(period -> period / axis.unit).toArray());
    }
    settings = own.build();
  }

  @Override
  public Fit fit(Planes planes, double[] positions, int[] whole) {
    Channel channel = Channel.of(planes, Sampling.of(positions, whole), settings, 1);
    ChannelModel model =
        new AutoFactory().create(Collections.singletonList(channel), settings).get(0);
    Region all = planes.whole();
    model.estimator.prepare(channel.axis.targets);
    return new Fit() {
      @Override
      public Estimate at(double position) {
        double[] own = {(position - positions[whole[0]]) / channel.axis.unit};
        return new Estimate(
            model.estimator.slices(own, all)[0], model.uncertainty.deviations(own, all)[0]);
      }

      @Override
      public float[] heldOut(int index) {
        return model.estimator.heldOut(index);
      }
    };
  }
}
