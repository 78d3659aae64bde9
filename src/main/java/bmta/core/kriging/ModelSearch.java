package bmta.core.kriging;

import bmta.core.linalg.Matrices;
import bmta.core.prior.BasisFunctions;
import bmta.model.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the models that explain each band of a window best, by restricted likelihood.
 *
 * <p>For each kernel and warp it descends on a grid of bandwidths and nuggets, then tries the other
 * trends on the best few. Factorisations are shared between the bands.
 */
final class ModelSearch {
  private static final double[] NUGGETS = {
    1e-8, 1e-6, 1e-5, 1e-4, 1e-3, 3e-3, 1e-2, 3e-2, 0.1, 0.3, 1, 3, 10, 100
  };
  private static final int[] START_NUGGETS = {1, 4, 8, 11};

  /** Bandwidths are half-octaves from 1/4 to 32 mean spacings. */
  private static final int WIDTHS = 15;

  private static final int[] START_WIDTHS = {4, 7, 11};

  /** Pixels are far from independent: a band weighs as much as this many against the priors. */
  private static final double EVIDENCE = 3;

  /** Under sparse, even sampling a fast signal passes for noise. These two priors prevent that. */
  private static final double NARROW_PENALTY = 2;

  private static final double NOISE_PENALTY = 4;
  private static final double NOISE_MARGIN = 2;
  private static final double WARP_BONUS = 10;

  /** In spacings. Wider follows a basis through two samples more closely, and can swing further. */
  private static final double BACKING_WIDTH = 30;

  private static final int FAMILIES_WITH_TRENDS = 2;
  private static final int MOST_AVERAGED = 8;
  private static final double COST_RANGE = 6;

  private final WindowGrams evidence;
  private final SearchSpace choices;
  private final List<Trend> trends;
  private final double spacing;
  private final int widths;
  private final double[][] warped;
  private final double[][] trendContrasts;
  private final Map<Integer, double[]> kernelContrasts = new HashMap<>();
  private final Map<Integer, Contrasts.Likelihood> likelihoods = new HashMap<>();

  ModelSearch(WindowGrams evidence, SearchSpace choices) {
    this.evidence = evidence;
    this.choices = choices;
    double[] positions = evidence.positions;
    trends = new ArrayList<>(choices.trends(positions));
    IntStream.range(0, positions.length - 1)
        .filter(evidence::isJump)
        .forEach(
            gap -> trends.replaceAll(trend -> trend.withJump(positions[gap], positions[gap + 1])));
    spacing = (positions[positions.length - 1] - positions[0]) / (positions.length - 1);
    widths = choices.bandwidth.isPresent() ? 1 : WIDTHS;
    int[] all = IntStream.range(0, positions.length).toArray();
    warped =
        Arrays.stream(choices.warps)
            .mapToObj(
                power ->
                    Arrays.stream(positions)
                        .map(new AxisStretch(evidence, all, power)::at)
                        .toArray())
            .toArray(double[][]::new);
    trendContrasts =
        trends.stream()
            .map(trend -> Contrasts.of(positions, trend.covariance))
            .toArray(double[][]::new);
  }

  /** The models to average for one band, best first. */
  List<Candidate> best(int band) {
    Band scores = new Band(band);
    boolean line = evidence.positions.length == 2 && choices.kernels.size() > 1 && widths > 1;
    if (line && choices.boundedBasis) {
      // One difference cannot rank models, so the user's basis leads and a random walk backs it.
      Contrasts.Likelihood walk =
          new Contrasts(
                  Contrasts.of(
                      evidence.positions,
                      Candidate.covariance(Kernel.EXPONENTIAL, BACKING_WIDTH * spacing)),
                  trendContrasts[0],
                  NUGGETS[0])
              .likelihood();
      return Collections.singletonList(
          new Candidate(
              Kernel.EXPONENTIAL,
              BACKING_WIDTH * spacing,
              NUGGETS[0],
              0,
              trends.get(0),
              walk.scale(scores.gram),
              1));
    }
    if (line || Matrices.trace(evidence.bands[band]) == 0) {
      // Nothing to fit: a random walk with a free slope interpolates linearly.
      double span = spacing * (evidence.positions.length - 1);
      Trend slope = Trend.of(BasisFunctions.legendre(2, evidence.positions[0], span), 1e6, 0);
      double width = 1e3 * spacing;
      double scale = Matrices.trace(evidence.bands[band]) * width / (2 * span);
      return Collections.singletonList(
          new Candidate(Kernel.EXPONENTIAL, width, 1e-12, 0, slope, scale, 1));
    }
    List<Point> optima = new ArrayList<>();
    for (int family = 0; family < choices.kernels.size() * warped.length; family++) {
      optima.add(scores.descend(scores.start(family)));
    }
    optima.sort(Comparator.comparingDouble(point -> point.cost));
    for (Point optimum : optima.subList(0, Math.min(optima.size(), FAMILIES_WITH_TRENDS))) {
      for (int trend = 1; trend < trends.size(); trend++) {
        scores.descend(scores.at(optimum.family, trend, optimum.width, optimum.nugget));
      }
    }
    return average(scores.visited.values());
  }

  private List<Candidate> average(Collection<Point> visited) {
    List<Point> sorted = new ArrayList<>(visited);
    sorted.sort(Comparator.comparingDouble(point -> point.cost));
    List<Point> best = sorted.subList(0, Math.min(MOST_AVERAGED, sorted.size()));
    double lowest = best.get(0).cost;
    // Shares fall to zero at the cut, so that a model which enters or leaves changes nothing.
    double cut =
        sorted.size() > best.size()
            ? Math.min(COST_RANGE, sorted.get(best.size()).cost - lowest + 1e-6)
            : COST_RANGE;
    double[] shares =
        best.stream()
            .mapToDouble(point -> Math.max(0, Math.exp(lowest - point.cost) - Math.exp(-cut)))
            .toArray();
    double total = Arrays.stream(shares).sum();
    List<Candidate> candidates = new ArrayList<>();
    for (int k = 0; k < shares.length && shares[k] > 0; k++) {
      Point point = best.get(k);
      candidates.add(
          new Candidate(
              kernel(point.family),
              bandwidth(point.width),
              NUGGETS[point.nugget],
              choices.warps[point.family % warped.length],
              trends.get(point.trend),
              point.scale,
              shares[k] / total));
    }
    return candidates;
  }

  private Kernel kernel(int family) {
    return choices.kernels.get(family / warped.length);
  }

  private double bandwidth(int width) {
    return choices.bandwidth.orElse(spacing * Math.pow(2, octave(width)));
  }

  private static double octave(int width) {
    return width / 2.0 - 2;
  }

  /** One band's view of the grid. A family is a kernel with a warp. */
  private final class Band {
    final Map<Integer, Point> visited = new LinkedHashMap<>();
    private final double[] gram;
    private final double noise;

    Band(int band) {
      gram = Contrasts.flat(evidence.bands[band]);
      noise =
          Math.max(
              NOISE_MARGIN * evidence.noise(band), 1e-12 * Matrices.trace(evidence.bands[band]));
    }

    Point start(int family) {
      Point best = at(family, 0, Math.min(START_WIDTHS[0], widths - 1), START_NUGGETS[0]);
      for (int width : START_WIDTHS) {
        for (int nugget : START_NUGGETS) {
          best = best.orLower(at(family, 0, Math.min(width, widths - 1), nugget));
        }
      }
      return best;
    }

    Point descend(Point start) {
      Point best = start;
      for (int width = Math.max(0, start.width - 1);
          width <= Math.min(widths - 1, start.width + 1);
          width++) {
        for (int nugget = Math.max(0, start.nugget - 1);
            nugget <= Math.min(NUGGETS.length - 1, start.nugget + 1);
            nugget++) {
          best = best.orLower(at(start.family, start.trend, width, nugget));
        }
      }
      return best.cost < start.cost ? descend(best) : start;
    }

    Point at(int family, int trend, int width, int nugget) {
      int key = ((family * WIDTHS + width) * trends.size() + trend) * NUGGETS.length + nugget;
      return visited.computeIfAbsent(
          key,
          unused -> {
            Contrasts.Likelihood likelihood =
                likelihoods.computeIfAbsent(
                    key,
                    same ->
                        new Contrasts(
                                contrasts(family, width), trendContrasts[trend], NUGGETS[nugget])
                            .likelihood());
            double scale = likelihood.scale(gram);
            double narrow = widths == 1 ? 0 : Math.max(0, -octave(width));
            double excess =
                nugget == 0 ? 0 : Math.max(0, Math.log(scale * NUGGETS[nugget] / noise));
            double cost =
                EVIDENCE * likelihood.deviance(scale)
                    + NARROW_PENALTY * narrow * narrow
                    + NOISE_PENALTY * excess * excess
                    + trends.get(trend).penalty
                    - (family % warped.length) * WARP_BONUS;
            return new Point(family, trend, width, nugget, scale, cost);
          });
    }

    private double[] contrasts(int family, int width) {
      return kernelContrasts.computeIfAbsent(
          family * WIDTHS + width,
          unused ->
              Contrasts.of(
                  warped[family % warped.length],
                  Candidate.covariance(kernel(family), bandwidth(width))));
    }
  }

  /** A place on the grid and its cost. */
  private static final class Point {
    final int family;
    final int trend;
    final int width;
    final int nugget;
    final double scale;
    final double cost;

    Point(int family, int trend, int width, int nugget, double scale, double cost) {
      this.family = family;
      this.trend = trend;
      this.width = width;
      this.nugget = nugget;
      this.scale = scale;
      this.cost = cost;
    }

    Point orLower(Point other) {
      return other.cost < cost ? other : this;
    }
  }
}
