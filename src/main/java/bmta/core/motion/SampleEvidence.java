package bmta.core.motion;

import bmta.core.plane.Pixels;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** What one inner sample, and the gaps on both sides of it, say about one layer's motion. */
final class SampleEvidence {
  /**
   * The left-out sample is predicted with this trust, besides that from what each path explains.
   */
  private static final double TRIAL_TRUST = 0.3;

  final int sample;

  /** Of the gap before the sample, and of the gap after it. */
  final List<Steadiness> steadiness;

  /**
   * By channel: the means of kriging's error squared, of that error times motion's correction, and
   * of the correction squared.
   */
  final double[][] products;

  /**
   * Tries the layer.
   *
   * @param still by channel, kriging's prediction of the sample from the others on the tracker's
   *     level
   */
  SampleEvidence(Tracker tracker, int sample, float[][] still) {
    this.sample = sample;
    steadiness =
        Arrays.asList(
            steadiness(tracker, sample - 1, sample), steadiness(tracker, sample, sample - 1));
    Trajectories paths = Trajectories.straight(new GapMatch(tracker, sample - 1, sample + 1), 0);
    double way = tracker.axis.fraction(tracker.axis.samples[sample], sample - 1, sample + 1);
    products = new double[still.length][];
    for (int c = 0; c < still.length; c++) {
      float[] error = Pixels.minus(tracker.sample(c, sample), still[c]);
      float[] correction = new float[error.length];
      new Warp(paths, c, tracker.enlarged(paths.trust(c, TRIAL_TRUST)), tracker.plane)
          .addCorrection(way, still[c], correction);
      products[c] =
          new double[] {
            Pixels.meanProduct(error, error),
            Pixels.meanProduct(error, correction),
            Pixels.meanProduct(correction, correction)
          };
    }
  }

  private static Steadiness steadiness(Tracker tracker, int gap, int neighbour) {
    GapMatch match = tracker.match(gap);
    return new Steadiness(match, Collections.singletonList(match.carried(neighbour)));
  }
}
