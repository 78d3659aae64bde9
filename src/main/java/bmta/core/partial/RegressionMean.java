package bmta.core.partial;

import bmta.core.estimate.Feature;
import bmta.core.estimate.Feature.Role;
import bmta.core.estimate.Findings;
import bmta.core.linalg.Matrices;
import bmta.core.plane.Planes;
import bmta.core.plane.Strata;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A ridge regression on {@link Feature}s. In the covariance of its residuals, each coefficient may
 * vary from place to place, each spread scales them, and places are alike whose coordinates or
 * whose trends are alike. The likelihood gives no weight to a feature that says nothing.
 */
final class RegressionMean implements MeanModel {

  /** The most readings that are fitted, and the most samples that they come from. */
  private static final int READINGS = 1 << 13;

  private static final int SAMPLES = 64;

  /** The ridge, which steadies trends that resemble each other. */
  private static final double RIDGE = 0.01;

  /** A trend is followed this share of its range beyond what the readings show of it. */
  private static final double BEYOND = 0.25;

  /** Similarities have no shape narrower than this share of the plane's longer side. */
  private static final double NARROWEST = 0.03;

  private final Readings readings;
  private final MeanModel level;
  private final int levelFeatures;
  private final List<Planes> trends;
  private final List<Planes> spreads;
  private final List<Feature> coordinates;
  private final List<Feature> reported;
  private final Regression regression;

  private RegressionMean(
      Readings readings, MeanModel level, List<Feature> features, Regression regression) {
    this.readings = readings;
    this.level = level;
    this.regression = regression;
    levelFeatures = Term.features(level.terms());
    trends = components(having(features, Role.TREND));
    spreads = components(having(features, Role.SPREAD));
    coordinates = having(features, Role.COORDINATES);
    reported = having(features, Role.REPORTED);
  }

  /** Extends a model whose terms are all products. */
  static RegressionMean fit(Readings readings, MeanModel level, List<Feature> features) {
    return new RegressionMean(
        readings,
        level,
        features,
        regress(readings, components(having(features, Role.TREND)), RIDGE));
  }

  private static List<Feature> having(List<Feature> features, Role role) {
    return features.stream().filter(feature -> feature.role == role).collect(Collectors.toList());
  }

  private static List<Planes> components(List<Feature> features) {
    return features.stream()
        .flatMap(feature -> feature.components.stream())
        .map(planes -> planes.cached(2 * SAMPLES))
        .collect(Collectors.toList());
  }

  /** Each map's plane at the input slice that is nearest to a position. */
  private static float[][] planesAt(Readings readings, List<Planes> maps, double position) {
    double[] inputs = readings.channel.axis.inputs;
    int sample = readings.sampleAt(position);
    int slice =
        sample >= 0
            ? readings.channel.axis.slices[sample]
            : IntStream.range(0, inputs.length)
                .boxed()
                .min(Comparator.comparingDouble(j -> Math.abs(inputs[j] - position)))
                .get();
    return maps.stream()
        .map(planes -> planes.get(planes.count == 1 ? 0 : slice))
        .toArray(float[][]::new);
  }

  private static Regression regress(Readings readings, List<Planes> maps, double ridge) {
    int[] samples = Strata.spread(readings.count, SAMPLES);
    double share = READINGS / Arrays.stream(samples).mapToDouble(readings::read).sum();
    List<double[]> rows = new ArrayList<>();
    for (int sample : samples) {
      float[][] planes = planesAt(readings, maps, readings.positions[sample]);
      SampleReadings own = readings.of(sample);
      for (int rank :
          Strata.scattered(own.count(), (int) Math.ceil(Math.min(1, share) * own.count()))) {
        int pixel = own.pixel(rank);
        double[] row = new double[planes.length + 1];
        Arrays.setAll(row, k -> k < planes.length ? planes[k][pixel] : own.value(pixel));
        rows.add(row);
      }
    }
    return Regression.fit(Matrices.transpose(rows.toArray(new double[0][])), ridge);
  }

  @Override
  public String name() {
    return "site";
  }

  @Override
  public List<Term> terms() {
    double narrowest = NARROWEST * Math.max(readings.width, readings.height);
    List<Term> terms = new ArrayList<>(level.terms());
    trends.forEach(trend -> terms.add(Term.product(1).lasting()));

    spreads.forEach(spread -> terms.add(Term.product(1)));
    terms.add(Term.similarity(trends.size()).widerThan(narrowest).lasting());
    coordinates.forEach(
        feature ->
            terms.add(Term.similarity(feature.components.size()).widerThan(narrowest).lasting()));
    return terms;
  }

  @Override
  public int parameters() {
    return trends.size() + terms().size() - level.terms().size();
  }

  @Override
  public int segment(double position) {
    return 0;
  }

  @Override
  public Slice at(double position) {
    Slice plain = level.at(position);
    float[][] trend = planesAt(readings, trends, position);
    float[][] spread = planesAt(readings, spreads, position);
    float[][] coordinate =
        planesAt(
            readings,
            coordinates.stream()
                .flatMap(one -> one.components.stream())
                .collect(Collectors.toList()),
            position);
    double perTrend = 1 / Math.sqrt(trend.length);
    return (pixel, features, start) -> {
      plain.describe(pixel, features, start);
      int next = start + levelFeatures;
      double mean = regression.intercept;
      for (int k = 0; k < trend.length; k++, next++) {
        features[next] = regression.standardised(k, trend[k][pixel], BEYOND);
        features[next + trend.length + spread.length] = perTrend * features[next];
        mean += regression.coefficients[k] * features[next];
      }
      for (float[] plane : spread) {
        features[next++] = plane[pixel];
      }
      next += trend.length;
      for (float[] plane : coordinate) {
        features[next++] = plane[pixel];
      }
      return mean;
    };
  }

  /**
   * The reported features are fitted by themselves, so that their coefficients keep their meaning.
   */
  @Override
  public void describe(Findings findings) {
    Regression plain = regress(readings, components(reported), 0);
    for (int k = 0; k < reported.size(); k++) {
      findings.figure(reported.get(k).name, plain.slope(k));
    }
  }
}
