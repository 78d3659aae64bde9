package bmta.core.kriging;

import bmta.core.plane.Pixels;
import bmta.core.plane.Pyramid;
import bmta.core.plane.Region;
import bmta.core.plane.Strata;
import bmta.core.runtime.Workers;
import bmta.core.samples.Frames;
import bmta.core.samples.Windows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The fits of one window: in each band, one for each class of pixels. */
final class WindowFit {
  /** Values of a class that its fit is made on. More cost time, and no longer change the result. */
  private static final int FITTED_VALUES = 512 * Windows.SIZE;

  /** A matrix has its weight in few entries, so more of them are looked at. */
  private static final int MATRIX_VALUES = 64 * FITTED_VALUES;

  /** The largest share of noise in the change of a matrix that is fitted as a whole. */
  private static final double POOLED_NOISE = 0.5;

  final Window window;

  /** By band. The quiet class comes first, and lists only some of its pixels. */
  final List<List<ClassFit>> bands;

  /**
   * The fits whose weights are used. They differ for a matrix with so little noise that nothing is
   * averaged away: one set of weights serves all its entries, so that turning a molecule only turns
   * the result.
   */
  final List<List<ClassFit>> serving;

  private WindowFit(Window window, List<List<ClassFit>> bands, List<List<ClassFit>> serving) {
    this.window = window;
    this.bands = bands;
    this.serving = serving;
  }

  /** Sorts the pixels into classes, and fits each. */
  static WindowFit of(Frames frames, Window window) {
    int[] some = Strata.spreadFromBothEnds(window.samples, Windows.SIZE);
    float[][][] values = frames.bandsOf(some);
    boolean matrices = frames.bands == 1;
    Region plane = frames.planes.whole();
    double unit = unit(window.whole, values[0]);
    List<List<PixelClass>> classes =
        Workers.map(
            frames.bands,
            b ->
                new PixelClassifier(values[b], matrices ? 0 : plane.atLevel(b).width, unit)
                    .classes());
    NoiseBound noise = new NoiseBound(frames.sketches(some), frames.bands);
    List<List<ClassFit>> bands =
        fit(frames, window, classes, (b, c, gram) -> window.fitWeights(gram, noise.in(b)));
    if (!matrices) {
      return new WindowFit(window, bands, bands);
    }
    double bound = Math.min(noise.in(0), NoiseBound.byRowSums(values[0], plane.width));
    int[] entries = Strata.scattered(plane.pixels(), MATRIX_VALUES / some.length);
    List<List<ClassFit>> pooled =
        fit(
            frames,
            window,
            Collections.singletonList(
                Collections.singletonList(
                    new PixelClass(entries, Pixels.filled(entries.length, 1), 1))),
            (b, c, gram) -> window.fitWeights(gram, bound));
    return new WindowFit(
        window, bands, pooled.get(0).get(0).share(0) < POOLED_NOISE ? pooled : bands);
  }

  /** The same classes and covariances on other samples. */
  WindowFit movedTo(Frames frames, Window other) {
    List<List<ClassFit>> moved = moved(frames, other, bands);
    return new WindowFit(
        other, moved, serving.equals(bands) ? moved : moved(frames, other, serving));
  }

  private static List<List<ClassFit>> moved(
      Frames frames, Window window, List<List<ClassFit>> fits) {
    List<List<PixelClass>> classes =
        fits.stream()
            .map(band -> band.stream().map(fit -> fit.pixels).collect(Collectors.toList()))
            .collect(Collectors.toList());
    return fit(frames, window, classes, (b, c, gram) -> fits.get(b).get(c).weights);
  }

  /** Gives the weights of the terms for one class of one band. */
  private interface Weigher {
    double[] weights(int band, int index, Gram gram);
  }

  /** Reads each sample once, so that a window need not fit in memory. */
  private static List<List<ClassFit>> fit(
      Frames frames, Window window, List<List<PixelClass>> classes, Weigher weigher) {
    int count = window.samples.length;
    int most = (frames.bands == 1 ? MATRIX_VALUES : FITTED_VALUES) / Math.max(Windows.SIZE, count);
    PixelClass[][] some =
        classes.stream()
            .map(
                band ->
                    band.stream().map(pixels -> pixels.thinned(most)).toArray(PixelClass[]::new))
            .toArray(PixelClass[][]::new);
    float[][][][] values = new float[some.length][][][];
    Arrays.setAll(values, b -> new float[some[b].length][count][]);
    Workers.run(
        count,
        i -> {
          Pyramid sample = frames.bands(window.samples[i]);
          for (int b = 0; b < some.length; b++) {
            for (int c = 0; c < some[b].length; c++) {
              values[b][c][i] = Pixels.pick(sample.level(b), some[b][c].pixels);
            }
          }
        });
    return Workers.map(
        some.length,
        b -> {
          List<ClassFit> fits = new ArrayList<>();
          for (int c = 0; c < some[b].length; c++) {
            Workers.checkpoint();
            Gram gram = Gram.of(window.positions, values[b][c], some[b][c].shares);
            PixelClass pixels = classes.get(b).get(c);
            fits.add(
                new ClassFit(
                    window,
                    pixels,
                    pixels.area * frames.planes.pixels(),
                    gram,
                    weigher.weights(b, c, gram)));
          }
          return fits;
        });
  }

  /**
   * A typical change; where the sketch saw none, that of the finest band, which sees every pixel.
   */
  private static double unit(Gram whole, float[][] finest) {
    double energy = whole.energy();
    for (int i = 1; i < finest.length && energy == 0; i++) {
      energy = Pixels.meanSquaredError(finest[i], finest[0]);
    }
    return Math.max(Float.MIN_NORMAL, Math.sqrt(energy));
  }

  /** How much one band changes. */
  double energy(int band) {
    return bands.get(band).stream().mapToDouble(ClassFit::energy).sum();
  }

  /** The class that holds most of a band's change. */
  ClassFit leading(int band) {
    return Collections.max(serving.get(band), Comparator.comparingDouble(ClassFit::energy));
  }

  /** The expected squared error of a pixel, in the bands from one on. */
  double variance(Target target, int finest) {
    // The bands are not orthogonal, so the planes change by more than the sum of their bands.
    double summed = IntStream.range(0, bands.size()).mapToDouble(this::energy).sum();
    double overlap = summed > 0 ? Math.max(1, Math.min(2, window.whole.energy() / summed)) : 1;
    return overlap * summedVariance(serving.subList(finest, serving.size()), target);
  }

  private static double summedVariance(List<List<ClassFit>> fits, Target target) {
    return fits.stream()
        .flatMap(List::stream)
        .mapToDouble(fit -> fit.pixels.area * fit.variance(target))
        .sum();
  }

  /** How that error spreads over the pixels of a plane; the mean is about 1. */
  float[] varianceMap(Target target, Region plane) {
    double total = summedVariance(bands, target);
    double factor = total > 0 ? 1 / total : 0;
    float[][] levels = new float[bands.size()][];
    for (int b = 0; b < levels.length; b++) {
      List<ClassFit> fits = bands.get(b);
      double quiet = factor * fits.get(0).variance(target);
      levels[b] = Pixels.filled(plane.atLevel(b).pixels(), quiet);
      for (ClassFit fit : fits.subList(1, fits.size())) {
        fit.pixels.add((float) (factor * fit.variance(target) - quiet), levels[b]);
      }
    }
    return new Pyramid(plane.width, plane.height, levels).collapse();
  }
}
