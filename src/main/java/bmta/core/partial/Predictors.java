package bmta.core.partial;

import bmta.core.plane.Planes;
import bmta.core.plane.Strata;
import bmta.core.runtime.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Fits the predictors that a stack allows, tries them on probes, and blends them. */
final class Predictors {
  private static final String STAGE = "Fitting the readings";

  /**
   * The samples on each side that give readings: of a patchy stack, and of one that is streamed.
   */
  private static final int REACH = 24;

  static final int SHORT_REACH = 6;

  /** The most samples that probes are drawn from, likewise. */
  private static final int PROBED = 64;

  private static final int FEW_PROBED = 4;

  private static final double[] PATIENCES = {0.5, 2, 8};

  /** The share of the plane that must have been read for surveys to be taken as pictures. */
  private static final double LEAST_COVER = 0.1;

  /** A course needs so many samples, and so many pixels to learn from. */
  private static final int SHORTEST_COURSE = 4;

  private static final int FEWEST_PLACES = 16;

  /** Probes at fewer places than this do not speak for the plane. */
  private static final int FEW_PLACES = 50;

  final Optional<SurveyBackground> surveys;

  /** Whether that is so between the surveys, which are then corrected and not blended. */
  private final boolean fewPlaces;

  private final PartialSamples readings;
  private final Effort effort;
  private final boolean together;
  private final Correlations shapes;

  /** Null unless the stack is patchy, since it takes a pass over every pixel. */
  private final VariationMap activity;

  private final List<Trial> trials = new ArrayList<>();
  private final Map<List<Trial>, PredictorBlend> blends = new ConcurrentHashMap<>();

  /** For the pixels that no sample has; null unless they are wanted. */
  private final PredictorBlend unvisited;

  Predictors(PartialSamples readings, Effort effort, Interpolator whole) {
    boolean everywhere = !readings.beyond.isEmpty();
    this.readings = readings;
    this.effort = effort;
    together = readings.resident;
    Workers.report(STAGE, 0);
    shapes = new Correlations(readings.width, readings.height, extent(readings));
    activity = effort.patchy ? new VariationMap(readings) : null;
    List<Probe> inHoles = probes(readings.withHoles(), false);
    List<Probe> beyond =
        everywhere
            ? probes(IntStream.range(0, readings.count).toArray(), true)
            : Collections.emptyList();
    List<Probe> probes = inHoles.isEmpty() ? beyond : inHoles;
    List<Probe> fitted = new ArrayList<>(inHoles);
    fitted.addAll(effort.patchy ? Collections.emptyList() : beyond);
    LocalKriging direct = fit(level(probes, inHoles), effort.direct(), fitted);
    trials.add(new Trial(withBestPatience(direct, probes), inHoles, together));
    unvisited =
        everywhere
            ? BlendSearch.best(
                Collections.singletonList(new Trial(trials.get(0).kriging, beyond, together)),
                false)
            : null;
    Workers.report(STAGE, 0.4);
    boolean roomy = effort.patchy && readings.places() >= FEWEST_PLACES;
    if (roomy && readings.count >= SHORTEST_COURSE) {
      Background courses = new CourseBackground(readings, activity);
      trials.add(new Trial(fit(courses, effort.withinSlice(), probes), probes, together));
    }
    Workers.report(STAGE, 0.7);
    surveys = roomy ? surveys(whole) : Optional.empty();
    fewPlaces =
        surveys.isPresent()
            && served(surveys.get(), probes).stream().map(probe -> probe.pixel).distinct().count()
                < FEW_PLACES;
    surveys.ifPresent(
        background -> {
          LocalKriging between =
              fewPlaces
                  ? rehearsed(background, served(background, probes))
                  : fit(background, effort.betweenSurveys(), probes);
          trials.add(new Trial(withBestPatience(between, probes), probes, together));
        });
    Workers.report(STAGE, 1);
  }

  private List<Probe> served(Background background, List<Probe> probes) {
    return probes.stream()
        .filter(probe -> background.serves(readings.positions[probe.sample]))
        .collect(Collectors.toList());
  }

  /** The few readings count about once each, beside what the surveys teach. */
  private LocalKriging rehearsed(SurveyBackground background, List<Probe> probes) {
    int[] samples = probes.stream().mapToInt(probe -> probe.sample).distinct().toArray();
    CovarianceFit evidence =
        LocalKriging.evidence(readings, background, shapes, thinned(probes, samples.length));
    background.rehearse(evidence, samples.length == 0 ? 0 : samples[samples.length / 2]);
    return new LocalKriging(
        readings, background, evidence.solve(effort.rounds), effort.betweenSurveys());
  }

  /** Half the longer side of the box around the readings. */
  private static double extent(PartialSamples readings) {
    if (readings.never.isEmpty()) {
      return Math.max(readings.width, readings.height);
    }
    BitSet visited = readings.visited();
    IntSummaryStatistics x = visited.stream().map(p -> p % readings.width).summaryStatistics();
    int rows = (visited.length() - 1) / readings.width - visited.nextSetBit(0) / readings.width;
    return Math.max(x.getMax() - x.getMin(), rows) / 2.0;
  }

  private List<Probe> probes(int[] samples, boolean unvisitedPlaces) {
    int[] chosen = Strata.spread(samples, effort.patchy ? PROBED : together(samples));
    int reach = effort.patchy ? CourseBackground.WINDOW : SHORT_REACH;
    return new ProbeDraw(readings, unvisitedPlaces, reach, this::interest)
        .from(chosen, effort.probes);
  }

  /** Most of the error lies where the scene changes most, so more probes go there. */
  private double interest(int pixel) {
    return activity == null ? 1 : 1 + activity.change[pixel] * activity.change[pixel];
  }

  /** Enough samples to give the probes, and no more, since each has to be read with its reach. */
  private int together(int[] samples) {
    return Math.max(FEW_PROBED, Math.min(samples.length, effort.probes / readings.places()));
  }

  private Background level(List<Probe> probes, List<Probe> inHoles) {
    if (activity == null) {
      double level = probes.stream().mapToDouble(probe -> probe.value).average().orElse(0);
      return new LevelBackground(readings, level, SHORT_REACH, 1, inHoles);
    }
    return new LevelBackground(
        readings,
        activity.level,
        REACH,
        Completion.RUN,
        inHoles,
        activity.change,
        activity.contrast);
  }

  private LocalKriging fit(Background background, Blocks blocks, List<Probe> probes) {
    CovarianceFit evidence =
        LocalKriging.evidence(readings, background, shapes, thinned(probes, effort.fittedGroups));
    return new LocalKriging(readings, background, evidence.solve(effort.rounds), blocks);
  }

  private static List<Probe> thinned(List<Probe> probes, int most) {
    return Arrays.stream(Strata.spread(probes.size(), most))
        .mapToObj(probes::get)
        .collect(Collectors.toList());
  }

  private LocalKriging withBestPatience(LocalKriging kriging, List<Probe> probes) {
    List<Probe> some = thinned(probes, effort.probes / 3);
    return DoubleStream.of(PATIENCES)
        .mapToObj(
            patience ->
                new Trial(kriging.with(kriging.blocks.withPatience(patience)), some, together))
        .min(Comparator.comparingDouble(Trial::meanSquaredError))
        .get()
        .kriging;
  }

  private Optional<SurveyBackground> surveys(Interpolator whole) {
    int[] samples = IntStream.range(0, readings.count).filter(readings::isSurvey).toArray();
    boolean coverThePlane = readings.places() >= LEAST_COVER * readings.planes.pixels();
    if (samples.length < 2 || samples.length == readings.count || !coverThePlane) {
      return Optional.empty();
    }
    Planes mended = readings.planes.with(readings.count, this::mended).cached(samples.length);
    return Optional.of(new SurveyBackground(readings, samples, mended, whole));
  }

  private float[] mended(int sample) {
    if (readings.holes(sample) == 0) {
      return readings.planes.get(sample);
    }
    BitSet[] holes = {readings.lacking(sample)};
    float[] filled =
        trials.get(0).kriging.predict(readings.positionsOf(sample), holes, -1, false)[0].values;
    float[] plane = readings.planes.get(sample).clone();
    holes[0].stream().forEach(p -> plane[p] = filled[p]);
    return plane;
  }

  /**
   * The blend for the pixels of a slice that some sample has.
   *
   * @param read false if the slice has no readings, or they are left out
   */
  PredictorBlend at(double position, boolean read) {
    return blend(
        trials.stream()
            .filter(trial -> trial.kriging.background.serves(position))
            .filter(trial -> read || !(trial.kriging.background instanceof CourseBackground))
            .collect(Collectors.toList()));
  }

  /** The blend for a slice that every predictor serves. */
  PredictorBlend usual() {
    return blend(trials);
  }

  private PredictorBlend blend(List<Trial> serving) {
    Trial last = serving.get(serving.size() - 1);
    boolean trusted = fewPlaces && last.kriging.background instanceof SurveyBackground;
    return blends.computeIfAbsent(
        trusted ? Collections.singletonList(last) : serving,
        key -> BlendSearch.best(key, effort.thorough));
  }

  /** The blend for the pixels that no sample has, if they are wanted. */
  Optional<PredictorBlend> unvisited() {
    return Optional.ofNullable(unvisited);
  }
}
