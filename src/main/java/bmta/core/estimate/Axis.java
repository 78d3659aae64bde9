package bmta.core.estimate;

import bmta.core.linalg.Indices;
import bmta.model.AxisModel;
import bmta.model.Basis;
import bmta.model.BmtaException;
import bmta.model.Kernel;
import bmta.model.Sampling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A {@link Sampling} in the estimators' terms: samples in rising order, at positions that start at
 * 0 and are 1 apart on average. Shifted, scaled or reversed coordinates give the same positions.
 */
public final class Axis {
  /** The position of each sample. */
  public final double[] samples;

  /** The input slice of each sample. */
  public final int[] slices;

  /** The position of each output slice. */
  public final double[] targets;

  /**
   * The position of each input slice, measured or not. What a fit needs to know of the axis comes
   * from these and not from the outputs, so that any range of outputs has the values of the whole.
   */
  public final double[] inputs;

  /** The sample at each output slice, or -1. */
  public final int[] sampleAt;

  /** The length of one position unit in the user's coordinates. */
  public final double unit;

  /** The coordinate at position 0, and the sign of a step in the coordinates. */
  private final double origin;

  private final double sign;

  /** Orders and scales a sampling. */
  public Axis(Sampling sampling) {
    double[] coordinates = sampling.coordinates();
    int[] sampled = sampling.sampled();
    sign = coordinates[sampled[0]] <= coordinates[sampled[sampled.length - 1]] ? 1 : -1;
    slices = Indices.sortedBy(Arrays.stream(sampled), i -> sign * coordinates[i]);
    origin = coordinates[slices[0]];
    double span = Math.abs(coordinates[slices[slices.length - 1]] - origin);
    unit = span > 0 ? span / (slices.length - 1) : 1;
    samples = new double[slices.length];
    int[] sampleOfSlice = new int[coordinates.length];
    for (int i = 0; i < slices.length; i++) {
      samples[i] = Math.abs(coordinates[slices[i]] - origin) / unit;
      sampleOfSlice[slices[i]] = i;
      if (i > 0 && samples[i] <= samples[i - 1]) {
        throw new BmtaException(
            "Slices "
                + (slices[i - 1] + 1)
                + " and "
                + (slices[i] + 1)
                + " lie too close to tell apart. Check their coordinates.");
      }
    }
    inputs =
        Arrays.stream(coordinates).map(place -> sign * (place - origin) / unit + 0.0).toArray();
    targets = sampling.outputs();
    sampleAt = new int[targets.length];
    for (int j = 0; j < targets.length; j++) {
      int source = sampling.sourceOf(j);
      sampleAt[j] = source < 0 ? -1 : sampleOfSlice[source];
      targets[j] = source < 0 ? sign * (targets[j] - origin) / unit : samples[sampleAt[j]];
    }
  }

  /** A model in the user's terms, from weights by sample and from lengths in positions. */
  public AxisModel model(
      double[] weights,
      Kernel kernelFamily,
      double bandwidth,
      DoubleUnaryOperator kernel,
      Basis basisFamily,
      DoubleFunction<double[]> basis,
      double[] periods) {
    double[] bySlice = new double[inputs.length];
    for (int i = 0; i < weights.length; i++) {
      bySlice[slices[i]] = weights[i];
    }
    return new AxisModel(
        bySlice,
        kernelFamily,
        bandwidth * unit,
        lag -> kernel.applyAsDouble(lag / unit),
        basisFamily,
        coordinate -> basis.apply(sign * (coordinate - origin) / unit),
        Arrays.stream(periods).map(period -> period * unit).toArray());
  }

  /** The number of samples, the paper's d. */
  public int count() {
    return samples.length;
  }

  /** The gap, between samples g and g + 1, that holds a position or is nearest to it. */
  public int gapAt(double position) {
    return gapAt(samples, position);
  }

  /** The same among any rising positions. */
  public static int gapAt(double[] rising, double position) {
    int found = Arrays.binarySearch(rising, position);
    return Math.max(0, Math.min(found < 0 ? -found - 2 : found, rising.length - 2));
  }

  /** Whether a position lies beyond the first or the last sample. */
  public boolean isOutside(double position) {
    return position < 0 || position > samples[samples.length - 1];
  }

  /** How far a position lies from one sample to another, held between 0 and 1. */
  public double fraction(double position, int from, int to) {
    double fraction = from == to ? 0 : (position - samples[from]) / (samples[to] - samples[from]);
    return Math.max(0, Math.min(1, fraction));
  }

  /**
   * Whether the samples span two periods of a cycle, and yet miss nearly half of it in one piece.
   */
  public boolean aliases(double period) {
    double[] phases =
        Arrays.stream(samples).map(position -> position / period % 1).sorted().toArray();
    double widest = phases[0] + 1 - phases[phases.length - 1];
    for (int i = 1; i < phases.length; i++) {
      widest = Math.max(widest, phases[i] - phases[i - 1]);
    }
    return samples[samples.length - 1] >= 2 * period && widest > 0.45;
  }

  /** The nearest other sample before a sample; for the first, the one after it. */
  public int before(int sample) {
    return sample > 0 ? sample - 1 : 1;
  }

  /** The nearest other sample after a sample; for the last, the one before it. */
  public int after(int sample) {
    return sample + 1 < samples.length ? sample + 1 : sample - 1;
  }

  /** The sample that lies at a position, or -1. */
  public int sampleAt(double position) {
    return Math.max(-1, Arrays.binarySearch(samples, position));
  }

  /** The positions of some outputs. */
  public double[] positions(int[] outputs) {
    return Arrays.stream(outputs).mapToDouble(j -> targets[j]).toArray();
  }

  /** The outputs in rising position, cut into runs of at most {@code size} that share a gap. */
  public List<int[]> batches(int[] outputs, int size) {
    return batches(targets, outputs, size);
  }

  /** The same for any indices into any positions. */
  public List<int[]> batches(double[] positions, int[] indices, int size) {
    int[] order = Indices.sortedBy(Arrays.stream(indices), j -> positions[j]);
    List<int[]> batches = new ArrayList<>();
    int start = 0;
    for (int k = 1; k <= order.length; k++) {
      if (k == order.length
          || k - start == size
          || gapAt(positions[order[k]]) != gapAt(positions[order[start]])) {
        batches.add(Arrays.copyOfRange(order, start, k));
        start = k;
      }
    }
    return batches;
  }

  /** The positions of the input slices, and of the outputs that lie beyond the samples. */
  public DoubleStream extent() {
    return DoubleStream.concat(
        Arrays.stream(inputs), Arrays.stream(targets).filter(this::isOutside));
  }

  /** Every output index. */
  public int[] allOutputs() {
    return IntStream.range(0, targets.length).toArray();
  }

  /** The outputs that lie at no sample. */
  public int[] unmeasured() {
    return IntStream.range(0, targets.length).filter(j -> sampleAt[j] < 0).toArray();
  }
}
