package bmta.core.partial;

import bmta.core.runtime.Cache;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;

/**
 * Each pixel is kriged along the axis from its own readings, as a time series. At a reading, the
 * mean is its prediction from the pixel's other readings. Residuals are linked only within a slice.
 *
 * <p>The covariance along the axis has a stationary part with the cycles, and a regression on the
 * {@link Factors} that the other pixels share.
 */
final class SeriesMean implements MeanModel {
  /**
   * A pixel's system holds up to this many readings. Beyond FEW_VALUES values in the job, that
   * falls with the cube root of their number, down to FEWEST_READINGS.
   */
  private static final int MOST_READINGS = 96;

  private static final double FEW_VALUES = 5e5;
  private static final int FEWEST_READINGS = 24;

  /** The most samples on each side that are looked at, and the most values in a run. */
  private static final int REACH = 1024;

  private static final double RUN_VALUES = 1 << 23;

  /**
   * The covariance is fitted to the series at this many hold-outs, and at the holes that they
   * imitate.
   */
  private static final int FITTED = 120;

  private final Readings readings;
  private final PixelStatistics statistics;
  private final Factors factors;
  private final Covariance covariance;
  private final int window;

  /** The number of consecutive samples that are predicted from one system. */
  private final int depth;

  private final Cache<Run> runs;

  private SeriesMean(
      Readings readings, PixelStatistics statistics, Factors factors, Covariance covariance) {
    this.readings = readings;
    this.statistics = statistics;
    this.factors = factors;
    this.covariance = covariance;
    double values = Math.min((double) readings.count * readings.places, 100 * readings.toFill());
    window =
        (int)
            Math.max(FEWEST_READINGS, MOST_READINGS * Math.min(1, Math.cbrt(FEW_VALUES / values)));
    int wanted =
        readings.count <= window ? window : window / (covariance.scales.periods.length > 0 ? 6 : 2);
    depth = (int) Math.max(1, Math.min(wanted, RUN_VALUES / readings.places));
    runs =
        new Cache<>(Math.max(2, (int) (RUN_VALUES / depth / readings.planes.pixels())), Run::new);
  }

  /** Fits the stationary part, learns the factors with its help, and fits both together. */
  static SeriesMean fit(
      Readings readings, PixelStatistics statistics, Scales scales, List<HoldOut> holdOuts) {
    Scales along = scales.withinPixel(readings);
    List<HoldOut> some = HoldOut.some(holdOuts, FITTED);
    SeriesMean stationary = fit(readings, statistics, along, Factors.NONE, some);
    return fit(
        readings, statistics, along, Factors.of(readings, statistics, stationary, holdOuts), some);
  }

  private static SeriesMean fit(
      Readings readings,
      PixelStatistics statistics,
      Scales scales,
      Factors factors,
      List<HoldOut> around) {
    List<Term> terms = new ArrayList<>(Arrays.asList(Term.product(1), Term.product(1)));
    terms.addAll(factors.terms());
    SeriesMean unfitted =
        new SeriesMean(readings, statistics, factors, new Covariance(scales, terms, new double[1]));
    CovarianceFit fit = new CovarianceFit(scales, terms);
    Points points = new Points(unfitted.window, terms);
    Set<Long> seen = new HashSet<>();
    for (HoldOut holdOut : around) {
      int run = holdOut.sample / unfitted.depth;
      for (int pixel : new int[] {holdOut.pixel, holdOut.hole}) {
        if (seen.add(HoldOut.key(run, pixel))) {
          unfitted.runs.get(run).gather(pixel, Neighbourhood.Hidden.NOTHING, points);
          fit.add(points);
        }
      }
    }
    return new SeriesMean(readings, statistics, factors, fit.solve());
  }

  @Override
  public MeanModel on(Readings fewer) {
    return new SeriesMean(fewer, statistics, factors, covariance);
  }

  @Override
  public String name() {
    return "courses";
  }

  /**
   * The residuals may be alike everywhere, or scaled by either standard deviation of their pixel.
   */
  @Override
  public List<Term> terms() {
    return Arrays.asList(Term.product(1), Term.product(1), Term.product(1));
  }

  @Override
  public int segment(double position) {
    return readings.sampleAt(position);
  }

  @Override
  public boolean linksSlices() {
    return false;
  }

  @Override
  public Slice at(double position) {
    return slice(readings.sampleAt(position), Run::series);
  }

  @Override
  public Slice without(HoldOut holdOut, double position) {
    return slice(holdOut.sample, (run, pixel) -> run.solve(pixel, holdOut));
  }

  private Slice slice(int sample, BiFunction<Run, Integer, float[]> source) {
    Run run = runs.get(sample / depth);
    int index = 2 * (sample - run.first);
    return (pixel, features, start) -> {
      float[] series = source.apply(run, pixel);
      features[start] = 1;
      features[start + 1] = series[index + 1];
      features[start + 2] = statistics.change[pixel];
      return series[index];
    };
  }

  /** Consecutive samples, and the series that have been solved in them. */
  private final class Run {
    final int first;
    private final int size;
    private final int[] ticks;
    private final Sources sources;
    private final AtomicReferenceArray<float[]> solved =
        new AtomicReferenceArray<>(readings.planes.pixels());

    /** Scratch space that no thread is using. */
    private final Queue<LocalSystem> idle = new ConcurrentLinkedQueue<>();

    Run(int index) {
      first = index * depth;
      size = Math.min(depth, readings.count - first);
      double[] slices = Arrays.copyOfRange(readings.positions, first, first + size);
      ticks = Arrays.stream(slices).mapToInt(readings::tick).toArray();
      sources =
          new Sources(
              readings,
              slices,
              covariance.scales.periods,
              REACH,
              Integer.MAX_VALUE,
              sample -> true);
    }

    /** Each sample's mean and standard deviation, in turn. */
    float[] series(int pixel) {
      if (solved.get(pixel) == null) {
        solved.set(pixel, solve(pixel, Neighbourhood.Hidden.NOTHING));
      }
      return solved.get(pixel);
    }

    private Slice prior(int sample, double level) {
      return (pixel, features, start) -> {
        features[start] = 1;
        features[start + 1] = statistics.ownChange[pixel];
        factors.write(pixel, sample, statistics.ownChange[pixel], features, start + 2);
        return level;
      };
    }

    /** Writes a pixel's nearest readings, of which those in the run come first, in order. */
    void gather(int pixel, Neighbourhood.Hidden hidden, Points points) {
      points.clear();
      int x = pixel % readings.width;
      int y = pixel / readings.width;
      for (int s = 0; s < sources.samples.length && points.count < window; s++) {
        if (sources.readings[s].has(pixel) && !hidden.hides(sources.samples[s], x, y)) {
          points.add(
              prior(sources.samples[s], statistics.level),
              sources.ticks[s],
              pixel,
              readings.width,
              sources.readings[s]);
        }
      }
    }

    float[] solve(int pixel, Neighbourhood.Hidden hidden) {
      LocalSystem system =
          Optional.ofNullable(idle.poll())
              .orElseGet(() -> new LocalSystem(covariance, window, window));
      Points known = system.readings;
      gather(pixel, hidden, known);
      // A pixel with no reading within reach keeps the level that it has in the rest of the stack.
      boolean beyondReach = known.count == 0 && readings.count > Math.min(REACH, readings.reach);
      double level = beyondReach ? statistics.means[pixel] : statistics.level;
      system.condition();
      system.leaveEachOut();
      float[] series = new float[2 * size];
      int[] holes = new int[size];
      system.targets.clear();
      for (int t = 0, k = 0; t < size; t++) {
        if (k < known.count && known.ticks[k] == ticks[t]) {
          write(system, k++, series, t);
        } else {
          holes[system.targets.count] = t;
          system.targets.add(
              prior(first + t, level), ticks[t], pixel, readings.width, statistics.noise);
        }
      }
      system.predict(true);
      for (int k = 0; k < system.targets.count; k++) {
        write(system, k, series, holes[k]);
      }
      idle.add(system);
      return series;
    }
  }

  private static void write(LocalSystem system, int point, float[] series, int sample) {
    series[2 * sample] = (float) system.values[point];
    series[2 * sample + 1] = (float) Math.sqrt(system.variances[point]);
  }
}
