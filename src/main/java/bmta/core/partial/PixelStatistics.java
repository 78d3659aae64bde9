package bmta.core.partial;

/** Where on the plane the readings vary, along the axis and from place to place. */
final class PixelStatistics {
  /** The mean of the pixels' means. */
  final double level;

  /** The standard deviation of all readings about that level. */
  final double spread;

  /** The mean variance of a value's noise, over that of a single reading. */
  final double noise;

  /** Each pixel's mean; the level where it has no reading. */
  final float[] means;

  /**
   * The standard deviation along the axis, averaged over nearby pixels; its mean square is near 1.
   */
  final float[] change;

  /** The same for each pixel by itself, as far as its readings can tell. */
  final float[] ownChange;

  /** How far pixels' means lie from those around, on the same scale. */
  final float[] contrast;

  PixelStatistics(
      double level,
      double spread,
      double noise,
      float[] means,
      float[] change,
      float[] ownChange,
      float[] contrast) {
    this.level = level;
    this.spread = spread;
    this.noise = noise;
    this.means = means;
    this.change = change;
    this.ownChange = ownChange;
    this.contrast = contrast;
  }
}
