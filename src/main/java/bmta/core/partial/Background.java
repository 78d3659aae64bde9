package bmta.core.partial;

/** A first guess at every pixel, whose residuals at the readings are then kriged. */
interface Background {
  /** So many parts, the first, have one feature that is a spread. The others' are patterns. */
  int SPREADS = 2;

  /** For the report. */
  String name();

  /** The number of features in each part of the covariance. */
  int[] parts();

  /** Whether it has anything to say about the slice at a position. */
  boolean serves(double position);

  BackgroundSlice layer(double position);

  /** The rising samples whose residuals bear on the slice at a position. */
  int[] sources(double position);

  /** Samples that bear on that slice as much as its neighbours do, however far off they lie. */
  default int[] anchors(double position) {
    return new int[0];
  }

  /** The guess at a reading, followed by its features, had the probe's readings been hidden. */
  default double[] without(Probe probe, BackgroundSlice layer) {
    double[] values = new double[1 + layer.features.length];
    values[0] = layer.expected[probe.pixel];
    for (int f = 0; f < layer.features.length; f++) {
      values[1 + f] = layer.feature(f, probe.pixel);
    }
    return values;
  }
}
