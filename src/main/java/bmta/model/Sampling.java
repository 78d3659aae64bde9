package bmta.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which slices were measured (the paper's &Omega;), where every input slice lies, and where the
 * output slices shall lie. Indices count from 0; messages, which are for users, count from 1.
 *
 * <pre>{@code
 * Sampling.of(40, 0, 9, 19, 39);                    // fill the other 36 slices
 * Sampling.of(times, 0, 1, 2, 3).at(0, 0.5, 1, 1.5); // resample
 * }</pre>
 *
 * <p>Coordinates may rise, fall or be unordered. Only their spacing matters.
 */
public final class Sampling {
  /** An output within this share of the smallest sample spacing of a sample is that sample. */
  private static final double SAME_PLACE = 1e-6;

  private final double[] coordinates;
  private final int[] sampled;
  private final double[] outputs;
  private final boolean resampled;
  private final int[] sources;
  private final double lowest;
  private final double highest;

  private Sampling(double[] coordinates, int[] sampled, double[] outputs) {
    this.coordinates = coordinates;
    this.sampled = sampled;
    this.outputs = outputs;
    resampled = !Arrays.equals(coordinates, outputs);
    int[] rising = rising(coordinates, sampled);
    double[] places = Arrays.stream(rising).mapToDouble(i -> coordinates[i]).toArray();
    lowest = places[0];
    highest = places[places.length - 1];
    double tolerance = places.length == 1 ? 0 : Double.MAX_VALUE;
    for (int i = 1; i < places.length; i++) {
      tolerance = Math.min(tolerance, SAME_PLACE * (places[i] - places[i - 1]));
    }
    sources = new int[outputs.length];
    for (int j = 0; j < outputs.length; j++) {
      int found = Arrays.binarySearch(places, outputs[j] - tolerance);
      int next = found < 0 ? -found - 1 : found;
      sources[j] =
          next < places.length && places[next] <= outputs[j] + tolerance ? rising[next] : -1;
    }
  }

  /**
   * Evenly spaced slices at the coordinates 1 to {@code slices}.
   *
   * @param slices the number of input slices
   * @param sampled the measured ones, from 0, in any order
   * @return the sampling
   * @throws BmtaException if none is measured, or one lies outside the stack
   */
  public static Sampling of(int slices, int... sampled) {
    return of(IntStream.rangeClosed(1, slices).asDoubleStream().toArray(), sampled);
  }

  /**
   * One coordinate for each input slice; the output slices lie at the same coordinates.
   *
   * @param coordinates where each input slice lies; they are copied
   * @param sampled the measured slices, from 0, in any order
   * @return the sampling
   * @throws BmtaException if two coordinates are equal or one is not finite, if no slice is
   *     measured, or if one lies outside the stack
   */
  public static Sampling of(double[] coordinates, int... sampled) {
    double[] own = checked(coordinates);
    int[] all = rising(own, IntStream.range(0, own.length).toArray());
    for (int i = 1; i < all.length; i++) {
      if (own[all[i]] == own[all[i - 1]]) {
        throw new BmtaException(
            "Slices "
                + (all[i - 1] + 1)
                + " and "
                + (all[i] + 1)
                + " have the same coordinate. Give each slice its own, or remove one of them.");
      }
    }
    int[] sorted = Arrays.stream(sampled).sorted().distinct().toArray();
    if (sorted.length == 0) {
      throw new BmtaException(
          "No slice is measured, so there is nothing to reconstruct from."
              + " Name the measured slices with sampled=, such as sampled=1,10,20.");
    }
    if (sorted[0] < 0 || sorted[sorted.length - 1] >= own.length) {
      throw new BmtaException(
          "A sampled slice lies outside the stack, whose slices count from 1 to "
              + own.length
              + " (from 0 in Java).");
    }
    return new Sampling(own, sorted, own);
  }

  /**
   * The same samples, with the output slices at the given coordinates. Between the samples, the
   * value at a coordinate does not depend on which others are asked for.
   *
   * @param outputCoordinates where each output slice shall lie; they are copied
   * @return a new sampling
   * @throws BmtaException if there is none, or one is not finite
   */
  public Sampling at(double... outputCoordinates) {
    if (outputCoordinates.length == 0) {
      throw new BmtaException("at= names no coordinate. Give at least one.");
    }
    return new Sampling(coordinates, sampled, checked(outputCoordinates));
  }

  private static double[] checked(double[] values) {
    double[] copy = new double[values.length];
    for (int i = 0; i < copy.length; i++) {
      if (!(Math.abs(values[i]) < 1e100)) {
        throw new BmtaException(
            "Coordinate "
                + (i + 1)
                + " is "
                + values[i]
                + ". Coordinates must be numbers between -1e100 and 1e100.");
      }
      copy[i] = values[i] + 0.0; // -0.0 becomes 0.0
    }
    return copy;
  }

  private static int[] rising(double[] coordinates, int[] slices) {
    return Arrays.stream(slices)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> coordinates[i]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** One coordinate for each input slice. */
  public double[] coordinates() {
    return coordinates.clone();
  }

  /** The measured input slices, in rising order of index. */
  public int[] sampled() {
    return sampled.clone();
  }

  /** One coordinate for each output slice. */
  public double[] outputs() {
    return outputs.clone();
  }

  /** Whether the output slices lie elsewhere than the input's. */
  public boolean isResampled() {
    return resampled;
  }

  /** The number of output slices. */
  public int outputCount() {
    return outputs.length;
  }

  /**
   * The output slices of any of some kinds, rising.
   *
   * @param kinds the kinds wanted
   * @return their indices, from 0
   */
  public int[] outputsOf(SliceKind... kinds) {
    List<SliceKind> wanted = Arrays.asList(kinds);
    return IntStream.range(0, outputs.length).filter(j -> wanted.contains(kindOf(j))).toArray();
  }

  /**
   * The output slice nearest to a coordinate; of two as near, the first.
   *
   * @param coordinate any place on the axis
   * @return its index, from 0
   */
  public int nearestOutput(double coordinate) {
    return IntStream.range(0, outputs.length)
        .boxed()
        .min(Comparator.comparingDouble(j -> Math.abs(outputs[j] - coordinate)))
        .get();
  }

  /**
   * The measured input slice that lies at an output's coordinate, or -1.
   *
   * @param output the index of an output slice
   * @return the index of the input slice, or -1
   * @throws IndexOutOfBoundsException if there is no such output
   */
  public int sourceOf(int output) {
    return sources[output];
  }

  /**
   * Whether an output slice was measured, lies between samples or lies beyond them.
   *
   * @param output the index of an output slice
   * @return its kind
   * @throws IndexOutOfBoundsException if there is no such output
   */
  public SliceKind kindOf(int output) {
    if (sources[output] >= 0) {
      return SliceKind.MEASURED;
    }
    boolean inside = outputs[output] > lowest && outputs[output] < highest;
    return inside ? SliceKind.RECONSTRUCTED : SliceKind.EXTRAPOLATED;
  }
}
