package bmta.core.partial;

import bmta.core.estimate.Axis;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Cache;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * What the surveys, the slices that are whole or nearly so, predict between them.
 *
 * <p>Its errors may be spread evenly, lie where it is unsure, come from a small shift of the scene,
 * or resemble the changes between surveys. Each is a part of the covariance.
 */
final class SurveyBackground implements Background {
  /** The changes, of the gaps around, that errors may resemble. */
  private static final int CHANGES = 6;

  private static final int REACH = 16;

  /** The usual size of a shift's effect, in deviations. Larger ones saturate at weaker edges. */
  private static final double SHIFT = 0.5;

  final Interpolator.Fit fit;

  private final PartialSamples readings;
  private final int[] surveys;
  private final double[] positions;
  private final Planes mended;
  private final Interpolator interpolator;
  private final int changeCount;
  private final float[] ones;
  private final Cache<float[]> changes;
  private final Cache<BackgroundSlice> layers;

  /** Takes the rising samples that are surveys, and planes in which those have no holes. */
  SurveyBackground(
      PartialSamples readings, int[] surveys, Planes mended, Interpolator interpolator) {
    this.readings = readings;
    this.surveys = surveys;
    this.mended = mended;
    this.interpolator = interpolator;
    positions = readings.positionsOf(surveys);
    fit = interpolator.fit(mended, readings.positions, surveys);
    changeCount = Math.min(CHANGES, surveys.length - 1);
    ones = Pixels.filled(mended.pixels(), 1);
    changes = new Cache<>(surveys.length, this::change);
    layers = new Cache<>(readings.count, sample -> build(readings.positions[sample]));
  }

  private float[] change(int gap) {
    float[] change = Pixels.minus(mended.get(surveys[gap + 1]), mended.get(surveys[gap]));
    readings.never.stream().forEach(p -> change[p] = 0);
    return change;
  }

  /** Adds what the surveys near a sample show about their own errors. */
  void rehearse(CovarianceFit evidence, int near) {
    new SurveyErrors(readings, surveys, mended, interpolator, near).teach(evidence, parts());
  }

  /** A survey from the other surveys; NaN where its neighbours were mended with its help. */
  float[] heldOut(int sample) {
    float[] plane = fit.heldOut(Arrays.binarySearch(surveys, sample));
    mendedNear(sample).stream().forEach(p -> plane[p] = Float.NaN);
    return plane;
  }

  /** The pixels that the two surveys on each side of a sample lack, and may have got from it. */
  BitSet mendedNear(int sample) {
    int index = Arrays.binarySearch(surveys, sample);
    int before = index < 0 ? -index - 2 : index - 1;
    int after = index < 0 ? -index - 1 : index + 1;
    BitSet mended = new BitSet();
    for (int k = Math.max(0, before - 1); k <= Math.min(surveys.length - 1, after + 1); k++) {
      mended.or(readings.lacking(surveys[k]));
    }
    return mended;
  }

  @Override
  public String name() {
    return "surveys";
  }

  @Override
  public int[] parts() {
    return new int[] {1, 1, 2, 1, changeCount};
  }

  @Override
  public boolean serves(double position) {
    return Arrays.binarySearch(positions, position) < 0;
  }

  @Override
  public BackgroundSlice layer(double position) {
    int sample = readings.sampleAt(position);
    return sample < 0 ? build(position) : layers.get(sample);
  }

  private BackgroundSlice build(double position) {
    Estimate guess = fit.at(position);
    float[][] slopes = VariationMap.slopes(guess.values, readings.width);
    bound(slopes, guess.deviations);
    int gap = Axis.gapAt(positions, position);
    float[][] shared = {ones, guess.deviations, slopes[0], slopes[1], changes.get(gap)};
    float[][] features = Arrays.copyOf(shared, shared.length + changeCount);
    int first = Math.max(0, Math.min(gap - changeCount / 2, surveys.length - 1 - changeCount));
    for (int k = 0; k < changeCount; k++) {
      features[shared.length + k] = changes.get(first + k);
    }
    BackgroundSlice layer = new BackgroundSlice(readings.tick(position), guess.values, features);
    Arrays.fill(layer.gains, Math.sqrt(Pixels.meanSquare(guess.deviations)));
    Arrays.fill(layer.gains, 1, 4, 1);
    return layer;
  }

  /**
   * Scales slopes to the usual deviation and bounds each by its own, in place. Otherwise a shift
   * that was seen on a gentle slope would tear up every sharp edge, though that never moves.
   */
  private static void bound(float[][] slopes, float[] deviations) {
    double steepness = Pixels.meanSquare(slopes[0]) + Pixels.meanSquare(slopes[1]);
    double shift = steepness > 0 ? Math.sqrt(Pixels.meanSquare(deviations) / steepness) * SHIFT : 0;
    for (int p = 0; p < deviations.length; p++) {
      double x = shift * slopes[0][p];
      double y = shift * slopes[1][p];
      double size = Math.sqrt(x * x + y * y + (double) deviations[p] * deviations[p]);
      slopes[0][p] = size > 0 ? (float) (x * deviations[p] / size) : 0;
      slopes[1][p] = size > 0 ? (float) (y * deviations[p] / size) : 0;
    }
  }

  /** A survey pins the residuals to zero, so those beyond it say little. */
  @Override
  public int[] sources(double position) {
    int next = -Arrays.binarySearch(positions, position) - 1;
    int from = next == 0 ? 0 : surveys[next - 1] + 1;
    int to = next == surveys.length ? readings.count : surveys[next];
    int near = Axis.gapAt(readings.positions, position) / Completion.RUN * Completion.RUN;
    return IntStream.range(
            Math.max(from, near - REACH), Math.min(to, near + Completion.RUN + REACH))
        .toArray();
  }
}
