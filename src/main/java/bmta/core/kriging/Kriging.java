package bmta.core.kriging;

import bmta.core.estimate.Axis;
import bmta.core.estimate.Estimator;
import bmta.core.estimate.Findings;
import bmta.core.linalg.Matrices;
import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.Pyramid;
import bmta.core.plane.Region;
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
 * Universal kriging along the axis, with its own weights for each window and spatial band. A window
 * is fitted when one of its slices is first asked for.
 */
public final class Kriging implements Estimator {
  /** Windows that the report describes. */
  private static final int DESCRIBED = 9;

  private static final int FITS_KEPT = 128;

  public final Axis axis;
  public final Frames frames;
  private final SearchSpace choices;
  private final Cache<WindowFit> fits;
  private final Cache<Float> allowances = new Cache<>(2, this::allowance);

  /** Reads nothing yet. */
  public Kriging(Axis axis, Frames frames, Settings settings, List<String> warnings) {
    this.axis = axis;
    this.frames = frames;
    choices = new SearchSpace(axis, frames, settings, warnings);
    fits =
        new Cache<>(
            FITS_KEPT,
            window -> {
              int first = frames.windows.first(window);
              int size = frames.windows.size(window);
              choices.period(); // it reads elsewhere, so it goes before this window's samples are
              // cached
              return new WindowFit(
                  new WindowGrams(
                      Arrays.copyOfRange(axis.samples, first, first + size),
                      frames.sketches(first, size)),
                  choices);
            });
  }

  private float allowance(int window) {
    return ExtrapolationLimit.allowance(
        frames.pyramids(window).stream().map(pyramid -> pyramid.level(0)).toArray(float[][]::new),
        fits.get(window).evidence.positions);
  }

  /** The window that serves a position. */
  public int windowAt(double position) {
    return frames.windows.ofGap(axis.gapAt(position));
  }

  @Override
  public void prepare(double[] positions) {
    if (frames.resident && axis.count() > 1 && positions.length > 0) {
      int[] windows = Arrays.stream(positions).mapToInt(this::windowAt).distinct().toArray();
      choices.period();
      Workers.stage(
          "Fitting", Math.min(windows.length, FITS_KEPT), true, k -> fits.get(windows[k]));
    }
  }

  @Override
  public float[][] slices(double[] positions, Region region) {
    Region around = region.aligned(frames.bands);
    return Arrays.stream(mix(windowAt(positions[0]), positions, -1, 0, around))
        .map(patch -> region.cut(patch, around))
        .toArray(float[][]::new);
  }

  @Override
  public float[] heldOut(int sample) {
    return heldOut(sample, 0);
  }

  /** The prediction of a sample from the others, at one level of the pyramid. */
  public float[] heldOut(int sample, int level) {
    int window = frames.windows.ofSample(sample);
    return mix(
        window,
        new double[] {axis.samples[sample]},
        sample - frames.windows.first(window),
        level,
        frames.planes.whole())[0];
  }

  /**
   * A band is a level less the next one, so each level is mixed with its band's weights less those
   * of the band before. No band is ever formed.
   */
  private float[][] mix(int window, double[] positions, int skipped, int finest, Region region) {
    if (axis.count() == 1) {
      return Arrays.stream(positions)
          .mapToObj(unused -> region.cut(frames.planes.get(0)).clone())
          .toArray(float[][]::new);
    }
    WindowFit fit = fits.get(window);
    List<Pyramid> pyramids = frames.pyramids(window);
    float[][][] levels = new float[positions.length][frames.bands - finest][];
    double[][] finer = new double[positions.length][pyramids.size()];
    for (int band = finest; band < frames.bands; band++) {
      int level = band;
      double[][] weights = fit.weights(band, positions, skipped);
      float[][] mixed =
          Mixer.mix(
              pyramids.stream()
                  .map(pyramid -> region.atLevel(level).cut(pyramid.level(level)))
                  .toArray(float[][]::new),
              Matrices.plus(weights, -1, finer));
      for (int k = 0; k < positions.length; k++) {
        levels[k][band - finest] = mixed[k];
      }
      finer = weights;
    }
    Region out = region.atLevel(finest);
    float[][] planes =
        Arrays.stream(levels)
            .map(own -> new Pyramid(out.width, out.height, own).collapse())
            .toArray(float[][]::new);
    int[] kept = fit.without(skipped);
    double[] known = Arrays.stream(kept).mapToDouble(i -> fit.evidence.positions[i]).toArray();
    for (int k = 0; k < planes.length; k++) {
      boolean beyond = positions[k] < known[0] || positions[k] > known[known.length - 1];
      if (beyond && !choices.boundedBasis) {
        float[][] samples =
            Arrays.stream(kept)
                .mapToObj(i -> pyramids.get(i).level(finest))
                .toArray(float[][]::new);
        float allowance =
            skipped < 0 ? allowances.get(window) : ExtrapolationLimit.allowance(samples, known);
        ExtrapolationLimit.limit(planes[k], out.cut(samples), allowance);
      }
    }
    return planes;
  }

  /**
   * The share of the weight at a position that falls on the samples after it, in the coarsest band.
   */
  public double laterShare(int window, double position, int skippedSample) {
    int first = frames.windows.first(window);
    double[] weights =
        fits.get(window)
            .weights(
                frames.bands - 1,
                new double[] {position},
                skippedSample < 0 ? -1 : skippedSample - first)[0];
    double share =
        IntStream.range(0, weights.length)
            .filter(i -> axis.samples[first + i] > position)
            .mapToDouble(i -> weights[i])
            .sum();
    return Math.max(0, Math.min(1, share));
  }

  /** The expected squared error of a pixel, averaged over the plane, at positions in one gap. */
  public double[] variances(double[] positions) {
    if (axis.count() == 1) {
      // One slice says nothing about change; its own contrast is the only scale at hand.
      double contrast = Pixels.variance(frames.planes.get(0));
      return Arrays.stream(positions).map(unused -> contrast).toArray();
    }
    return fits.get(windowAt(positions[0])).variances(positions);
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
        Arrays.stream(
                Pixels.spread(IntStream.range(0, frames.windows.count()).toArray(), DESCRIBED))
            .mapToObj(fits::get)
            .max(Comparator.comparingDouble(window -> Matrices.trace(window.evidence.whole)))
            .get();
    Candidate main =
        fit.leading(
            IntStream.range(0, frames.bands)
                .boxed()
                .max(Comparator.comparingDouble(band -> Matrices.trace(fit.evidence.bands[band])))
                .get());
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
      Candidate model = fit.leading(band);
      findings.setting(
          "band_" + (band + 1),
          Messages.name(model.kernel)
              + ", bandwidth "
              + Messages.rounded(model.bandwidth * axis.unit, 3)
              + ", noise "
              + Messages.rounded(Math.sqrt(model.scale * model.nugget), 2)
              + ", "
              + Messages.name(model.trend.family)
              + " order "
              + model.trend.order
              + (model.warp > 0 ? ", stretched axis" : ""));
    }
  }
}
