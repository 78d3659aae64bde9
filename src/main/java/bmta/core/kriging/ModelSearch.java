package bmta.core.kriging;

import bmta.core.prior.BasisFunctions;
import bmta.model.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the models that explain one class of pixels best, by restricted likelihood.
 *
 * <p>For each kernel it descends on the grid's bandwidths and nuggets. On the best kernels it then
 * tries the stretched axis, the other trends, and a stray sample.
 */
final class ModelSearch {
  private static final int[] START_NUGGETS = {1, 4, 8, 11};
  private static final int[] START_WIDTHS = {4, 7, 11};

  /**
   * Pixels are far from independent: a class weighs at most as much as this many against priors.
   */
  private static final double EVIDENCE = 3;

  /** Under sparse, even sampling a fast signal passes for noise. These two priors prevent that. */
  private static final double NARROW_PENALTY = 2.5;

  private static final double NOISE_PENALTY = 4;
  private static final double NOISE_MARGIN = 4;

  /** The stretch is fitted to the samples, yet predicts better than its likelihood says. */
  private static final double STRETCH_BONUS = 5;

  /** In spacings. Wider follows a basis through two samples more closely, and can swing further. */
  private static final double BACKING_WIDTH = 30;

  /** With fewer samples, a stray one cannot be told from a sharp turn. */
  private static final int FEWEST_FOR_STRAY = 8;

  /**
   * A trend or a stray sample is followed up if it costs less than this before the kernel is
   * refitted.
   */
  private static final double PROMISE = 20;

  private static final int KERNELS_REFINED = 3;
  private static final int MOST_AVERAGED = 4;
  private static final double COST_RANGE = 6;
  private static final Comparator<Point> BY_COST = (a, b) -> Double.compare(a.cost, b.cost);

  private final ModelGrid grid;
  private final Gram gram;
  private final double[] folded;
  private final double noise;
  private final double evidence;
  private final List<Point> visited = new ArrayList<>();

  /** The same points, by line and nugget. */
  private final Point[][] lines;

  /**
   * Searches nothing yet.
   *
   * @param noiseBound the most white noise that a pixel of the class can hold
   * @param pixels the size of the class
   */
  ModelSearch(ModelGrid grid, Gram gram, double noiseBound, double pixels) {
    this.grid = grid;
    this.gram = gram;
    lines = new Point[grid.lines()][];
    folded = Contrasts.folded(gram.matrix);
    noise = Math.max(NOISE_MARGIN * noiseBound, 1e-12 * gram.energy());
    evidence = Math.max(1, Math.min(EVIDENCE, Math.sqrt(pixels) / 2));
  }

  /** The models to average, best first. */
  List<Candidate> best() {
    int kernels = grid.choices.kernels.size();
    if (gram.energy() == 0 || (gram.positions.length == 2 && kernels > 1 && grid.widths > 1)) {
      return Collections.singletonList(withoutChoice());
    }
    List<Point> optima = new ArrayList<>();
    for (int kernel = 0; kernel < kernels; kernel++) {
      optima.add(descend(start(kernel)));
    }
    optima.sort(BY_COST);
    for (Point plain : optima.subList(0, Math.min(kernels, KERNELS_REFINED))) {
      Point optimum =
          plain.orLower(
              descend(
                  at(plain.kernel, grid.choices.warps.length - 1, 0, plain.width, plain.nugget)));
      for (int trend = 1; trend < grid.plainTrends; trend++) {
        Point tried = optimum.withTrend(trend);
        if (tried.cost < optima.get(0).cost + PROMISE) {
          descend(tried);
        }
      }
    }
    if (gram.positions.length >= FEWEST_FOR_STRAY) {
      tryStray(optima.get(0));
    }
    return average();
  }

  /** One difference cannot rank models: a random walk backs the user's basis, or else a line. */
  private Candidate withoutChoice() {
    double[] positions = gram.positions;
    double span = positions[positions.length - 1] - positions[0];
    if (grid.choices.boundedBasis && gram.energy() > 0) {
      Model model =
          new Model(
              Kernel.EXPONENTIAL,
              BACKING_WIDTH * span,
              ModelGrid.NUGGETS[0],
              0,
              grid.trends.get(0),
              grid.window);
      return new Candidate(model, gram.energy() * BACKING_WIDTH / 2, 1);
    }
    Trend slope = Trend.of(BasisFunctions.legendre(2, positions[0], span), 1e6, 0);
    double width = 1e3 * grid.spacing;
    return new Candidate(
        new Model(Kernel.EXPONENTIAL, width, 1e-12, 0, slope, grid.window),
        gram.energy() * width / (2 * span),
        1);
  }

  /** Lets the inner sample that the best model predicts worst lie off the course of the others. */
  private void tryStray(Point best) {
    Predictor predictor = best.model.predictor(-1);
    int stray = 1;
    double largest = 0;
    for (int i = 1; i + 1 < gram.positions.length; i++) {
      double[] error = predictor.leftOutError(i);
      double surprise = gram.product(error, error) / (best.scale * predictor.leftOutVariance(i));
      stray = surprise > largest ? i : stray;
      largest = Math.max(largest, surprise);
    }
    Point tried = best.withTrend(grid.plainTrends + stray);
    for (int kernel = 0;
        kernel < grid.choices.kernels.size() && tried.cost < best.cost + PROMISE;
        kernel++) {
      descend(at(kernel, 0, tried.trend, best.width, best.nugget));
    }
  }

  private List<Candidate> average() {
    List<Point> sorted = new ArrayList<>(visited);
    double lowest = Collections.min(sorted, BY_COST).cost;
    sorted.removeIf(point -> point.cost > lowest + COST_RANGE);
    sorted.sort(BY_COST);
    // Shares fall to zero at the cut, so that a model which enters or leaves changes nothing.
    double cut =
        sorted.size() > MOST_AVERAGED ? sorted.get(MOST_AVERAGED).cost - lowest + 1e-6 : COST_RANGE;
    double[] shares =
        sorted.stream()
            .limit(MOST_AVERAGED)
            .mapToDouble(point -> Math.exp(lowest - point.cost) - Math.exp(-cut))
            .toArray();
    double total = Arrays.stream(shares).sum();
    return IntStream.range(0, shares.length)
        .mapToObj(k -> new Candidate(sorted.get(k).model, sorted.get(k).scale, shares[k] / total))
        .collect(Collectors.toList());
  }

  private Point start(int kernel) {
    Point best = at(kernel, 0, 0, Math.min(START_WIDTHS[0], grid.widths - 1), START_NUGGETS[0]);
    for (int width : START_WIDTHS) {
      for (int nugget : START_NUGGETS) {
        best = best.orLower(at(kernel, 0, 0, Math.min(width, grid.widths - 1), nugget));
      }
    }
    return best;
  }

  private Point descend(Point start) {
    Point best = start;
    for (int width = Math.max(0, start.width - 1);
        width <= Math.min(grid.widths - 1, start.width + 1);
        width++) {
      for (int nugget = Math.max(0, start.nugget - 1);
          nugget <= Math.min(ModelGrid.NUGGETS.length - 1, start.nugget + 1);
          nugget++) {
        best = best.orLower(at(start.kernel, start.stretch, start.trend, width, nugget));
      }
    }
    return best.cost < start.cost ? descend(best) : start;
  }

  private Point at(int kernel, int stretch, int trend, int width, int nugget) {
    int line = grid.line(kernel, stretch, trend, width);
    if (lines[line] == null) {
      lines[line] = new Point[ModelGrid.NUGGETS.length];
    }
    if (lines[line][nugget] == null) {
      lines[line][nugget] = new Point(grid.at(line, nugget), kernel, stretch, trend, width, nugget);
      visited.add(lines[line][nugget]);
    }
    return lines[line][nugget];
  }

  /** A place on the grid, and its cost for this class. */
  private final class Point {
    final Model model;
    final int kernel;
    final int stretch;
    final int trend;
    final int width;
    final int nugget;
    final double scale;

    final double cost;

    Point(ModelGrid.Node node, int kernel, int stretch, int trend, int width, int nugget) {
      this.kernel = kernel;
      this.stretch = stretch;
      this.trend = trend;
      this.width = width;
      this.nugget = nugget;
      model = node.model;
      scale = node.likelihood.scale(folded);
      double narrow = Math.max(0, -grid.octave(width));
      double excess =
          nugget == 0 || scale * model.nugget <= noise ? 0 : Math.log(scale * model.nugget / noise);
      cost =
          evidence * node.likelihood.deviance(scale)
              + NARROW_PENALTY * narrow * narrow
              + NOISE_PENALTY * excess * excess
              + model.trend.penalty
              - stretch * STRETCH_BONUS;
    }

    Point withTrend(int other) {
      return at(kernel, stretch, other, width, nugget);
    }

    Point orLower(Point other) {
      return other.cost < cost ? other : this;
    }
  }
}
