package bmta.core.kriging;

import bmta.core.linalg.Matrices;
import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.Pyramid;
import bmta.core.plane.Region;
import bmta.core.plane.Strata;
import bmta.core.runtime.Workers;
import bmta.core.samples.Frames;
import bmta.core.samples.Sketch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The fitted models of one window: in each band, one fit for each class of pixels. */
final class WindowFit {
  /** Pixels of a class that its fit is made on. More cost time, and no longer change the choice. */
  private static final int FITTED_PIXELS = 1024;

  /** A matrix has its weight in few entries, so more of them are looked at. */
  private static final int MATRIX_ENTRIES = 1 << 15;

  /** The largest share of noise in the change of a matrix that is fitted as a whole. */
  private static final double POOLED_NOISE = 0.5;

  /** On fewer pixels, mixing every sample takes no time worth saving. */
  private static final int LARGE_BAND = 1 << 15;

  /** The changes of the planes themselves. */
  final Gram whole;

  private final Region plane;
  private final boolean levelOff;
  private final boolean matrices;

  /**
   * The fit of all entries of a matrix at once, where it finds so little noise that nothing is
   * averaged away. One set of weights then serves them all, so that turning a molecule only turns
   * the result.
   */
  private final Optional<ClassFit> pooled;

  /** By band; the quiet class comes first, and lists only some of its pixels. */
  private final List<List<ClassFit>> bands;

  /** The mean of the samples in each large band, which may stand in for the {@link FarSamples}. */
  private final float[][] means;

  WindowFit(Frames frames, int window, double[] positions, SearchSpace choices) {
    plane = frames.planes.whole();
    levelOff = !choices.boundedBasis;
    matrices = frames.bands == 1;
    List<Sketch> sketches = frames.sketches(frames.windows.first(window), positions.length);
    whole =
        Gram.of(positions, sketches.stream().map(sketch -> sketch.whole).toArray(float[][]::new));

    ModelGrid grid = new ModelGrid(whole, choices);
    float[][][] values = frames.bandsOfWindow(window);
    NoiseBound noise = new NoiseBound(sketches, frames.bands);
    double unit = unit(values[0]);
    bands =
        Workers.map(
            values.length,
            b ->
                fit(
                    values[b],
                    new PixelClassifier(values[b], matrices ? 0 : plane.atLevel(b).width, unit),
                    grid,
                    noise.in(b)));
    means =
        Arrays.stream(values)
            .filter(band -> !matrices && band[0].length >= LARGE_BAND)
            .map(band -> Mixer.mix(band, FarSamples.even(band.length)))
            .toArray(float[][]::new);
    pooled = matrices ? fitAll(values[0], grid, noise.in(0)) : Optional.empty();
  }

  private Optional<ClassFit> fitAll(float[][] samples, ModelGrid grid, double noise) {
    int[] entries = Strata.scattered(plane.pixels(), MATRIX_ENTRIES);
    PixelClass all = new PixelClass(entries, Pixels.filled(entries.length, 1));
    double bound = Math.min(noise, NoiseBound.byRowSums(samples, plane.width));
    return Optional.of(fit(all, plane.pixels(), samples, grid, bound))
        .filter(fit -> fit.noiseShare() < POOLED_NOISE);
  }

  /**
   * A typical change; where the sketch saw none, that of the finest band, which sees every pixel.
   */
  private double unit(float[][] finest) {
    double energy = whole.energy();
    for (int i = 1; i < finest.length && energy == 0; i++) {
      energy = Pixels.meanSquaredError(finest[i], finest[0]);
    }
    return Math.max(Float.MIN_NORMAL, Math.sqrt(energy));
  }

  private List<ClassFit> fit(
      float[][] band, PixelClassifier classifier, ModelGrid grid, double noise) {
    List<PixelClass> classes = new ArrayList<>(classifier.activeClasses());

    classes.add(0, classifier.quietSample(FITTED_PIXELS));
    double[] sizes = classes.stream().mapToDouble(pixels -> Pixels.sum(pixels.shares)).toArray();
    sizes[0] = Math.max(0, band[0].length - Arrays.stream(sizes).skip(1).sum());
    List<ClassFit> fits = new ArrayList<>();
    for (int c = 0; c < sizes.length; c++) {
      fits.add(fit(classes.get(c), sizes[c], band, grid, noise));
    }
    return fits;
  }

  private ClassFit fit(
      PixelClass pixels, double size, float[][] band, ModelGrid grid, double noise) {
    PixelClass some = pixels.thinned(matrices ? MATRIX_ENTRIES : FITTED_PIXELS);
    Gram gram = Gram.of(whole.positions, some.pick(band), some.shares);
    return new ClassFit(
        pixels,
        size / band[0].length,
        gram,
        new ModelSearch(grid, gram, noise, size).best(),
        levelOff);
  }

  /** Positions in one gap; the sample that is skipped counts from the window's first. */
  Targets targets(double[] positions, int skipped) {
    return new Targets(whole, positions, skipped, levelOff);
  }

  /** The fits whose weights are used. */
  private List<ClassFit> serving(int band) {
    return pooled.map(Collections::singletonList).orElse(bands.get(band));
  }

  /** How much one band changes. */
  double energy(int band) {
    return bands.get(band).stream().mapToDouble(ClassFit::energy).sum();
  }

  /** The likeliest model of the class that holds most of a band's change. */
  Candidate leading(int band) {
    return Collections.max(serving(band), Comparator.comparingDouble(ClassFit::energy)).leading();
  }

  /**
   * A patch of one band at each position: the quiet class's mix, corrected at the others' pixels.
   */
  float[][] mix(int band, float[][] samples, Targets targets, Region region) {
    List<ClassFit> fits = serving(band);
    boolean shortened = band < means.length && targets.skipped < 0;
    float[][] planes = Arrays.copyOf(samples, samples.length + (shortened ? 1 : 0));
    if (shortened) {
      planes[samples.length] = means[band];
    }
    double[][] quiet = fits.get(0).weights(targets, shortened);
    float[][] patches = Mixer.mix(region.cut(planes), quiet);
    for (ClassFit fit : fits.subList(1, fits.size())) {
      PixelClass own = fit.pixels.within(region);
      if (own.pixels.length > 0) {
        own.addMixes(
            planes, Matrices.plus(fit.weights(targets, shortened), -1, quiet), region, patches);
      }
    }
    return patches;
  }

  /** The energy of the planes over the summed energy of their bands, which are not orthogonal. */
  private double overlap() {
    double summed = IntStream.range(0, bands.size()).mapToDouble(this::energy).sum();
    return summed > 0 && whole.energy() > 0 ? Math.max(1, Math.min(2, whole.energy() / summed)) : 1;
  }

  /** The expected squared error of a pixel at each position, in the bands from one on. */
  double[] variances(double[] positions, int finest) {
    Targets targets = targets(positions, -1);
    double[] variances = new double[positions.length];
    double overlap = overlap();
    for (int band = finest; band < bands.size(); band++) {
      for (ClassFit fit : serving(band)) {
        Arrays.setAll(variances, k -> variances[k] + overlap * fit.area * fit.variance(targets, k));
      }
    }
    return variances;
  }

  /** How it spreads over the pixels at one position; the mean is about 1. */
  float[] varianceMap(double position) {
    Targets targets = targets(new double[] {position}, -1);
    double total =
        bands.stream()
            .flatMap(List::stream)
            .mapToDouble(fit -> fit.area * fit.variance(targets, 0))
            .sum();
    double factor = total > 0 ? 1 / total : 0;
    float[][] levels = new float[bands.size()][];
    for (int b = 0; b < levels.length; b++) {
      List<ClassFit> fits = bands.get(b);
      double quiet = factor * fits.get(0).variance(targets, 0);
      levels[b] = Pixels.filled(plane.atLevel(b).pixels(), quiet);
      for (ClassFit fit : fits.subList(1, fits.size())) {
        fit.pixels.add((float) (factor * fit.variance(targets, 0) - quiet), levels[b]);
      }
    }
    return new Pyramid(plane.width, plane.height, levels).collapse();
  }
}
