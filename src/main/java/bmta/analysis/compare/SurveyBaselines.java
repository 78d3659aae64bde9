package bmta.analysis.compare;

import bmta.core.covariance.KrigingSystem;
import bmta.core.covariance.Shape;
import bmta.core.linalg.Matrices;
import bmta.core.plane.Strata;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Workers;
import bmta.model.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.KDTree;
import net.imglib2.RealPoint;
import net.imglib2.neighborsearch.KNearestNeighborSearchOnKDTree;

/**
 * What a GIS makes of the readings in one plane: ordinary kriging, and inverse-distance weighting.
 * Kriging has an unknown constant mean, and an isotropic covariance with a nugget, which are fitted
 * by restricted likelihood.
 */
final class SurveyBaselines {
  private static final int KRIGED_NEIGHBOURS = 32;
  private static final int WEIGHTED_NEIGHBOURS = 12;

  /** The covariance is fitted to so many readings from all over, and the nearest to each. */
  private static final int FITTED = 70;

  private static final Kernel[] KERNELS = {Kernel.EXPONENTIAL, Kernel.MATERN32};

  /** As shares of the sill. */
  private static final double[] NUGGETS = {1e-4, 0.01, 0.05, 0.2, 0.6};

  private final float[] plane;
  private final int width;
  private final double aspect;
  private final int[] readings;
  private final KDTree<Integer> tree;
  private final Lazy<Model> model = new Lazy<>(this::fit);

  /** The plane has at least three finite pixels, which are so many times as high as wide. */
  SurveyBaselines(float[] plane, int width, double aspect) {
    this.plane = plane;
    this.width = width;
    this.aspect = aspect;
    readings = IntStream.range(0, plane.length).filter(p -> Float.isFinite(plane[p])).toArray();
    List<Integer> pixels = Arrays.stream(readings).boxed().collect(Collectors.toList());
    tree = new KDTree<>(pixels, pixels.stream().map(this::point).collect(Collectors.toList()));
  }

  private RealPoint point(int pixel) {
    return new RealPoint(pixel % width, aspect * Math.floorDiv(pixel, width));
  }

  private double distance(int p, int q) {
    double across = p % width - q % width;
    double down = aspect * (Math.floorDiv(p, width) - Math.floorDiv(q, width));
    return Math.sqrt(across * across + down * down);
  }

  /** The nearest first. */
  private int[] neighbours(int pixel, int most) {
    int count = Math.min(most, readings.length);
    KNearestNeighborSearchOnKDTree<Integer> search =
        new KNearestNeighborSearchOnKDTree<>(tree, count);
    search.search(point(pixel));
    return IntStream.range(0, count).map(k -> search.getSampler(k).get()).toArray();
  }

  /** From a pixel to the nearest reading, in widths of a pixel. */
  double gap(int pixel) {
    return distance(pixel, neighbours(pixel, 1)[0]);
  }

  /** The mean of the readings near an unread pixel, with weights of 1 / distance². */
  double inverseDistance(int pixel) {
    double sum = 0;
    double weights = 0;
    for (int q : neighbours(pixel, WEIGHTED_NEIGHBOURS)) {
      double weight = Math.pow(distance(pixel, q), -2);
      sum += weight * plane[q];
      weights += weight;
    }
    return sum / weights;
  }

  /** The estimate of a reading at an unread pixel, and its standard deviation. */
  double[] kriged(int pixel) {
    Model best = model.get();
    int[] near = neighbours(pixel, KRIGED_NEIGHBOURS);
    Model local = new Model(near, correlations(near, best.shape), best.shape, best.nugget);
    double[] cross =
        Arrays.stream(near).mapToDouble(q -> best.shape.at(distance(pixel, q))).toArray();
    local.system.whiten(cross);
    double unexplained = 1 - Matrices.dot(cross, local.ones);
    double variance =
        1 + best.nugget - Matrices.dot(cross, cross) + unexplained * unexplained / local.precision;
    return new double[] {
      local.mean + Matrices.dot(cross, local.residuals), Math.sqrt(best.sill * variance)
    };
  }

  private double[][] correlations(int[] pixels, Shape shape) {
    double[][] lower = new double[pixels.length][pixels.length];
    for (int i = 0; i < pixels.length; i++) {
      for (int j = 0; j < i; j++) {
        lower[i][j] = shape.at(distance(pixels[i], pixels[j]));
      }
    }
    return lower;
  }

  /** The ranges that are tried double, from one pixel to the size of the plane. */
  private Model fit() {
    int[] chosen =
        Arrays.stream(Strata.scattered(readings.length, FITTED))
            .flatMap(k -> Arrays.stream(neighbours(readings[k], 2)))
            .distinct()
            .toArray();
    List<Model> models = new ArrayList<>();
    for (Kernel kernel : KERNELS) {
      for (double range = 1; range < 2 * distance(0, plane.length - 1); range *= 2) {
        Workers.checkpoint();
        Shape shape = Shape.of(kernel, range);
        double[][] lower = correlations(chosen, shape);
        Arrays.stream(NUGGETS)
            .forEach(nugget -> models.add(new Model(chosen, lower, shape, nugget)));
      }
    }
    return models.stream().reduce((a, b) -> b.deviance < a.deviance ? b : a).get();
  }

  /** Some readings under one covariance, with the mean and the sill that suit them best. */
  private final class Model {
    final Shape shape;
    final double nugget;
    final KrigingSystem system;

    /** Both are whitened. */
    final double[] ones;

    final double[] residuals;

    /** Of the mean, at a sill of 1. */
    final double precision;

    final double mean;
    final double sill;

    /** Minus twice the restricted log-likelihood, up to a constant. */
    final double deviance;

    Model(int[] pixels, double[][] correlations, Shape shape, double nugget) {
      this.shape = shape;
      this.nugget = nugget;
      int count = pixels.length;
      IntStream.range(0, count).forEach(k -> correlations[k][k] = 1 + nugget);
      system = KrigingSystem.of(correlations);
      ones = Arrays.stream(pixels).mapToDouble(unused -> 1).toArray();
      residuals = Arrays.stream(pixels).mapToDouble(p -> plane[p]).toArray();
      system.whiten(ones);
      system.whiten(residuals);
      precision = Matrices.dot(ones, ones);
      mean = Matrices.dot(ones, residuals) / precision;
      Matrices.addScaled(residuals, -mean, ones);
      sill = Matrices.dot(residuals, residuals) / (count - 1);
      deviance = (count - 1) * Math.log(sill) + system.logDeterminant() + Math.log(precision);
    }
  }
}
