package bmta.core.tucker;

import bmta.core.estimate.Axis;
import bmta.core.estimate.Estimator;
import bmta.core.linalg.Decompositions;
import bmta.core.linalg.Matrices;
import bmta.core.plane.Mixer;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A stack W of n slices as Q T, where Q has K orthonormal columns and T has K planes. The Tucker
 * fit of W is that of T followed by Q, so W is never held.
 */
public final class Compression {
  /** Buckets of the sketch for each plane that is kept. */
  private static final int BUCKETS_A_PLANE = 8;

  /** Q, one row a column. */
  final double[][] basis;

  final Tensor tensor;

  private Compression(double[][] basis, Planes size, float[][] planes) {
    this.basis = basis;
    tensor = new Tensor(size.width, size.height, planes);
  }

  /** Exact, for W = M C: Q comes from the QR decomposition of the n by d weights M. */
  public static Compression ofWeights(double[][] weights, Planes samples) {
    double[][] basis =
        weights.length <= samples.count
            ? Matrices.identity(weights.length)
            : Decompositions.orthonormal(Matrices.transpose(weights));
    float[][] planes = Mixer.allocate(basis.length, samples.pixels());
    Mixer.stream(samples, 0, Matrices.times(basis, weights), planes);
    return new Compression(basis, samples, planes);
  }

  /**
   * For any estimator, in two passes over its input slices: Q holds the leading directions of a
   * random sketch of W. Exact when W has no more than {@code count} independent slices.
   */
  public static Compression ofSlices(Estimator estimator, Axis axis, Planes size, int count) {
    int slices = axis.inputs.length;
    List<int[]> batches = axis.batches(axis.inputs, IntStream.range(0, slices).toArray(), 2);
    Function<int[], float[][]> read =
        batch ->
            estimator.slices(
                Arrays.stream(batch).mapToDouble(j -> axis.inputs[j]).toArray(), size.whole());
    estimator.prepare(axis.inputs);
    double[][] basis;
    if (count >= slices) {
      basis = Matrices.identity(slices);
    } else {
      double[][] sketch = new double[slices][];
      Workers.stage(
          "Sketching",
          batches.size(),
          false,
          b -> {
            float[][] planes = read.apply(batches.get(b));
            Workers.run(
                planes.length,
                k -> sketch[batches.get(b)[k]] = sketch(planes[k], BUCKETS_A_PLANE * count));
          });
      basis =
          Subspace.improve(
              Matrices.transpose(sketch), Subspace.random(count, slices, new Random(0)));
    }
    float[][] sums = Mixer.allocate(basis.length, size.pixels());
    Workers.stage(
        "Compressing",
        batches.size(),
        false,
        b -> {
          int[] batch = batches.get(b);
          double[][] weights = new double[basis.length][];
          Arrays.setAll(weights, k -> Arrays.stream(batch).mapToDouble(j -> basis[k][j]).toArray());
          Mixer.add(read.apply(batch), weights, sums);
        });
    return new Compression(basis, size, sums);
  }

  /** CountSketch: each pixel goes to a fixed random bucket, with a fixed random sign. */
  private static double[] sketch(float[] plane, int buckets) {
    double[] sums = new double[buckets];
    SplittableRandom random = new SplittableRandom(0);
    for (int p = 0; p < plane.length; p++) {
      int bits = random.nextInt();
      int bucket = plane.length <= buckets ? p : (int) (((bits >>> 1) * (long) buckets) >>> 31);
      sums[bucket] += (1 - 2 * (bits & 1)) * (double) plane[p];
    }
    return sums;
  }
}
