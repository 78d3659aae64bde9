package bmta.core.partial;

/**
 * A reading that stands in for a hole of the same slice. In the slices around, readings near it may
 * be hidden, so that predicting it is as hard as filling the hole.
 */
final class Probe {
  final int sample;
  final int pixel;
  final int hole;
  final float value;

  /** The inverse of the chance that it had of being drawn. */
  final double weight;

  /** By sample, from the reach before its own to the reach after it. */
  final double[] squaredRadii;

  Probe(int sample, int pixel, int hole, float value, double weight, int reach) {
    this.sample = sample;
    this.pixel = pixel;
    this.hole = hole;
    this.value = value;
    this.weight = weight;
    squaredRadii = new double[2 * reach + 1];
  }

  /** The squared distance within which the readings of a sample are hidden. */
  double squaredRadius(int other) {
    int index = other - sample + squaredRadii.length / 2;
    return squaredRadii[Math.max(0, Math.min(index, squaredRadii.length - 1))];
  }
}
