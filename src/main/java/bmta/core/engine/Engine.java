package bmta.core.engine;

import bmta.core.estimate.Feature;
import bmta.core.runtime.Workers;
import bmta.core.samples.Channel;
import bmta.model.Method;
import bmta.model.Observations;
import bmta.model.Reconstruction;
import bmta.model.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.util.Intervals;

/**
 * From the channels of one scene to their lazy results. The pipeline runs straight down: each
 * channel's samples are checked and scaled, their holes are filled, and the method for whole slices
 * is fitted to the filled samples.
 */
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

  /** Fits the channels together, each with the features that its site gives. */
  public static List<Reconstruction> fit(
      List<Observations> observed,
      Function<Observations, List<Feature>> features,
      Settings settings) {
    EstimatorFactory factory = factory(settings.method());
    List<Channel> prepared =
        observed.stream()
            .map(one -> Channel.of(one, settings, observed.size()))
            .collect(Collectors.toList());
    // Many small channels, such as the access points of a floor, are best fitted side by side.
    boolean together =
        prepared.size() >= 2 * Workers.threads()
            && prepared.stream().allMatch(channel -> channel.budget.resident);
    IntFunction<FilledChannel> fill =
        c -> factory.fill(prepared.get(c), features.apply(observed.get(c)));
    List<FilledChannel> channels =
        together
            ? Workers.map(prepared.size(), fill)
            : IntStream.range(0, prepared.size()).mapToObj(fill).collect(Collectors.toList());
    List<ChannelModel> models = factory.create(channels, settings);
    List<Reconstruction> results = new ArrayList<>();
    for (int c = 0; c < channels.size(); c++) {
      long[] origin = Intervals.minAsLongArray(observed.get(c).values());
      results.add(new LazyReconstruction(channels.get(c), origin, models.get(c)));
    }
    return results;
  }
}
