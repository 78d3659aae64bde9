package bmta.core.kriging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;

/** The models that a window's classes choose from, each factorised when one first tries it. */
final class ModelGrid {
  static final double[] NUGGETS = {
    1e-8, 1e-6, 1e-5, 1e-4, 1e-3, 3e-3, 1e-2, 3e-2, 0.1, 0.3, 1, 3, 10, 100
  };

  /** Bandwidths are half-octaves from 1/4 to 32 mean spacings. */
  private static final int WIDTHS = 15;

  /** A stray sample leaves its trace over this share of a spacing. */
  private static final double STRAY_WIDTH = 0.3;

  final Gram window;
  final SearchSpace choices;
  final double spacing;
  final int widths;

  /** The trends, then the first of them with each sample in turn as a stray one. */
  final List<Trend> trends;

  final int plainTrends;

  private final double[][] stretched;
  private final AtomicReferenceArray<double[]> trendContrasts;
  private final AtomicReferenceArray<double[]> kernelContrasts;

  /** By {@link #line} and nugget. Threads that race to fill an entry compute the same. */
  private final Node[][] nodes;

  ModelGrid(Gram window, SearchSpace choices) {
    this.window = window;
    this.choices = choices;
    double[] positions = window.positions;
    spacing = (positions[positions.length - 1] - positions[0]) / (positions.length - 1);
    widths = choices.bandwidth.isPresent() ? 1 : WIDTHS;
    trends = new ArrayList<>(choices.trends(positions));
    IntStream.range(0, positions.length - 1)
        .filter(window::isJump)
        .forEach(
            gap -> trends.replaceAll(trend -> trend.withJump(positions[gap], positions[gap + 1])));
    plainTrends = trends.size();
    Arrays.stream(positions)
        .forEach(place -> trends.add(trends.get(0).withStray(place, STRAY_WIDTH * spacing)));
    stretched =
        Arrays.stream(choices.warps)
            .mapToObj(
                power ->
                    Arrays.stream(positions)
                        .map(new AxisStretch(window, window.without(-1), power)::at)
                        .toArray())
            .toArray(double[][]::new);
    trendContrasts = new AtomicReferenceArray<>(trends.size());
    kernelContrasts =
        new AtomicReferenceArray<>(choices.kernels.size() * stretched.length * WIDTHS);
    nodes = new Node[kernelContrasts.length() * trends.size()][];
  }

  /** The number of lines of models that differ only in their nugget. */
  int lines() {
    return nodes.length;
  }

  /** The line at some indices. */
  int line(int kernel, int stretch, int trend, int width) {
    return ((kernel * stretched.length + stretch) * WIDTHS + width) * trends.size() + trend;
  }

  /** The model on a line. */
  Node at(int line, int nugget) {
    Node[] own = nodes[line];
    if (own == null) {
      own = new Node[NUGGETS.length];
      nodes[line] = own;
    }
    Node node = own[nugget];
    if (node == null) {
      node = factorise(line / trends.size(), line % trends.size(), nugget);
      own[nugget] = node;
    }
    return node;
  }

  private Node factorise(int shape, int trend, int nugget) {
    int stretch = shape / WIDTHS % stretched.length;
    double bandwidth = choices.bandwidth.orElse(spacing * Math.pow(2, octave(shape % WIDTHS)));
    Model model =
        new Model(
            choices.kernels.get(shape / WIDTHS / stretched.length),
            bandwidth,
            NUGGETS[nugget],
            choices.warps[stretch],
            trends.get(trend),
            window);
    if (kernelContrasts.get(shape) == null) {
      kernelContrasts.set(
          shape, Contrasts.of(stretched[stretch], Model.covariance(model.kernel, bandwidth)));
    }
    if (trendContrasts.get(trend) == null) {
      trendContrasts.set(trend, Contrasts.of(window.positions, model.trend.covariance));
    }
    return new Node(
        model,
        new Contrasts(kernelContrasts.get(shape), trendContrasts.get(trend), model.nugget)
            .likelihood());
  }

  /** The bandwidth at an index, in octaves above the mean spacing. */
  double octave(int width) {
    return widths == 1 ? 0 : width / 2.0 - 2;
  }

  /** A model with its likelihood. */
  static final class Node {

    final Model model;
    final Contrasts.Likelihood likelihood;

    Node(Model model, Contrasts.Likelihood likelihood) {
      this.model = model;
      this.likelihood = likelihood;
    }
  }
}
