package bmta.core.kriging;

import bmta.core.linalg.Matrices;
import bmta.core.plane.Mixer;
import bmta.core.plane.Region;
import bmta.core.runtime.Lazy;
import bmta.core.samples.Frames;
import bmta.core.samples.Windows;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Applies the weights of a window's classes to the bands of its samples. A band is mixed with the
 * quiet class's weights, and then corrected at the pixels of the other classes. Samples are read a
 * group at a time, so a wide window need not fit in memory.
 */
final class BandMixer {
  /** On fewer values, mixing every sample takes no time worth saving. */
  private static final int LARGE_BAND = Windows.SIZE << 15;

  final WindowFit fit;
  private final Frames frames;
  private final int[] samples;

  /** The mean of the samples in each large band, which may stand in for the {@link FarSamples}. */
  private final Lazy<float[][]> means = new Lazy<>(this::means);

  BandMixer(Frames frames, WindowFit fit) {
    this.frames = frames;
    this.fit = fit;
    samples = fit.window.samples;
  }

  private float[][] means() {
    Region plane = frames.planes.whole();
    float[][] sums =
        IntStream.range(0, frames.bands > 1 ? frames.bands : 0)
            .map(b -> plane.atLevel(b).pixels())
            .filter(pixels -> (long) pixels * Math.max(Windows.SIZE, samples.length) >= LARGE_BAND)
            .mapToObj(float[]::new)
            .toArray(float[][]::new);
    for (int from = 0; from < samples.length && sums.length > 0; from += Windows.SIZE) {
      float[][][] group = group(from);
      double[][] shares = {Arrays.copyOf(FarSamples.even(samples.length), group[0].length)};
      for (int b = 0; b < sums.length; b++) {
        Mixer.add(group[b], shares, new float[][] {sums[b]});
      }
    }
    return sums;
  }

  private float[][][] group(int from) {
    return frames.bandsOf(
        Arrays.copyOfRange(samples, from, Math.min(samples.length, from + Windows.SIZE)));
  }

  /**
   * By target and band: the patches of a region, which must be aligned for all bands.
   *
   * @param finest the bands below it are left out, and are null
   */
  float[][][] mix(List<Target> targets, Region region, int finest) {
    float[][] mean = targets.get(0).leftOut < 0 ? means.get() : new float[0][];
    double[][][][] weights = new double[frames.bands][][][];
    float[][][] patches = new float[frames.bands][][];
    for (int b = finest; b < frames.bands; b++) {
      boolean pooled = b < mean.length;
      weights[b] =
          fit.serving.get(b).stream()
              .map(
                  own ->
                      targets.stream()
                          .map(
                              target ->
                                  pooled ? own.pooledWeights(target) : own.sampleWeights(target))
                          .toArray(double[][]::new))
              .toArray(double[][][]::new);
      patches[b] = Mixer.allocate(targets.size(), region.atLevel(b).pixels());
    }
    for (int from = 0; from < samples.length; from += Windows.SIZE) {
      float[][][] group = group(from);
      for (int b = finest; b < frames.bands; b++) {
        float[][] planes = group[b];
        if (b < mean.length && from + planes.length == samples.length) {
          planes = Arrays.copyOf(planes, planes.length + 1);
          planes[planes.length - 1] = mean[b];
        }
        add(fit.serving.get(b), planes, weights[b], from, region.atLevel(b), patches[b]);
      }
    }
    float[][][] byTarget = new float[targets.size()][frames.bands][];
    for (int b = finest; b < frames.bands; b++) {
      for (int k = 0; k < byTarget.length; k++) {
        byTarget[k][b] = patches[b][k];
      }
    }
    return byTarget;
  }

  private static void add(
      List<ClassFit> fits,
      float[][] planes,
      double[][][] weights,
      int from,
      Region region,
      float[][] patches) {
    double[][] quiet = columns(weights[0], from, planes.length);
    Mixer.add(region.cut(planes), quiet, patches);
    for (int c = 1; c < fits.size(); c++) {
      PixelClass own = fits.get(c).pixels.within(region);
      if (own.pixels.length > 0) {
        own.addMixes(
            planes,
            Matrices.plus(columns(weights[c], from, planes.length), -1, quiet),
            region,
            patches);
      }
    }
  }

  private static double[][] columns(double[][] rows, int from, int count) {
    return Arrays.stream(rows)
        .map(row -> Arrays.copyOfRange(row, from, from + count))
        .toArray(double[][]::new);
  }
}
