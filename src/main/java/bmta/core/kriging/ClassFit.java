package bmta.core.kriging;

import bmta.core.covariance.KrigingSystem;
import bmta.core.covariance.VarianceComponents;
import bmta.core.linalg.Matrices;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Kriging for one class of pixels in one window. With K the covariance of the differences d between
 * consecutive samples, and k their covariance with a {@link Target}'s residual, the estimate is the
 * line plus s k'K⁻¹d. Kriging's share s comes from cross-validation, in {@link LeftOutErrors}.
 */
final class ClassFit {
  /** Runs that are hidden reach at most this share of the window to each side. */
  private static final double LONGEST_RUN = 1 / 8.0;

  /**
   * Where kriging does no better than linear interpolation, the covariance may be of the wrong
   * kind. The variance then allows for two cases, with these probabilities: that the straight line
   * is right, and that the gap hides a jump.
   */
  private static final double LINE_CHANCE = 0.5;

  private static final double JUMP_CHANCE = 0.1;

  /**
   * Where all pixels rise and fall alike and kriging does not foresee it, the level may flicker
   * from slice to slice, as a detector's offset does. A few samples cannot tell that from a smooth
   * swing, so any slice may be missed by this multiple of what the left-out samples were missed by.
   */
  private static final double FLICKER = 2;

  /**
   * In a class of about so few pixels, neither the noise nor the band's factor is known well, and
   * photon noise may be taken for signal. Up to twice the squared error of the left-out samples is
   * then added.
   */
  private static final double FEW_PIXELS = 10;

  final PixelClass pixels;

  /** The weight of each term, for differences with a mean square of 1. */
  final double[] weights;

  private final Window window;
  private final Gram gram;

  /** The pixels of the plane that the class covers. */
  private final double size;

  /** The mean square of the class's differences. */
  private final double scale;

  private final KrigingSystem system;

  /** By the number of samples that are hidden on each side. */
  private final Map<Integer, LeftOutErrors> leftOut = new ConcurrentHashMap<>();

  ClassFit(Window window, PixelClass pixels, double size, Gram gram, double[] weights) {
    this.size = size;
    this.window = window;
    this.pixels = pixels;
    this.gram = gram;
    this.weights = weights;
    scale = gram.energy() / gram.matrix.length;
    system = KrigingSystem.of(VarianceComponents.sum(window.components, weights));
  }

  /** The share of the change from sample to sample that one term explains. */
  double share(int term) {
    return weights[term] * window.meanSquares[term] / Matrices.dot(weights, window.meanSquares);
  }

  /** The standard deviation of the white noise. */
  double noise() {
    return Math.sqrt(scale * weights[Prior.NOISE]);
  }

  /** The class's part in the change of its band. */
  double energy() {
    return pixels.area * gram.energy();
  }

  /** The samples to hide on each side of one, so that its gap is about as long as the target's. */
  private int radius(Target target) {
    double radius =
        Math.min(
            (target.gapLength / window.spacing - 2) / 2 + 1e-6,
            LONGEST_RUN * window.samples.length);
    return Integer.highestOneBit((int) Math.max(0, radius));
  }

  private LeftOutErrors leftOut(int radius) {
    return leftOut.computeIfAbsent(radius, unused -> new LeftOutErrors(gram, system, radius));
  }

  /** The vector k. */
  private double[] covariances(Target target) {
    double[] sum = new double[gram.matrix.length];
    Matrices.addRows(sum, weights, 0, target.covariances, weights.length);
    return sum;
  }

  /**
   * Kriging's share in the blend with the line. It is 1 with a cycle, or with a bounded basis that
   * the user named. Two samples allow no cross-validation, so the line is used between them.
   */
  private double krigingShare(Target target) {
    if (window.prior.boundedBasis || window.prior.periods.length > 0) {
      return 1;
    }
    if (window.samples.length == 2) {
      return target.isBeyond() ? 1 : 0;
    }
    return leftOut(0).krigingShare(target);
  }

  /** The weight of each of the window's samples. They sum to 1. */
  double[] sampleWeights(Target target) {
    double[] departure;
    if (target.leftOut < 0) {
      double[] covariances = covariances(target);
      Matrices.addScaled(covariances, weights[Prior.NOISE], target.sharedNoise);
      departure = system.solve(covariances);
    } else {
      departure = leftOut(0).departure(target.leftOut);
    }
    double share = krigingShare(target);
    double[] own = new double[departure.length + 1];
    own[target.before] = 1 - target.later;
    own[target.after] += target.later;
    for (int g = 0; g < departure.length; g++) {
      own[g + 1] += share * departure[g];
      own[g] -= share * departure[g];
    }
    return own;
  }

  /** The same for the samples and then their mean, which stands in for the {@link FarSamples}. */
  double[] pooledWeights(Target target) {
    double[] covariances = covariances(target);
    return FarSamples.pooled(
        sampleWeights(target),
        gram,
        scale * krigingVariance(target, covariances, system.solve(covariances)));
  }

  /** k₀ − k'K⁻¹k. It is never below the noise of a new measurement. */
  private double krigingVariance(Target target, double[] covariances, double[] departure) {
    return Math.max(
        weights[Prior.NOISE],
        Matrices.dot(weights, target.variances) - Matrices.dot(covariances, departure));
  }

  /**
   * The expected squared error of a pixel: the kriging variance, scaled by cross-validation, plus
   * the doubt about the model.
   */
  double variance(Target target) {
    double[] covariances = covariances(target);
    double[] departure = system.solve(covariances);
    double[] copied = system.solve(target.sharedNoise);
    double modelled =
        krigingVariance(target, covariances, departure)
            + Math.pow(weights[Prior.NOISE], 2) * Matrices.dot(copied, target.sharedNoise);
    LeftOutErrors errors = leftOut(radius(target));
    double step = gram.distance(target.before, target.after);
    double doubt =
        LINE_CHANCE * Math.abs(gram.product(departure, departure))
            + JUMP_CHANCE * target.later * (1 - target.later) * step * step;
    double unsure = 2 * leftOut(0).squaredError(target) / (1 + Math.pow(size / FEW_PIXELS, 2));
    return Math.max(
        unsure + errors.varianceFactor(target) * modelled + errors.overLine(target) * doubt,
        FLICKER * Math.pow(gram.uniformity, 3) * leftOut(0).unforeseen(target));
  }
}
