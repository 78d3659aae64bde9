package bmta.core.kriging;

import bmta.core.covariance.Cycles;
import bmta.core.covariance.RestrictedLikelihood;
import bmta.core.covariance.VarianceComponents;
import bmta.core.linalg.Matrices;
import bmta.core.samples.Windows;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Some samples that are fitted together, with each term's covariance among them. */
final class Window {
  private static final int ROUNDS = 16;

  /** A trace of noise keeps the likelihood finite where a basis explains the samples exactly. */
  private static final double LEAST_NOISE = 1e-9;

  /**
   * Bright or busy pixels may be so much noisier than the {@link NoiseBound} of the whole plane.
   */
  private static final double NOISE_MARGIN = 16;

  /**
   * A smooth kernel with a little noise can imitate a rough kernel. So where the noise accounts for
   * fewer degrees of freedom than this, the update of its weight is damped, by up to a half. The
   * limit is lower in a short window.
   */
  private static final double SLIGHT = 0.3;

  /** Their indices on the axis, rising. */
  final int[] samples;

  final double[] positions;

  /** The changes of the planes themselves. */
  final Gram whole;

  /** The median distance between the samples. */
  final double spacing;

  final Prior prior;
  final List<AxisTerm> terms;

  /** By term: the covariance of the differences between consecutive samples. */
  final List<double[][]> components;

  /** By term: the mean variance of a difference. */
  final double[] meanSquares;

  Window(int[] samples, Gram whole, Prior prior) {
    this.samples = samples;
    this.whole = whole;
    this.prior = prior;
    positions = whole.positions;
    spacing = Cycles.spacing(positions);
    terms = prior.terms(whole);
    components =
        terms.stream()
            .map(
                term ->
                    RestrictedLikelihood.ofDifferences(
                        positions, prior.isGlobal() ? term.remembering() : term.covariance))
            .collect(Collectors.toList());
    meanSquares =
        components.stream().mapToDouble(own -> Matrices.trace(own) / own.length).toArray();
  }

  /**
   * The weights of the terms that have the largest restricted likelihood, for a class's differences
   * scaled to a mean square of 1.
   *
   * @param noise the most white noise that an average pixel of the band can hold
   */
  double[] fitWeights(Gram gram, double noise) {
    int size = gram.matrix.length;
    double scale = gram.energy() / size;
    double[][] unit = scale > 0 ? Matrices.scaled(gram.matrix, 1 / scale) : Matrices.identity(size);
    // One difference cannot tell noise from change.
    double cap = Math.max(LEAST_NOISE, scale > 0 && size > 1 ? NOISE_MARGIN * noise / scale : 0);
    double slight = Math.min(SLIGHT, SLIGHT * size / (Windows.SIZE / 2.0));
    double[] start = RestrictedLikelihood.evenWeights(components, unit);
    Arrays.setAll(start, k -> start[k] * terms.get(k).favour);
    start[Prior.NOISE] = Math.min(start[Prior.NOISE], cap);
    VarianceComponents.Slope slope =
        VarianceComponents.slope(
            components, Matrices.plus(unit, LEAST_NOISE, components.get(Prior.NOISE)));
    return floored(
        VarianceComponents.fit(
            start,
            ROUNDS,
            weights -> {
              double[][] sides = slope.at(floored(weights));
              double freedom = weights[Prior.NOISE] * sides[1][Prior.NOISE];
              sides[0][Prior.NOISE] *= (freedom + slight / 2) / (freedom + slight);
              double room = cap / weights[Prior.NOISE];
              sides[0][Prior.NOISE] = Math.min(sides[0][Prior.NOISE], room * sides[1][Prior.NOISE]);
              return sides;
            }));
  }

  /** The weights with enough noise for their covariance to be factorised. */
  private double[] floored(double[] weights) {
    double[] own = weights.clone();
    own[Prior.NOISE] = Math.max(LEAST_NOISE * Matrices.dot(weights, meanSquares), own[Prior.NOISE]);
    return own;
  }
}
