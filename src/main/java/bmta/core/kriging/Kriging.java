package bmta.core.kriging;

import bmta.core.covariance.Cycles;
import bmta.core.estimate.Axis;
import bmta.core.estimate.Estimator;
import bmta.core.estimate.Findings;
import bmta.core.plane.Pixels;
import bmta.core.plane.Pyramid;
import bmta.core.plane.Region;
import bmta.core.plane.Strata;
import bmta.core.prior.BasisFunctions;
import bmta.core.runtime.Cache;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Workers;
import bmta.core.samples.Frames;
import bmta.model.AxisModel;
import bmta.model.Basis;
import bmta.model.Kernel;
import bmta.model.Settings;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Kriging along the axis: each slice is a weighted sum of the samples, with its own weights for
 * each window, spatial band and class of pixels. A window is fitted when one of its slices is first
 * asked for.
 */
public final class Kriging implements Estimator {
  /** Windows that the report chooses from. */
  private static final int DESCRIBED = 9;

  private static final int FITS_KEPT = 128;

  /** A fit lists its classes' pixels, which can take as much memory as a few planes. */
  private static final int FITS_KEPT_WHEN_SHORT = 2;

  private static final Correction NONE = (patches, region) -> {};

  public final Axis axis;
  public final Frames frames;
  private final Settings settings;
  private final OptionalInt order;
  private final Lazy<Prior> prior;
  private final Lazy<Layout> layout;
  private final Cache<WindowFit> leaders;
  private final Cache<BandMixer> fits;

  /** By window and level. */
  private final Cache<ExtrapolationLimit> limits;

  /**
   * Reads nothing yet.
   *
   * @param found the periods in the user's coordinates, if the readings were searched for them
   *     already. That spares a pass over the filled samples.
   */
  public Kriging(
      Axis axis,
      Frames frames,
      Settings settings,
      Optional<double[]> found,
      List<String> warnings) {
    this.axis = axis;
    this.frames = frames;
    this.settings = settings;
    order = BasisFunctions.givenOrder(settings, axis.count(), warnings);
    if (settings.basis() == Basis.CUSTOM) {
      // A matrix of the wrong size is refused now, and not in the middle of the job.
      BasisFunctions.custom(axis, settings.basisMatrix(), order.getAsInt());
    }
    prior = new Lazy<>(() -> new Prior(axis, settings, order, findPeriods(found)));
    layout =
        new Lazy<>(() -> new Layout(axis, frames.windows, prior.get(), settings.findsPeriods()));
    int kept = frames.resident ? FITS_KEPT : FITS_KEPT_WHEN_SHORT;
    leaders = new Cache<>(kept, window -> WindowFit.of(frames, window(window)));
    fits = new Cache<>(kept, window -> new BandMixer(frames, fit(window)));
    limits =
        new Cache<>(
            4,
            key -> limit(Math.floorDiv(key, frames.bands), Math.floorMod(key, frames.bands), -1));
  }

  private double[] findPeriods(Optional<double[]> found) {
    if (!settings.findsPeriods()) {
      return Cycles.given(settings, axis.unit);
    }
    if (settings.basis() != Basis.AUTO && settings.basis() != Basis.FOURIER) {
      return new double[0];
    }
    if (found.isPresent()) {
      return Arrays.stream(found.get()).map(period -> period / axis.unit).toArray();
    }
    double longestGap =
        IntStream.range(1, axis.count())
            .mapToDouble(i -> axis.samples[i] - axis.samples[i - 1])
            .max()
            .orElse(0);
    boolean anyHelps =
        settings.basis() != Basis.AUTO
            || order.isPresent()
            || axis.extent().anyMatch(axis::isOutside);
    double longest = anyHelps ? Double.POSITIVE_INFINITY : longestGap / Layout.SHORT_GAP;
    return Cycles.find(axis.samples, frames.probes(), longest);
  }

  private Window window(int window) {
    int[] samples = layout.get().samples(window);
    double[] positions = Arrays.stream(samples).mapToDouble(i -> axis.samples[i]).toArray();
    float[][] pixels =
        frames.sketches(samples).stream().map(sketch -> sketch.whole).toArray(float[][]::new);
    return new Window(samples, Gram.of(positions, pixels), layout.get().prior(window));
  }

  private WindowFit fit(int window) {
    int leader = layout.get().leader(window);
    return leader == window
        ? leaders.get(window)
        : leaders.get(leader).movedTo(frames, window(window));
  }

  private WindowFit fitAt(double position) {
    return fits.get(layout.get().windowAt(position)).fit;
  }

  private ExtrapolationLimit limit(int window, int level, int skipped) {
    int[] kept = Arrays.stream(layout.get().samples(window)).filter(i -> i != skipped).toArray();
    return new ExtrapolationLimit(
        frames.atLevel(level).select(kept),
        Arrays.stream(kept).mapToDouble(i -> axis.samples[i]).toArray());
  }

  /** The periods of the cycles in positions, rising: the user's, or those that were found. */
  public double[] periods() {
    return prior.get().periods.clone();
  }

  @Override
  public void prepare(double[] positions) {
    if (frames.resident && axis.count() > 1 && positions.length > 0) {
      int[] windows =
          Arrays.stream(positions)
              .mapToInt(layout.get()::windowAt)
              .distinct()
              .limit(FITS_KEPT)
              .toArray();
      // A few windows would leave threads idle, so those are shared out by band.
      Workers.stage(
          "Fitting",
          windows.length,
          windows.length > 3 * Workers.threads(),
          k -> fits.get(windows[k]));
    }
  }

  @Override
  public float[][] slices(double[] positions, Region region) {
    return slices(positions, region, 0, NONE);
  }

  /** The same with a correction at some level. */
  public float[][] slices(double[] positions, Region region, int level, Correction correction) {
    if (axis.count() == 1) {
      return Arrays.stream(positions)
          .mapToObj(unused -> region.cut(frames.planes.get(0)).clone())
          .toArray(float[][]::new);
    }
    Region around = region.aligned(frames.bands);
    float[][][] bands = new float[positions.length][][];
    int[] windows = Arrays.stream(positions).mapToInt(layout.get()::windowAt).toArray();
    for (int from = 0, to = 0; from < positions.length; from = to) {
      while (to < positions.length && windows[to] == windows[from]) {
        to++;
      }
      BandMixer mixer = fits.get(windows[from]);
      List<Target> targets =
          Arrays.stream(positions, from, to)
              .mapToObj(position -> Target.at(mixer.fit.window, position))
              .collect(Collectors.toList());
      System.arraycopy(mixer.mix(targets, around, 0), 0, bands, from, to - from);
    }
    float[][] coarse = new float[positions.length][];
    for (int k = 0; k < positions.length; k++) {
      coarse[k] = collapse(bands[k], around, frames.bands - 1, level);
      if (axis.isOutside(positions[k]) && !prior.get().boundedBasis) {
        limits.get(windows[k] * frames.bands + level).apply(coarse[k], around.atLevel(level));
      }
    }
    correction.apply(coarse, around.atLevel(level));
    float[][] patches = new float[positions.length][];
    for (int k = 0; k < patches.length; k++) {
      float[] patch = region.cut(collapse(bands[k], around, level, 0), around);
      spikesAt(positions[k], region).forEach(spikes -> Pixels.addScaled(patch, 1, spikes));
      patches[k] = patch;
    }
    return patches;
  }

  /**
   * The spikes of the samples around a position. They are left out of the fit, and fade linearly.
   */
  Stream<float[]> spikesAt(double position, Region region) {
    int gap = axis.gapAt(position);
    double later = axis.fraction(position, gap, gap + 1);
    return Stream.of(
            frames.spikes.excess(gap).map(plane -> Pixels.times(region.cut(plane), 1 - later)),
            frames.spikes.excess(gap + 1).map(plane -> Pixels.times(region.cut(plane), later)))
        .filter(Optional::isPresent)
        .map(Optional::get);
  }

  @Override
  public float[] heldOut(int sample) {
    return heldOut(sample, 0, NONE);
  }

  /** The same with a correction at some level. */
  public float[] heldOut(int sample, int level, Correction correction) {
    Region whole = frames.planes.whole();
    float[][] bands = heldOutBands(sample, 0);
    float[] coarse = collapse(bands, whole, frames.bands - 1, level);
    if ((sample == 0 || sample + 1 == axis.count()) && !prior.get().boundedBasis) {
      limit(layout.get().windowOf(sample), level, sample).apply(coarse, whole.atLevel(level));
    }
    correction.apply(new float[][] {coarse}, whole.atLevel(level));
    return collapse(bands, whole, level, 0);
  }

  /** The prediction of an inner sample from the others, at one level of the pyramid. */
  public float[] heldOutAt(int sample, int level) {
    return collapse(heldOutBands(sample, level), frames.planes.whole(), frames.bands - 1, level);
  }

  private float[][] heldOutBands(int sample, int finest) {
    BandMixer mixer = fits.get(layout.get().windowOf(sample));
    Window window = mixer.fit.window;
    Target target = Target.leavingOut(window, Arrays.binarySearch(window.samples, sample));
    return mixer.mix(Collections.singletonList(target), frames.planes.whole(), finest)[0];
  }

  /** Adds each band into the next finer one, in place, from one level down to another. */
  private static float[] collapse(float[][] bands, Region region, int from, int to) {
    for (int b = from - 1; b >= to; b--) {
      Region area = region.atLevel(b);
      Pyramid.addEnlarged(bands[b + 1], bands[b], area.width, area.height);
    }
    return bands[to];
  }

  /** The expected squared error of a pixel at each position, averaged over the plane. */
  public double[] variances(double[] positions) {
    return Arrays.stream(positions).map(position -> variance(position, 0)).toArray();
  }

  /** The same at one position and level of the pyramid. */
  public double variance(double position, int level) {
    if (axis.count() == 1) {
      // One slice says nothing about change; its own contrast is the only scale at hand.
      return Pixels.variance(frames.planes.get(0));
    }
    WindowFit fit = fitAt(position);
    return fit.variance(Target.at(fit.window, position), level);
  }

  /** How that error spreads over the pixels at one position; the mean is about 1. */
  float[] varianceMap(double position) {
    WindowFit fit = fitAt(position);
    return fit.varianceMap(Target.at(fit.window, position), frames.planes.whole());
  }

  /** What was chosen at a position. */
  public AxisModel modelAt(double position) {
    if (axis.count() == 1) {
      return axis.model(
          new double[] {1},
          Kernel.GAUSSIAN,
          Double.POSITIVE_INFINITY,
          lag -> 1,
          Basis.LEGENDRE,
          unused -> new double[] {1},
          periods());
    }
    return new FitSummary(fitAt(position), axis).modelAt(position);
  }

  /** Of the windows that fill slices, describes the one that changes most. */
  @Override
  public void describe(Findings findings) {
    findings.figure("bands", frames.bands);
    if (axis.count() == 1) {
      findings.figure("windows", 1);
      return;
    }
    int[] filled = axis.unmeasured().length > 0 ? axis.unmeasured() : axis.allOutputs();
    int window =
        Arrays.stream(axis.positions(Strata.spread(filled, DESCRIBED)))
            .mapToObj(layout.get()::windowAt)
            .max(Comparator.comparingDouble(own -> fits.get(own).fit.window.whole.energy()))
            .get();
    findings.figure("windows", layout.get().count(window));
    new FitSummary(fits.get(window).fit, axis).describe(findings, periods());
  }
}
