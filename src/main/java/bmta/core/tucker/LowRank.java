package bmta.core.tucker;

import bmta.core.estimate.Axis;
import bmta.core.estimate.Estimator;
import bmta.core.estimate.Findings;
import bmta.core.linalg.Decompositions;
import bmta.core.linalg.Matrices;
import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.Region;
import bmta.core.runtime.Cache;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Messages;
import bmta.model.Settings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The Tucker fit of another estimator's slices at the input's positions. Anywhere else, a slice is
 * projected on the planes of that fit, which at the fit's optimum is the same thing.
 */
public final class LowRank implements Estimator {
  private final Estimator source;
  private final Region whole;
  private final Settings settings;

  /** The input slice at each position that has one. */
  private final Map<Double, Integer> inputAt = new HashMap<>();

  /** Held softly, because a hyperstack has one for each channel and depth. */
  private final Supplier<Fitted> fitted;

  private final Map<Double, double[]> projections = new ConcurrentHashMap<>();

  /** Fits the compressed slices of the source. */
  public LowRank(
      Estimator source,
      Axis axis,
      Region whole,
      Supplier<Compression> slices,
      Function<Tensor, Tucker> solver,
      Settings settings) {
    this.source = source;
    this.whole = whole;
    this.settings = settings;
    IntStream.range(0, axis.inputs.length).forEach(j -> inputAt.put(axis.inputs[j], j));
    fitted =
        Cache.softly(
            () -> {
              Compression compressed = slices.get();
              return new Fitted(solver.apply(compressed.tensor), compressed.basis);
            });
    Cache.warm(fitted); // a solver that diverges says so now, not in mid-job
  }

  @Override
  public void prepare(double[] positions) {
    Cache.warm(fitted);
  }

  @Override
  public float[][] slices(double[] positions, Region region) {
    Fitted fit = fitted.get();
    return Mixer.mix(
        region.cut(fit.planes),
        Arrays.stream(positions)
            .mapToObj(position -> weights(fit, position))
            .toArray(double[][]::new));
  }

  private double[] weights(Fitted fit, double position) {
    if (inputAt.containsKey(position)) {
      return fit.weights[inputAt.get(position)];
    }
    if (!projections.containsKey(position)) {
      projections.put(position, fit.project(source.slices(new double[] {position}, whole)[0]));
    }
    return projections.get(position);
  }

  /** The source's prediction, cut to the rank as every delivered slice is. */
  @Override
  public float[] heldOut(int sample) {
    Fitted fit = fitted.get();
    return Mixer.mix(fit.planes, fit.project(source.heldOut(sample)));
  }

  @Override
  public void describe(Findings findings) {
    Fitted fit = fitted.get();
    source.describe(findings);
    findings.setting(
        "rank", Math.max(fit.model.y.length, fit.model.x.length) + "," + fit.planes.length);
    findings.setting("solver", Messages.name(settings.solver()));
    findings.history(fit.model.history);
  }

  private static final class Fitted {
    final Tucker model;
    final float[][] planes;

    /** The weight of each plane, one row an input slice. */
    final double[][] weights;

    private final Lazy<double[][]> inverseGram;

    Fitted(Tucker model, double[][] basis) {
      this.model = model;
      planes = model.planes();
      weights = Matrices.transpose(Matrices.times(model.axial, basis));
      inverseGram =
          new Lazy<>(
              () ->
                  Decompositions.pseudoInverse(
                      Arrays.stream(planes).map(this::products).toArray(double[][]::new)));
    }

    private double[] products(float[] slice) {
      return Arrays.stream(planes).mapToDouble(plane -> Pixels.meanProduct(plane, slice)).toArray();
    }

    /** The weights of the planes that come nearest to a slice. */
    double[] project(float[] slice) {
      return Matrices.times(new double[][] {products(slice)}, inverseGram.get())[0];
    }
  }
}
