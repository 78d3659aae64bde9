package bmta.analysis.compare;

import bmta.analysis.report.Places;
import bmta.core.linalg.Indices;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Strata;
import bmta.core.runtime.Workers;
import bmta.data.stack.CellStatistics;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Request;
import bmta.data.stack.SceneFit;
import bmta.data.stack.Sites;
import bmta.model.BmtaException;
import bmta.model.Fill;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Cross-validates methods on the readings of a survey: each {@link Folds fold} is hidden in turn,
 * and predicted from the others. Every method is scored on the same readings.
 */
public final class SurveyComparison {
  /** A slice with fewer readings left takes no part in a fold. */
  private static final int FEWEST_READINGS = 3;

  /** Of a fold and of a lane, so many are scored. */
  private static final int MOST_PLACES = 4000;

  private static final int MOST_SLICES = 20;

  final HyperstackSeries lanes;
  final Folds folds;
  final Map<SurveyMethod, Errors> errors = new EnumMap<>(SurveyMethod.class);

  /** The scored plane with the most heard readings, whose errors are kept for a figure. */
  int shownLane;

  int shownSlice;
  private final Request request;

  /** A receiver reports nothing below this, so estimates below it are raised to it. */
  private final double floor;

  /** The errors of one method. */
  final class Errors {
    final ErrorSums all = new ErrorSums();
    final Map<Integer, ErrorSums> byLane = new TreeMap<>();

    /** By the distance to the nearest reading that was seen, rounded to a power of two pixels. */
    final Map<Integer, ErrorSums> byGap = new TreeMap<>();

    final float[] shown = Pixels.blank(lanes.slices(0).pixels());
  }

  /**
   * Runs the methods.
   *
   * @param block the side of a block in pixels; if absent, it suits the readings
   */
  public SurveyComparison(
      Request request, List<SurveyMethod> methods, int count, OptionalInt block, long seed) {
    this.request = request;
    lanes = request.lanes;
    floor = CellStatistics.floorOf(lanes);
    methods.forEach(method -> errors.put(method, new Errors()));
    BitSet read = new BitSet();
    long most = 0;
    for (int lane = 0; lane < lanes.count(); lane++) {
      int[] scored = scoredSlices(lane);
      for (int slice : request.trulyMeasured(lane)) {
        float[] plane = lanes.slices(lane).get(slice);
        read.or(Pixels.finite(plane));
        long heard = Arrays.stream(Pixels.doubles(plane)).filter(value -> value > floor).count();
        if (heard > most && Indices.has(scored, slice)) {
          most = heard;
          shownLane = lane;
          shownSlice = slice;
        }
      }
    }
    folds = new Folds(lanes.slices(0), read, count, block, seed);
    int scenes = lanes.count() / lanes.channels();
    Workers.stage(
        "Comparing",
        count * scenes,
        false,
        k -> new Trial(k / scenes, k % scenes * lanes.channels()).score());
    if (errors.get(methods.get(0)).all.count == 0) {
      throw new BmtaException(
          "Too few readings are left in each slice when some are hidden. Gather more into one, as with time=none.");
    }
  }

  private int[] scoredSlices(int lane) {
    return Strata.spread(request.trulyMeasured(lane), MOST_SLICES);
  }

  /** One scene with one fold hidden. */
  private final class Trial {
    private final int fold;

    /** The hidden places that are scored. */
    private final int[] places;

    /** By lane, for the lanes in which the fold leaves some slice enough readings. */
    private final Map<Integer, Sampling> samplings = new TreeMap<>();

    private final Map<SurveyMethod, List<Reconstruction>> fits = new EnumMap<>(SurveyMethod.class);

    Trial(int fold, int firstLane) {
      this.fold = fold;
      int[] hidden = folds.places(fold);
      places =
          Arrays.stream(Strata.scattered(hidden.length, MOST_PLACES)).map(k -> hidden[k]).toArray();
      for (int lane = firstLane; lane < firstLane + lanes.channels(); lane++) {
        Planes seen = hide(lanes.slices(lane));
        int[] slices =
            Arrays.stream(request.trulyMeasured(lane))
                .filter(j -> Pixels.finite(seen.get(j)).cardinality() >= FEWEST_READINGS)
                .toArray();
        if (slices.length > 0) {
          samplings.put(lane, request.sampling(slices));
        }
      }
    }

    private Planes hide(Planes planes) {
      return folds.without(fold, planes);
    }

    void score() {
      samplings.forEach(
          (lane, sampling) -> {
            for (int slice : Indices.among(scoredSlices(lane), sampling.sampled())) {
              score(lane, slice);
            }
          });
    }

    private void score(int lane, int slice) {
      Planes levels = CellStatistics.levels(lanes, lane);
      float[] truth = levels.get(slice);
      int[] read = Arrays.stream(places).filter(p -> Float.isFinite(truth[p])).toArray();
      SurveyBaselines baselines =
          new SurveyBaselines(hide(levels).get(slice), levels.width, new Places(lanes).aspect());
      for (SurveyMethod method : errors.keySet()) {
        IntFunction<double[]> predictor =
            Workers.quietly(() -> predictor(method, lane, slice, baselines));
        Errors own = errors.get(method);
        for (int p : read) {
          double[] prediction = predictor.apply(p);
          double estimate = Math.max(prediction[0], floor);
          int gap = (int) Math.round(Math.log(baselines.gap(p)) / Math.log(2));
          ErrorSums ofLane = own.byLane.computeIfAbsent(lane, unused -> new ErrorSums());
          ErrorSums ofGap = own.byGap.computeIfAbsent(gap, unused -> new ErrorSums());
          Stream.of(own.all, ofLane, ofGap)
              .forEach(sums -> sums.add(estimate, prediction[1], truth[p]));
          if (lane == shownLane && slice == shownSlice) {
            own.shown[p] =
                Double.isNaN(estimate) ? Float.POSITIVE_INFINITY : (float) (estimate - truth[p]);
          }
        }
      }
    }

    /** By pixel, an estimate and its standard deviation. */
    private IntFunction<double[]> predictor(
        SurveyMethod method, int lane, int slice, SurveyBaselines baselines) {
      if (method == SurveyMethod.KRIGING) {
        return baselines::kriged;
      }
      if (method == SurveyMethod.IDW) {
        return p -> new double[] {baselines.inverseDistance(p), Double.NaN};
      }
      Sites sites = method == SurveyMethod.AUTO ? request.sites : Sites.UNKNOWN;
      Reconstruction fit =
          fits.computeIfAbsent(method, unused -> fit(lane, sites)).get(lane % lanes.channels());
      float[] estimates = fit.slice(slice);
      float[] deviations = fit.deviation(slice);
      return p -> new double[] {estimates[p], deviations[p]};
    }

    private List<Reconstruction> fit(int lane, Sites sites) {
      float[] wanted = new float[lanes.slices(0).pixels()];
      Arrays.stream(places).forEach(p -> wanted[p] = 1);
      Fill fill = Fill.mask(lanes.values.width, lanes.values.height, wanted);
      Settings settings = request.settings.toBuilder().fill(fill).build();
      return SceneFit.around(
          lanes, lane, own -> Optional.ofNullable(samplings.get(own)), settings, sites, this::hide);
    }
  }
}
