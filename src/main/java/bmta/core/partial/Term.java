package bmta.core.partial;

import java.util.List;

/**
 * One term of a {@link Covariance}: a function g of two points' features, and the shapes that may
 * multiply it.
 */
final class Term {
  /** How many features of a point it takes, after those of the terms before it. */
  final int features;

  /** Whether g falls with the distance between the features; otherwise it is their dot product. */
  final boolean similarity;

  /** The range of widths across the plane, in pixels. A width of 0 is a pixel by itself. */
  final double narrowest;

  final double widest;

  /** Whether only the shapes that last along the axis are allowed. */
  final boolean lasting;

  private Term(int features, boolean similarity, double narrowest, double widest, boolean lasting) {
    this.features = features;
    this.similarity = similarity;
    this.narrowest = narrowest;
    this.widest = widest;
    this.lasting = lasting;
  }

  /**
   * g = f · f'. With one feature, the residuals are scaled by a map. With several, they are a
   * regression on the features, whose coefficients vary from place to place.
   */
  static Term product(int features) {
    return new Term(features, false, 0, Double.POSITIVE_INFINITY, false);
  }

  /**
   * g = (1 + |f − f'| / 4)⁻⁴, which is close to exp(−|f − f'|). These terms come after the
   * products.
   */
  static Term similarity(int features) {
    return new Term(features, true, 0, Double.POSITIVE_INFINITY, false);
  }

  /** The same term, which links no two pixels. */
  Term withinPixel() {
    return new Term(features, similarity, 0, 0, lasting);
  }

  /** The same term, with no shape across the plane that is narrower than this. */
  Term widerThan(double pixels) {
    return new Term(features, similarity, pixels, widest, lasting);
  }

  /** The same term, which changes slowly along the axis or not at all. */
  Term lasting() {
    return new Term(features, similarity, narrowest, widest, true);
  }

  /** g for two points whose features start at these indices. */
  double between(double[] own, int first, double[] other, int second) {
    double sum = 0;
    for (int f = 0; f < features; f++) {
      double a = own[first + f];
      double b = other[second + f];
      sum += similarity ? (a - b) * (a - b) : a * b;
    }
    if (!similarity) {
      return sum;
    }
    double root = 1 / (1 + Math.sqrt(sum) / 4);
    return root * root * root * root;
  }

  /** The number of features of some terms. */
  static int features(List<Term> terms) {
    return terms.stream().mapToInt(term -> term.features).sum();
  }
}
