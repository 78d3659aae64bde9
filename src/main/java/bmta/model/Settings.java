package bmta.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * How to reconstruct. With {@link Method#AUTO}, what is set is kept and the rest is fitted; with
 * {@link Method#PAPER}, the rest takes the paper's defaults.
 *
 * <pre>{@code
 * Settings.builder().method(Method.PAPER).basis(Basis.DCT).order(5).rank(Rank.of(20, 5)).build();
 * }</pre>
 */
public final class Settings {
  /** Everything left to the automatic method. */
  public static final Settings DEFAULTS = builder().build();

  private static final int MAX_ORDER = 1000;
  private static final int MAX_PERIODS = 8;
  private static final int MAX_ITERATIONS = 1_000_000;

  private final Builder values;

  private Settings(Builder values) {
    this.values = values;
  }

  /** Starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts from these settings. */
  public Builder toBuilder() {
    return values.copy();
  }

  /** The estimator. */
  public Method method() {
    return values.method;
  }

  /** The family of functions along the axis. */
  public Basis basis() {
    return values.basis;
  }

  /** A copy of the user's S, one row an output slice; empty unless the basis is custom. */
  public double[][] basisMatrix() {
    return deepCopy(values.matrix);
  }

  /** The number of basis functions, if it was set. */
  public OptionalInt order() {
    return values.order;
  }

  /** The first of the {@link #periods}, if there is one. */
  public OptionalDouble period() {
    return Arrays.stream(values.periods).findFirst();
  }

  /** A copy of the periods that were set, in coordinate units. */
  public double[] periods() {
    return values.periods.clone();
  }

  /** Whether the automatic method looks for cycles. It does until {@link #periods} are set. */
  public boolean findsPeriods() {
    return values.findsPeriods;
  }

  /** The kernel's shape. */
  public Kernel kernel() {
    return values.kernel;
  }

  /** The kernel's width in coordinate units, if it was set. */
  public OptionalDouble bandwidth() {
    return values.bandwidth;
  }

  /** The share of the basis in the paper's blend, if it was set. */
  public OptionalDouble alpha() {
    return values.alpha;
  }

  /** The Tucker ranks. */
  public Rank rank() {
    return values.rank;
  }

  /** The Tucker solver. */
  public Solver solver() {
    return values.solver;
  }

  /** The gradient solver's fixed step, if it was set. */
  public OptionalDouble step() {
    return values.step;
  }

  /** The most sweeps of the solver, if that was set. */
  public OptionalInt iterations() {
    return values.iterations;
  }

  /** The seed of the solver's start. */
  public long seed() {
    return values.seed;
  }

  /** Whether slices are symmetric matrices. */
  public Switch symmetric() {
    return values.symmetric;
  }

  /** Whether motion is followed. */
  public Switch motion() {
    return values.motion;
  }

  /** The scale on which values are fitted. */
  public Domain domain() {
    return values.domain;
  }

  /** Whether measured values come back untouched. */
  public boolean keep() {
    return values.keep;
  }

  /** Which places get values. */
  public Fill fill() {
    return values.fill;
  }

  /** The range that no estimate leaves. */
  public Bounds bounds() {
    return values.bounds;
  }

  /**
   * The distance in pixels from every reading beyond which a place gets no value, if it was set.
   */
  public OptionalDouble reach() {
    return values.reach;
  }

  private static double[][] deepCopy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  /** Collects settings. Each method checks its value and throws a {@link BmtaException}. */
  public static final class Builder implements Cloneable {
    private Method method = Method.AUTO;
    private Basis basis = Basis.AUTO;
    private double[][] matrix = {};
    private OptionalInt order = OptionalInt.empty();
    private double[] periods = {};
    private boolean findsPeriods = true;
    private Kernel kernel = Kernel.AUTO;
    private OptionalDouble bandwidth = OptionalDouble.empty();
    private OptionalDouble alpha = OptionalDouble.empty();
    private Rank rank = Rank.AUTO;
    private Solver solver = Solver.HOOI;
    private OptionalDouble step = OptionalDouble.empty();
    private OptionalInt iterations = OptionalInt.empty();
    private long seed;
    private Switch symmetric = Switch.AUTO;
    private Switch motion = Switch.AUTO;
    private Domain domain = Domain.LINEAR;
    private boolean keep = true;
    private Fill fill = Fill.GAPS;
    private Bounds bounds = Bounds.AUTO;
    private OptionalDouble reach = OptionalDouble.empty();

    private Builder() {}

    /** The arrays are shared, since no method changes them. */
    private Builder copy() {
      try {
        return (Builder) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }

    /**
     * The estimator.
     *
     * @param value the method
     * @return this builder
     */
    public Builder method(Method value) {
      method = Objects.requireNonNull(value);
      return this;
    }

    /**
     * A built-in basis.
     *
     * @param value the family of functions
     * @return this builder
     * @throws BmtaException for the custom basis, which needs its matrix
     */
    public Builder basis(Basis value) {
      if (value == Basis.CUSTOM) {
        throw new BmtaException("A custom basis needs its matrix. Pass the matrix or its file.");
      }
      basis = Objects.requireNonNull(value);
      matrix = new double[0][];
      return this;
    }

    /**
     * The paper's S: one row an output slice, one column a function.
     *
     * @param rows the matrix, which is copied
     * @return this builder
     * @throws BmtaException if it is empty, ragged, not finite or wider than 1,000
     */
    public Builder basis(double[][] rows) {
      int columns = rows.length == 0 ? 0 : rows[0].length;
      count("The number of columns of basis", columns, MAX_ORDER);
      for (int j = 0; j < rows.length; j++) {
        if (rows[j].length != columns || !Arrays.stream(rows[j]).allMatch(Double::isFinite)) {
          throw new BmtaException(
              "Row " + (j + 1) + " of the basis must hold " + columns + " finite numbers.");
        }
      }
      basis = Basis.CUSTOM;
      matrix = deepCopy(rows);
      return this;
    }

    /**
     * The number of basis functions, the paper's l.
     *
     * @param value from 1 to 1,000
     * @return this builder
     * @throws BmtaException outside that range
     */
    public Builder order(int value) {
      order = count("order", value, MAX_ORDER);
      return this;
    }

    /**
     * The period of the one cycle, and of the Fourier basis, in coordinate units.
     *
     * @param value from 1e-100 to 1e100
     * @return this builder
     * @throws BmtaException outside that range
     */
    public Builder period(double value) {
      return periods(value);
    }

    /**
     * The periods of the cycles, in coordinate units, such as a day and a week. No value at all
     * says that nothing repeats. The paper's method takes at most one.
     *
     * @param values up to 8, each from 1e-100 to 1e100
     * @return this builder
     * @throws BmtaException outside those limits
     */
    public Builder periods(double... values) {
      if (values.length > MAX_PERIODS) {
        throw new BmtaException(
            "period lists " + values.length + " cycles. Give at most " + MAX_PERIODS + ".");
      }
      periods =
          Arrays.stream(values)
              .map(value -> positive("period", value).getAsDouble())
              .distinct()
              .toArray();
      findsPeriods = false;
      return this;
    }

    /**
     * The kernel.
     *
     * @param value its shape
     * @return this builder
     */
    public Builder kernel(Kernel value) {
      kernel = Objects.requireNonNull(value);
      return this;
    }

    /**
     * The kernel's width, the paper's &sigma;, in coordinate units.
     *
     * @param value from 1e-100 to 1e100
     * @return this builder
     * @throws BmtaException outside that range
     */
    public Builder bandwidth(double value) {
      bandwidth = positive("bandwidth", value);
      return this;
    }

    /**
     * The paper's blend: 1 is the basis alone, 0 the kernel alone. Only its method reads it.
     *
     * @param value from 0 to 1
     * @return this builder
     * @throws BmtaException outside that range
     */
    public Builder alpha(double value) {
      if (!(value >= 0 && value <= 1)) {
        throw new BmtaException("alpha must lie between 0 and 1, but is " + value + ".");
      }
      alpha = OptionalDouble.of(value);
      return this;
    }

    /**
     * The Tucker ranks.
     *
     * @param value fixed, automatic or full
     * @return this builder
     */
    public Builder rank(Rank value) {
      rank = Objects.requireNonNull(value);
      return this;
    }

    /**
     * The Tucker solver.
     *
     * @param value the solver
     * @return this builder
     */
    public Builder solver(Solver value) {
      solver = Objects.requireNonNull(value);
      return this;
    }

    /**
     * A fixed step, the paper's &eta;, for the gradient solver on data scaled to unit norm.
     *
     * @param value from 1e-100 to 1e100
     * @return this builder
     * @throws BmtaException outside that range
     */
    public Builder step(double value) {
      step = positive("step", value);
      return this;
    }

    /**
     * The most sweeps that the solver makes.
     *
     * @param value from 1 to 1,000,000
     * @return this builder
     * @throws BmtaException outside that range
     */
    public Builder iterations(int value) {
      iterations = count("iterations", value, MAX_ITERATIONS);
      return this;
    }

    /**
     * Seeds the solver's start.
     *
     * @param value any number
     * @return this builder
     */
    public Builder seed(long value) {
      seed = value;
      return this;
    }

    /**
     * Whether slices are symmetric matrices.
     *
     * @param value yes, no, or as the samples show
     * @return this builder
     */
    public Builder symmetric(Switch value) {
      symmetric = Objects.requireNonNull(value);
      return this;
    }

    /**
     * Whether to follow motion. Only the automatic method reads it.
     *
     * @param value yes, no, or as far as it helps
     * @return this builder
     */
    public Builder motion(Switch value) {
      motion = Objects.requireNonNull(value);
      return this;
    }

    /**
     * The scale on which values are fitted.
     *
     * @param value linear or logarithmic
     * @return this builder
     */
    public Builder domain(Domain value) {
      domain = Objects.requireNonNull(value);
      return this;
    }

    /**
     * True returns measured values untouched; false gives the model's values everywhere.
     *
     * @param value whether to keep them
     * @return this builder
     */
    public Builder keep(boolean value) {
      keep = value;
      return this;
    }

    /**
     * Which places get values.
     *
     * @param value {@link Fill#GAPS}, the default, {@link Fill#EVERYWHERE} or a mask
     * @return this builder
     */
    public Builder fill(Fill value) {
      fill = Objects.requireNonNull(value);
      return this;
    }

    /**
     * The range that no estimate leaves.
     *
     * @param value {@link Bounds#AUTO}, the default, {@link Bounds#NONE} or a range
     * @return this builder
     */
    public Builder bounds(Bounds value) {
      bounds = Objects.requireNonNull(value);
      return this;
    }

    /**
     * Places that lie farther than this from every reading get no value.
     *
     * @param pixels the distance, above 0
     * @return this builder
     */
    public Builder reach(double pixels) {
      reach = positive("reach", pixels);
      return this;
    }

    /** The settings; later changes to this builder do not reach them. */
    public Settings build() {
      return new Settings(copy());
    }

    private static OptionalInt count(String name, int value, int limit) {
      if (value < 1 || value > limit) {
        throw new BmtaException(
            name + " must lie between 1 and the limit of " + limit + ", but is " + value + ".");
      }
      return OptionalInt.of(value);
    }

    private static OptionalDouble positive(String name, double value) {
      if (!(value >= 1e-100 && value <= 1e100)) {
        throw new BmtaException(
            name + " must be a number above 0, from 1e-100 to 1e100, but is " + value + ".");
      }
      return OptionalDouble.of(value);
    }
  }
}
