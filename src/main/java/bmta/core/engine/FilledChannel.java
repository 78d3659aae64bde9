package bmta.core.engine;

import bmta.core.estimate.Feature;
import bmta.core.partial.Completion;
import bmta.core.samples.Channel;
import bmta.core.samples.Frames;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** A channel whose samples are ready for the estimators: finite, with their holes filled. */
final class FilledChannel {
  final Channel channel;
  final Frames frames;

  /** What filled the holes, if there are any and they were not filled by lines. */
  final Optional<Completion> completion;

  private FilledChannel(
      Channel channel, IntFunction<float[]> filled, Optional<Completion> completion) {
    this.channel = channel;
    this.completion = completion;
    // A fixed rank takes the place of the bands, which are a soft rank cut themselves.
    boolean split = !channel.symmetric && !channel.settings.rank().isFixed();
    frames = channel.frames(channel.axis.count(), filled, split);
  }

  /** Fills holes by lines along the axis. */
  static FilledChannel byLines(Channel channel) {
    return new FilledChannel(channel, channel.filledByLines(), Optional.empty());
  }

  /** Fills holes from all the readings around them. */
  static FilledChannel byKriging(Channel channel, List<Feature> features) {
    return Completion.fit(channel, features)
        .map(completion -> new FilledChannel(channel, completion::plane, Optional.of(completion)))
        .orElseGet(() -> byLines(channel));
  }
}
