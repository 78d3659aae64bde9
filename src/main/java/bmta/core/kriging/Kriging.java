package bmta.core.kriging;

import bmta.core.estimate.Axis;
import bmta.core.estimate.Estimator;
import bmta.core.estimate.Findings;
import bmta.core.plane.Pixels;
import bmta.core.plane.Pyramid;
import bmta.core.plane.Region;
import bmta.core.plane.Strata;
import bmta.core.runtime.Cache;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import bmta.core.samples.Frames;
import bmta.model.Basis;
import bmta.model.Settings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Universal kriging along the axis, with its own weights for each window, spatial band and class of
 * pixels. A window is fitted when one of its slices is first asked for.
 */
public final class Kriging implements Estimator {
  /** Windows that the report describes. */
  private static final int DESCRIBED = 9;

  private static final int FITS_KEPT = 128;

  /** A fit lists its classes' pixels, which can take as much memory as a few planes. */
  private static final int FITS_KEPT_WHEN_SHORT = 2;

  private static final Correction NONE = (patches, region) -> {};

  public final Axis axis;
  public final Frames frames;
  private final SearchSpace choices;
  private final Cache<WindowFit> fits;

  /** By window and level. */
  private final Cache<ExtrapolationLimit> limits = new Cache<>(4, this::limit);

  /** Reads nothing yet. */
  public Kriging(Axis axis, Frames frames, Settings settings, List<String> warnings) {
    this.axis = axis;
    this.frames = frames;
    choices = new SearchSpace(axis, frames, settings, warnings);
    fits = new Cache<>(frames.resident ? FITS_KEPT : FITS_KEPT_WHEN_SHORT, this::fit);
  }

  private WindowFit fit(int window) {
    int first = frames.windows.first(window);
    choices.period(); // it reads elsewhere, so it goes before this window's samples are cached
    return new WindowFit(
        frames,
        window,
        Arrays.copyOfRange(axis.samples, first, first + frames.windows.size(window)),
        choices);
  }

  private ExtrapolationLimit limit(int key) {
    return limit(key / frames.bands, key % frames.bands, -1);
  }

  private ExtrapolationLimit limit(int window, int level, int skipped) {
    Gram samples = fits.get(window).whole;
    int[] kept =
        Arrays.stream(samples.without(skipped))
            .map(i -> frames.windows.first(window) + i)
            .toArray();
    return new ExtrapolationLimit(
        frames.atLevel(level).select(kept), samples.positionsWithout(skipped));
  }

  private int windowAt(double position) {
    return frames.windows.ofGap(axis.gapAt(position));
  }

  @Override
  public void prepare(double[] positions) {
    if (frames.resident && axis.count() > 1 && positions.length > 0) {
      int[] windows =
          Arrays.stream(positions).mapToInt(this::windowAt).distinct().limit(FITS_KEPT).toArray();
      choices.period();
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
    return Arrays.stream(predict(windowAt(positions[0]), positions, -1, around, level, correction))
        .map(patch -> region.cut(patch, around))
        .toArray(float[][]::new);
  }

  @Override
  public float[] heldOut(int sample) {
    return heldOut(sample, 0, NONE);
  }

  /** The same with a correction at some level. */
  public float[] heldOut(int sample, int level, Correction correction) {
    int window = frames.windows.ofSample(sample);
    return predict(
        window,
        new double[] {axis.samples[sample]},
        sample - frames.windows.first(window),
        frames.planes.whole(),
        level,
        correction)[0];
  }

  /** The prediction of an inner sample from the others, at one level of the pyramid. */
  public float[] heldOutAt(int sample, int level) {
    int window = frames.windows.ofSample(sample);
    Targets targets =
        fits.get(window)
            .targets(new double[] {axis.samples[sample]}, sample - frames.windows.first(window));
    return addBands(window, targets, frames.planes.whole(), frames.bands, level, null)[0];
  }

  private float[][] predict(
      int window,
      double[] positions,
      int skipped,
      Region region,
      int level,
      Correction correction) {
    Targets targets = fits.get(window).targets(positions, skipped);
    float[][] coarse = addBands(window, targets, region, frames.bands, level, null);
    for (int k = 0; k < coarse.length; k++) {
      if (targets.isBeyond(k) && !choices.boundedBasis) {
        ExtrapolationLimit limit =
            skipped < 0 ? limits.get(window * frames.bands + level) : limit(window, level, skipped);
        limit.apply(coarse[k], region.atLevel(level));
      }
    }
    correction.apply(coarse, region.atLevel(level));
    return addBands(window, targets, region, level, 0, coarse);
  }

  /** From patches on one level, which are null above the coarsest, to those on a finer one. */
  private float[][] addBands(
      int window, Targets targets, Region region, int from, int to, float[][] coarse) {
    WindowFit fit = fits.get(window);
    float[][][] bands = frames.bandsOfWindow(window);
    float[][] sums = coarse;
    for (int band = from - 1; band >= to; band--) {
      Region area = region.atLevel(band);
      float[][] mixed = fit.mix(band, bands[band], targets, area);
      for (int k = 0; sums != null && k < mixed.length; k++) {
        Pyramid.addEnlarged(sums[k], mixed[k], area.width, area.height);
      }
      sums = mixed;
    }
    return sums;
  }

  /** The expected squared error of a pixel, averaged over the plane, at positions in one gap. */
  public double[] variances(double[] positions) {
    return variances(positions, 0);
  }

  /** The same at one level of the pyramid. */
  public double[] variances(double[] positions, int level) {
    if (axis.count() == 1) {
      // One slice says nothing about change; its own contrast is the only scale at hand.
      double contrast = Pixels.variance(frames.planes.get(0));
      return Arrays.stream(positions).map(unused -> contrast).toArray();
    }
    return fits.get(windowAt(positions[0])).variances(positions, level);
  }

  /** How that error spreads over the pixels at one position; the mean is about 1. */
  float[] varianceMap(double position) {
    return fits.get(windowAt(position)).varianceMap(position);
  }

  /** Names the model of the band and window that change most, and lists every band's there. */
  @Override
  public void describe(Findings findings) {
    findings.figure("windows", frames.windows.count());
    findings.figure("bands", frames.bands);
    if (axis.count() == 1) {
      return;
    }
    WindowFit fit =
        Arrays.stream(Strata.spread(frames.windows.count(), DESCRIBED))
            .mapToObj(fits::get)
            .max(Comparator.comparingDouble(window -> window.whole.energy()))
            .get();
    Model main =
        fit.leading(
                IntStream.range(0, frames.bands)
                    .boxed()
                    .max(Comparator.comparingDouble(fit::energy))
                    .get())
            .model;
    findings.setting("basis", Messages.name(main.trend.family));
    findings.setting("order", Integer.toString(main.trend.order));
    if (main.trend.family == Basis.FOURIER) {
      choices
          .period()
          .ifPresent(period -> findings.setting("period", Messages.rounded(period * axis.unit, 4)));
    }
    findings.setting("kernel", Messages.name(main.kernel));
    findings.setting("bandwidth", Messages.rounded(main.bandwidth * axis.unit, 4));
    for (int band = 0; band < frames.bands; band++) {
      Model model = fit.leading(band).model;
      findings.setting(
          "band_" + (band + 1),
          Messages.name(model.kernel)
              + ", bandwidth "
              + Messages.rounded(model.bandwidth * axis.unit, 3)
              + ", noise "
              + Messages.rounded(Math.sqrt(fit.leading(band).scale * model.nugget), 2)
              + ", "
              + Messages.name(model.trend.family)
              + " order "
              + model.trend.order
              + (model.stretch > 0 ? ", stretched axis" : ""));
    }
  }
}
