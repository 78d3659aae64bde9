package bmta.core.kriging;

import bmta.core.linalg.Matrices;
import bmta.model.Basis;
import java.util.List;

/**
 * The fitted models of one class of pixels in one window. Their weights are moved towards linear
 * interpolation's as far as left-out samples ask for that.
 */
final class ClassFit {
  /**
   * Unless it is a cycle, a course leaves the line across a gap by at most this share of the change
   * across it. A slope that is carried further, from a rough stretch into a calm gap, overshoots.
   */
  private static final double LARGEST_HUMP = 0.7;

  /** The chance that the models' kind is wrong, and a line would have been right. */
  private static final double DOUBT = 0.4;

  /** The chance of a jump in a gap where the models do no better than a line. */
  private static final double HIDDEN_JUMP = 0.05;

  /** High, so that a change with any pattern of its own is no flicker. */
  private static final int UNIFORMITY_POWER = 3;

  /** The flicker's size comes from a handful of values, which may all have been small. */
  private static final double FLICKER_MARGIN = 2;

  final PixelClass pixels;
  private final Gram gram;

  /** The share of the band that the class covers. */
  final double area;

  private final List<Candidate> candidates;
  private final LeftOutErrors leftOut;
  private final boolean guarded;
  private final double dimensions;

  /** A basis that the user named is followed without a guard. */
  ClassFit(PixelClass pixels, double area, Gram gram, List<Candidate> candidates, boolean guarded) {
    this.pixels = pixels;
    this.area = area;
    this.gram = gram;

    this.guarded = guarded;
    this.candidates = candidates;
    leftOut = new LeftOutErrors(gram, candidates);
    dimensions = gram.dimensions();
  }

  /** The likeliest model. */
  Candidate leading() {
    return candidates.get(0);
  }

  /** The share of the change from sample to sample that the models take for noise. */
  double noiseShare() {
    double noise =
        candidates.stream()
            .mapToDouble(candidate -> candidate.share * candidate.scale * candidate.model.nugget)
            .sum();
    return 2 * noise * gram.matrix.length / Math.max(Double.MIN_NORMAL, gram.energy());
  }

  /** The class's part in the change of its band. */
  double energy() {
    return area * gram.energy();
  }

  /**
   * The weight of each of the window's samples, one row a position.
   *
   * @param shortened whether the window's mean follows them, and stands in for the {@link
   *     FarSamples}
   */
  double[][] weights(Targets targets, boolean shortened) {
    double[][] weights = new double[targets.positions.length][];
    for (int k = 0; k < weights.length; k++) {
      weights[k] = targets.line(k);
      double[] hump = hump(targets, k);
      Matrices.addScaled(weights[k], guarded ? trust(targets, k, hump) : 1, hump);
      if (shortened) {
        weights[k] =
            FarSamples.pooled(weights[k], targets.before(k), gram, modelled(targets.positions[k]));
      }
    }
    return weights;
  }

  /** The squared error that the models expect. */
  private double modelled(double position) {
    double sum = 0;
    for (Candidate candidate : candidates) {
      sum += candidate.share * candidate.scale * candidate.model.predictor(-1).variance(position);
    }
    return sum;
  }

  /** The models' weights less the line's. */
  private double[] hump(Targets targets, int target) {
    double[] hump = new double[gram.positions.length];
    Matrices.addScaled(hump, -1, targets.line(target));
    for (Candidate candidate : candidates) {
      Matrices.addScaled(hump, candidate.share, targets.weights(candidate.model)[target]);
    }
    return hump;
  }

  private double trust(Targets targets, int target, double[] hump) {
    double trust = leftOut.trust(targets.place(target), targets.skipped);
    double height = Math.sqrt(gram.meanSquare(hump));
    double allowed = LARGEST_HUMP * gram.distance(targets.before(target), targets.after(target));
    if (targets.isBeyond(target) || height <= allowed) {
      return trust;
    }
    double cyclic =
        candidates.stream()
            .filter(candidate -> candidate.model.trend.family == Basis.FOURIER)
            .mapToDouble(candidate -> candidate.share)
            .sum();
    return Math.min(trust, cyclic + (1 - cyclic) * allowed / height);
  }

  /** The expected squared error of a pixel at a position. */
  double variance(Targets targets, int target) {
    double position = targets.positions[target];
    int gap = targets.before(target);

    double doubt = DOUBT * leftOut.unproven(gap) * gram.meanSquare(hump(targets, target));
    return Math.max(
        modelled(position) * leftOut.calibration(gap, dimensions)
            + doubt
            + jumpVariance(gap, position),
        flickerVariance());
  }

  /** A jump may have happened anywhere in its gap, and a rough course may hide small ones. */
  private double jumpVariance(int gap, double position) {
    double later =
        (position - gram.positions[gap]) / (gram.positions[gap + 1] - gram.positions[gap]);
    double chance =
        leading().model.window.isJump(gap) || gram.isJump(gap)
            ? 1
            : HIDDEN_JUMP * leftOut.roughness(gap);
    return chance * Math.max(0, later * (1 - later)) * gram.matrix[gap][gap];
  }

  /**
   * Where all pixels rise and fall alike, and no model foresees it, the level may jump from slice
   * to slice, as a detector's offset does. A few samples cannot tell that from a smooth course, and
   * any slice may then be missed by as much as the left-out samples were.
   */
  private double flickerVariance() {
    return FLICKER_MARGIN * Math.pow(gram.uniformity, UNIFORMITY_POWER) * leftOut.unforeseen();
  }
}
