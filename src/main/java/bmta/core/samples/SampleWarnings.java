package bmta.core.samples;

import bmta.core.estimate.Axis;
import bmta.core.runtime.Messages;
import bmta.model.Method;
import bmta.model.SliceKind;
import java.util.List;
import java.util.stream.IntStream;

/** What the user should know about a channel's samples before anything is fitted. */
final class SampleWarnings {
  /** The share of the places that every sample must have for bad frames to be looked for. */
  private static final double COMPARABLE = 0.9;

  private SampleWarnings() {}

  /**
   * Adds them to the channel's warnings.
   *
   * @param probes the same scattered pixels of each sample
   * @param fallShort whether pixels that no sample has were asked for in vain
   */
  static void add(Channel channel, float[][] probes, boolean fallShort) {
    ofAxis(channel);
    ofBadFrames(channel, probes);
    if (fallShort) {
      channel.warnings.add(
          "method=paper fills no place that was never measured, so those stay NaN whatever fill= says. Use method=auto.");
    }
    if (channel.settings.method() == Method.PAPER) {
      ofHolesTakenAsMeasured(channel);
    }
  }

  private static void ofAxis(Channel channel) {
    Axis axis = channel.axis;
    List<String> warnings = channel.warnings;
    if (axis.count() == 1 && axis.unmeasured().length > 0) {
      warnings.add("Only one slice is measured, so it is repeated. Measure at least one more.");
    }
    int[] beyond = channel.sampling.outputsOf(SliceKind.EXTRAPOLATED);
    if (beyond.length > 0) {
      warnings.add(
          "Extrapolated beyond the measured range, and less reliable: "
              + Messages.someSlices(beyond)
              + ".");
    }
    for (double period : channel.settings.periods()) {
      if (axis.aliases(period / axis.unit)) {
        warnings.add(
            "The samples never see about half of the cycle of "
                + Messages.rounded(period, 4)
                + ", so what happens there is a guess, and its uncertainty may be too small. Measure at other times in the cycle.");
      }
    }
  }

  /** Slices with few readings in common cannot be compared. */
  private static void ofBadFrames(Channel channel, float[][] probes) {
    double least = COMPARABLE * channel.visited().cardinality();
    if (IntStream.range(0, probes.length).anyMatch(i -> channel.readCount(i) < least)) {
      return;
    }
    int[] suspects = BadFrameDetector.find(channel.axis, probes, channel.measured);
    if (suspects.length > 0) {
      channel.warnings.add(
          "Far from both neighbours, and possibly corrupt: the sampled "
              + Messages.someSlices(suspects)
              + ". If so, missing=auto,suspects rebuilds all such.");
    }
  }

  private static void ofHolesTakenAsMeasured(Channel channel) {
    int[] holed =
        IntStream.range(0, channel.axis.count())
            .filter(channel::hasHoles)
            .map(i -> channel.axis.slices[i])
            .sorted()
            .toArray();
    if (holed.length > 0) {
      channel.warnings.add(
          "method=paper needs whole slices, so the holes in the sampled "
              + Messages.someSlices(holed)
              + " were filled by lines along the axis and then taken as measured. method=auto fills them from all readings, with an honest uncertainty.");
    }
  }
}
