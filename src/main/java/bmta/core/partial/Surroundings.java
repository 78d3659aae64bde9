package bmta.core.partial;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A few slices that are filled together, and the samples that bear on them, held in memory. */
final class Surroundings {
  final int width;
  final int height;

  /** The samples that give readings. They take the first slots, and the targets the rest. */
  final int[] sources;

  final BackgroundSlice[] layers;
  final float[][] values;
  final ReadingTree[] trees;

  /** For each source, how many usual spacings it lies beyond the nearest target. */
  final double[] lags;

  /** The sources are those of the first target, less one sample that is left out (or -1). */
  Surroundings(PartialSamples readings, Background background, double[] targets, int leftOut) {
    width = readings.width;
    height = readings.height;
    int[] anchors = Arrays.stream(background.anchors(targets[0])).sorted().toArray();
    sources =
        IntStream.concat(Arrays.stream(background.sources(targets[0])), Arrays.stream(anchors))
            .filter(i -> i != leftOut)
            .sorted()
            .distinct()
            .toArray();
    layers = new BackgroundSlice[sources.length + targets.length];
    Arrays.setAll(
        layers,
        k ->
            background.layer(
                k < sources.length ? readings.positions[sources[k]] : targets[k - sources.length]));
    values = Arrays.stream(sources).mapToObj(readings.planes::get).toArray(float[][]::new);
    trees = Arrays.stream(sources).mapToObj(readings::tree).toArray(ReadingTree[]::new);
    int from = target(0).tick;
    int to = target(targets.length - 1).tick;
    lags = new double[sources.length];
    Arrays.setAll(lags, k -> Math.max(0, Math.max(from - layers[k].tick, layers[k].tick - to)));
    // Across a wide gap the nearest samples count as near.
    double unit = Math.max(PartialSamples.TICKS, Arrays.stream(lags).min().orElse(0));
    for (int k = 0; k < lags.length; k++) {
      boolean anchor = Arrays.binarySearch(anchors, sources[k]) >= 0;
      lags[k] = anchor ? Math.min(1, lags[k] / unit) : lags[k] / unit;
    }
  }

  BackgroundSlice target(int index) {
    return layers[sources.length + index];
  }
}
