package bmta.analysis.chemistry;

import bmta.core.runtime.Memory;
import bmta.data.stack.HyperstackSeries;
import bmta.model.Sampling;
import java.util.Arrays;
import java.util.Comparator;

/** The measured Hessians of a stack, in the order of their coordinates. */
final class PathSamples {
  /** The input slices, from 0. */
  final int[] slices;

  final double[] places;
  final double[][] hessians;

  PathSamples(HyperstackSeries lanes, Sampling sampling) {
    double[] coordinates = sampling.coordinates();
    slices =
        Arrays.stream(sampling.sampled())
            .boxed()
            .sorted(Comparator.comparingDouble(slice -> coordinates[slice]))
            .mapToInt(Integer::intValue)
            .toArray();
    places = Arrays.stream(slices).mapToDouble(slice -> coordinates[slice]).toArray();
    Memory.require(bytes(lanes, slices.length), "Holding the Hessians", "name fewer with sampled=");
    hessians =
        Arrays.stream(slices)
            .mapToObj(slice -> lanes.values.exact(slice, 0))
            .toArray(double[][]::new);
  }

  /** The heap that so many Hessians take, with their turned copies and room to work. */
  static double bytes(HyperstackSeries lanes, int count) {
    return 24.0 * lanes.values.width * lanes.values.height * count;
  }

  /** The Hessians in the frame of an alignment of their structures. */
  double[][] turned(Alignment alignment) {
    double[][] turned = new double[slices.length][];
    Arrays.setAll(turned, k -> alignment.rotations.get(k).hessian(hessians[k]));
    return turned;
  }

  /** Where an input slice stands among the samples; negative if it is none. */
  int indexOf(int slice) {
    for (int k = 0; k < slices.length; k++) {
      if (slices[k] == slice) {
        return k;
      }
    }
    return -1;
  }
}
