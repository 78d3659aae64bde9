package bmta.analysis.compare;

import bmta.analysis.report.Places;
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
import java.util.stream.IntStream;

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

  /** The plane whose errors are kept for a figure. */
  final int shownLane;

  final int shownSlice;

  private final Request request;

  /** A receiver reports nothing below this, so estimates below it are raised to it. */
  private final double floor;

  /** The errors of one method. */
  static final class Errors {
    final ErrorSums all = new ErrorSums();
    final Map<Integer, ErrorSums> byLane = new TreeMap<>();

    /** By the distance to the nearest reading that was seen, rounded to a power of two pixels. */
    final Map<Integer, ErrorSums> byGap = new TreeMap<>();

    final float[] shown;

    Errors(int pixels) {
      shown = Pixels.blank(pixels);
    }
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
    floor = CellStatistics.of(lanes).map(cells -> cells.floor).orElse(Double.NEGATIVE_INFINITY);
    Planes shape = lanes.slices(0);
    methods.forEach(method -> errors.put(method, new Errors(shape.pixels())));
    BitSet read = new BitSet();
    int[] richest = {0, 0, 0};
    for (int lane = 0; lane < lanes.count(); lane++) {
      for (int slice : request.trulyMeasured(lane)) {
        float[] plane = lanes.slices(lane).get(slice);
        IntStream.range(0, plane.length).filter(p -> Float.isFinite(plane[p])).forEach(read::set);
        int heard = (int) Arrays.stream(Pixels.doubles(plane)).filter(v -> v > floor).count();
        boolean scored = Arrays.binarySearch(scoredSlices(lane), slice) >= 0;
        richest = scored && heard > richest[2] ? new int[] {lane, slice, heard} : richest;
      }
    }
    shownLane = richest[0];
    shownSlice = richest[1];
    folds = new Folds(shape, read, count, block, seed);
    int scenes = lanes.count() / lanes.channels();
    Workers.stage(
        "Comparing", count * scenes, false, k -> score(k / scenes, k % scenes * lanes.channels()));
    if (errors.get(methods.get(0)).all.count == 0) {
      throw new BmtaException(
          "Too few readings are left in each slice when some are hidden. Gather more into one, as with time=none.");
    }
  }

  /** The mean of all the readings in each cell, of which an unheard one counts as the floor. */
  Planes levels(int lane) {
    Planes means = lanes.slices(lane);
    Optional<CellStatistics> cells = CellStatistics.of(lanes).filter(CellStatistics::hasUnheard);
    if (!cells.isPresent()) {
      return means;
    }
    return means.with(
        means.count,
        slice -> {
          float[] levels = means.get(slice).clone();
          float[] heard = cells.get().counts(lanes, lane).get(slice);
          float[] unheard = cells.get().unheard(lanes, lane).get(slice);
          for (int p = 0; p < levels.length; p++) {
            if (unheard[p] > 0) {
              levels[p] =
                  (float) (floor + (levels[p] - floor) * heard[p] / (heard[p] + unheard[p]));
            }
          }
          return levels;
        });
  }

  private int[] scoredSlices(int lane) {
    return Strata.spread(request.trulyMeasured(lane), MOST_SLICES);
  }

  /** Absent if the fold leaves no slice enough readings. */
  private Optional<Sampling> sampling(int fold, int lane) {
    Planes seen = folds.without(fold, lanes.slices(lane));
    int[] slices =
        Arrays.stream(request.trulyMeasured(lane))
            .filter(j -> seen.pixels() - Pixels.countHoles(seen.get(j)) >= FEWEST_READINGS)
            .toArray();
    return slices.length == 0 ? Optional.empty() : Optional.of(request.sampling(slices));
  }

  /** Scores one fold in the scene that starts with a lane. */
  private void score(int fold, int first) {
    int[] hidden = folds.places(fold);
    int[] places =
        Arrays.stream(Strata.scattered(hidden.length, MOST_PLACES)).map(k -> hidden[k]).toArray();
    Map<Integer, Sampling> samplings = new TreeMap<>();
    for (int lane = first; lane < first + lanes.channels(); lane++) {
      int own = lane;
      sampling(fold, lane).ifPresent(sampling -> samplings.put(own, sampling));
    }
    Map<SurveyMethod, List<Reconstruction>> fits = new EnumMap<>(SurveyMethod.class);
    for (SurveyMethod method : errors.keySet()) {
      boolean automatic = method == SurveyMethod.AUTO || method == SurveyMethod.AUTO_NO_SITE;
      if (automatic && !samplings.isEmpty()) {
        Sites sites = method == SurveyMethod.AUTO ? request.sites : Sites.UNKNOWN;
        fits.put(method, fit(fold, first, samplings, places, sites));
      }
    }
    samplings.forEach(
        (lane, sampling) ->
            Arrays.stream(scoredSlices(lane))
                .filter(slice -> sampling.sourceOf(slice) >= 0)
                .forEach(slice -> score(fold, lane, slice, places, fits)));
  }

  private List<Reconstruction> fit(
      int fold, int first, Map<Integer, Sampling> samplings, int[] places, Sites sites) {
    float[] wanted = new float[lanes.slices(0).pixels()];
    Arrays.stream(places).forEach(p -> wanted[p] = 1);
    Settings settings =
        request.settings.toBuilder()
            .fill(Fill.mask(lanes.values.width, lanes.values.height, wanted))
            .build();
    return Workers.quietly(
        () ->
            SceneFit.around(
                lanes,
                first,
                lane -> Optional.ofNullable(samplings.get(lane)),
                settings,
                sites,
                planes -> folds.without(fold, planes)));
  }

  private void score(
      int fold, int lane, int slice, int[] places, Map<SurveyMethod, List<Reconstruction>> fits) {
    float[] truth = levels(lane).get(slice);
    int[] read = Arrays.stream(places).filter(p -> Float.isFinite(truth[p])).toArray();
    SurveyBaselines baselines =
        new SurveyBaselines(
            folds.without(fold, levels(lane)).get(slice),
            lanes.values.width,
            new Places(lanes).aspect());
    errors.forEach(
        (method, own) -> {
          IntFunction<double[]> predictor =
              fits.containsKey(method)
                  ? predictor(fits.get(method).get(lane % lanes.channels()), slice)
                  : method == SurveyMethod.KRIGING
                      ? baselines::kriged
                      : p -> new double[] {baselines.inverseDistance(p), Double.NaN};
          for (int p : read) {
            double[] estimate = predictor.apply(p);
            double error =
                Double.isNaN(estimate[0])
                    ? Double.POSITIVE_INFINITY
                    : Math.max(estimate[0], floor) - truth[p];
            int gap = (int) Math.round(Math.log(baselines.gap(p)) / Math.log(2));
            own.all.add(error, estimate[1]);
            own.byLane.computeIfAbsent(lane, unused -> new ErrorSums()).add(error, estimate[1]);
            own.byGap.computeIfAbsent(gap, unused -> new ErrorSums()).add(error, estimate[1]);
            if (lane == shownLane && slice == shownSlice) {
              own.shown[p] = (float) error;
            }
          }
        });
  }

  private static IntFunction<double[]> predictor(Reconstruction fit, int slice) {
    float[] estimates = Workers.quietly(() -> fit.slice(slice));
    float[] deviations = Workers.quietly(() -> fit.deviation(slice));
    return p -> new double[] {estimates[p], deviations[p]};
  }
}
