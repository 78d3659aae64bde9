package bmta.core.engine;

import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.core.samples.Channel;
import bmta.model.Method;
import bmta.model.Observations;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.util.Intervals;

/** From the channels of one scene to their lazy results. */
public final class Engine {
  private Engine() {}

  private static EstimatorFactory factory(Method method) {
    switch (method) {
      case PAPER:
        return new PaperFactory();
      case AUTO:
        return new AutoFactory();
    }
    throw new AssertionError(method);
  }

  /** Makes one of so many channels ready to fit. The automatic method fills its holes itself. */
  private static Channel channel(Planes input, Sampling sampling, Settings settings, int channels) {
    return settings.method() == Method.AUTO
        ? Channel.completed(
            input,
            sampling,
            settings,
            channels,
            (axis, symmetric) -> new WholeSlices(settings, axis, symmetric))
        : Channel.of(input, sampling, settings, channels);
  }

  /** Fits the channels together. */
  public static List<Reconstruction> fit(List<Observations> observed, Settings settings) {
    List<Channel> channels =
        observed.stream()
            .map(
                one ->
                    channel(
                        PlaneView.planesOf(one.values()),
                        one.sampling(),
                        settings,
                        observed.size()))
            .collect(Collectors.toList());
    List<ChannelModel> models = factory(settings.method()).create(channels, settings);
    return IntStream.range(0, channels.size())
        .mapToObj(
            c ->
                new LazyReconstruction(
                    channels.get(c),
                    Intervals.minAsLongArray(observed.get(c).values()),
                    settings,
                    models.get(c)))
        .collect(Collectors.toList());
  }
}
