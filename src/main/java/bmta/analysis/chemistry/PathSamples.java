package bmta.analysis.chemistry;

import bmta.core.linalg.Indices;
import bmta.core.runtime.Memory;
import bmta.data.stack.HyperstackSeries;
import bmta.model.Sampling;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The measured Hessians of a stack, in the order of their coordinates. */
final class PathSamples {
  /** The input slices, from 0. */
  final int[] slices;

  final double[] places;
  final double[][] hessians;

  PathSamples(HyperstackSeries lanes, Sampling sampling) {
    double[] coordinates = sampling.coordinates();
    slices = Indices.sortedBy(Arrays.stream(sampling.sampled()), slice -> coordinates[slice]);
    places = Arrays.stream(slices).mapToDouble(slice -> coordinates[slice]).toArray();
    Memory.require(bytes(lanes, slices.length), "Holding the Hessians", "name fewer with sampled=");
    hessians = new double[slices.length][];
    Arrays.setAll(hessians, k -> lanes.values.exact(slices[k], 0));
  }

  /** The heap that so many Hessians take, with their turned copies and room to work. */
  static double bytes(HyperstackSeries lanes, int count) {
    return 24.0 * lanes.values.width * lanes.values.height * count;
  }

  /**
   * The rising input slices of the samples that pass a test, which takes their place in the order.
   */
  int[] slicesWhere(IntPredicate test) {
    return IntStream.range(0, slices.length).filter(test).map(k -> slices[k]).sorted().toArray();
  }

  /** Where an input slice stands among the samples; negative if it is none. */
  int indexOf(int slice) {
    return IntStream.range(0, slices.length).filter(k -> slices[k] == slice).findFirst().orElse(-1);
  }
}
