package bmta.model;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * The basis, the kernel and the weights with which one output slice is mixed from the measured
 * ones.
 *
 * <p>The automatic method has a model for each spatial band and class of pixels. Its basis and
 * kernel here are those of the class that changes most, and its weights are the mean over all
 * classes, each counted as much as it changes. Motion and a rank cut come on top, and do not show.
 */
public final class AxisModel {
  private final double[] weights;
  private final Kernel kernelFamily;
  private final double bandwidth;
  private final DoubleUnaryOperator kernel;
  private final Basis basisFamily;
  private final DoubleFunction<double[]> basis;
  private final double[] periods;

  /**
   * Takes the parts as they are.
   *
   * @param weights by input slice
   * @param kernelFamily of the strongest kernel
   * @param bandwidth of that kernel, in coordinate units
   * @param kernel the correlation by lag, in coordinate units
   * @param basisFamily of the functions
   * @param basis the values of the functions by coordinate
   * @param periods in coordinate units
   */
  public AxisModel(
      double[] weights,
      Kernel kernelFamily,
      double bandwidth,
      DoubleUnaryOperator kernel,
      Basis basisFamily,
      DoubleFunction<double[]> basis,
      double[] periods) {
    this.weights = weights.clone();
    this.kernelFamily = kernelFamily;
    this.bandwidth = bandwidth;
    this.kernel = kernel;
    this.basisFamily = basisFamily;
    this.basis = basis;
    this.periods = periods.clone();
  }

  /** The weight of each input slice, in a new array; 0 for those that were not measured. */
  public double[] weights() {
    return weights.clone();
  }

  /** The kind of kernel; where the automatic method adds up several, that of the strongest. */
  public Kernel kernelFamily() {
    return kernelFamily;
  }

  /** The bandwidth of that kernel, in coordinate units. */
  public double bandwidth() {
    return bandwidth;
  }

  /** The kind of basis. */
  public Basis basisFamily() {
    return basisFamily;
  }

  /**
   * The correlation of two slices, with the cycles and without the noise.
   *
   * @param lag their distance, in coordinate units
   * @return 1 at a lag of 0
   */
  public double kernel(double lag) {
    return kernel.applyAsDouble(lag);
  }

  /**
   * The basis functions. A cycle of free form is shown by the first harmonics of its period.
   *
   * @param coordinate a place on the axis
   * @return the value of each function there, in a new array
   */
  public double[] basis(double coordinate) {
    return basis.apply(coordinate);
  }

  /**
   * The periods of the cycles in coordinate units, rising, in a new array; empty if nothing
   * repeats.
   */
  public double[] periods() {
    return Arrays.copyOf(periods, periods.length);
  }
}
