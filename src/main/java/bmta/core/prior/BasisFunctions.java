package bmta.core.prior;

import bmta.core.estimate.Axis;
import bmta.model.Basis;
import bmta.model.BmtaException;
import bmta.model.Method;
import bmta.model.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.DoubleFunction;

/** The columns of the paper's S, as functions of the position on the {@link Axis}. */
public final class BasisFunctions {
  public final Basis family;
  public final int order;
  private final DoubleFunction<double[]> row;

  private BasisFunctions(Basis family, int order, DoubleFunction<double[]> row) {
    this.family = family;
    this.order = order;
    this.row = row;
  }

  /** The value of every function at one position. */
  public double[] at(double position) {
    return row.apply(position);
  }

  /** One row for each position. */
  public double[][] at(double[] positions) {
    return Arrays.stream(positions).mapToObj(row).toArray(double[][]::new);
  }

  /**
   * A built-in family over the {@link Axis#extent}.
   *
   * @param period of the Fourier basis, in positions; without it, the length of the stack
   */
  public static BasisFunctions over(Axis axis, Basis family, int order, OptionalDouble period) {
    double from = axis.extent().min().orElse(0);
    double to = axis.extent().max().orElse(0);
    double span = to > from ? to - from : 1;
    int slices = Math.max(2, axis.inputs.length);
    switch (family) {
      case DCT:
        return dct(order, from, span, slices);
      case FOURIER:
        return fourier(order, from, period.orElse(span * slices / (slices - 1)));
      default:
        return legendre(order, from, span);
    }
  }

  /** Legendre polynomials with the span mapped to [-1, 1]. */
  public static BasisFunctions legendre(int order, double from, double span) {
    return new BasisFunctions(
        Basis.LEGENDRE,
        order,
        position -> {
          double x = 2 * (position - from) / span - 1;
          double[] values = new double[order];
          for (int k = 0; k < order; k++) {
            values[k] =
                k == 0
                    ? 1
                    : k == 1 ? x : ((2 * k - 1) * x * values[k - 1] - (k - 1) * values[k - 2]) / k;
          }
          return values;
        });
  }

  /** The DCT-II of a stack of so many slices: cos(&pi;k(u(n - 1) + 1/2)/n), u from 0 to 1. */
  public static BasisFunctions dct(int order, double from, double span, int slices) {
    return new BasisFunctions(
        Basis.DCT,
        order,
        position -> {
          double angle = Math.PI * ((position - from) / span * (slices - 1) + 0.5) / slices;
          double[] values = new double[order];
          Arrays.setAll(values, k -> Math.cos(k * angle));
          return values;
        });
  }

  private static BasisFunctions fourier(int order, double from, double period) {
    return new BasisFunctions(
        Basis.FOURIER,
        order,
        position -> {
          double angle = 2 * Math.PI * (position - from) / period;
          double[] values = new double[order];
          for (int k = 0; k < order; k++) {
            int harmonic = (k + 1) / 2;
            values[k] =
                k == 0 || k % 2 == 1 ? Math.cos(harmonic * angle) : Math.sin(harmonic * angle);
          }
          return values;
        });
  }

  /** The first columns of the user's matrix; between two outputs their rows are interpolated. */
  public static BasisFunctions custom(Axis axis, double[][] matrix, int order) {
    if (matrix.length != axis.targets.length) {
      throw new BmtaException(
          "The basis has "
              + matrix.length
              + " rows, but there are "
              + axis.targets.length
              + " output slices. Give one row for each.");
    }
    NavigableMap<Double, double[]> rows = new TreeMap<>();
    for (int j = 0; j < matrix.length; j++) {
      rows.put(axis.targets[j], Arrays.copyOf(matrix[j], order));
    }
    for (int i = 0; i < axis.count(); i++) {
      if (!rows.containsKey(axis.samples[i])) {
        throw new BmtaException(
            "The basis has no row for the measured slice "
                + (axis.slices[i] + 1)
                + ". With a basis file, at= must include every measured coordinate.");
      }
    }
    return new BasisFunctions(
        Basis.CUSTOM,
        order,
        position -> {
          double inside = Math.max(rows.firstKey(), Math.min(rows.lastKey(), position));
          Map.Entry<Double, double[]> low = rows.floorEntry(inside);
          Map.Entry<Double, double[]> high = rows.ceilingEntry(inside);
          double width = high.getKey() - low.getKey();
          double share = width == 0 ? 0 : (inside - low.getKey()) / width;
          double[] values = new double[order];
          Arrays.setAll(values, k -> (1 - share) * low.getValue()[k] + share * high.getValue()[k]);
          return values;
        });
  }

  /** The order that the user asked for, by number or by matrix, capped at what the data has. */
  public static OptionalInt givenOrder(Settings settings, int samples, List<String> warnings) {
    boolean custom = settings.basis() == Basis.CUSTOM;
    if (!custom && !settings.order().isPresent()) {
      return OptionalInt.empty();
    }
    int columns = custom ? settings.basisMatrix()[0].length : Integer.MAX_VALUE;
    int wanted = settings.order().orElse(columns);
    int order = Math.min(wanted, Math.min(columns, samples));
    if (order < wanted) {
      warnings.add(
          "order was capped from "
              + wanted
              + " to "
              + order
              + ", the number of "
              + (order == samples ? "sampled slices." : "columns in the basis."));
    }
    return OptionalInt.of(order);
  }

  /** The user's period in positions, if there is one. */
  public static OptionalDouble givenPeriod(Settings settings, Axis axis) {
    if (settings.method() == Method.PAPER && settings.periods().length > 1) {
      throw new BmtaException(
          "method=paper takes one period for its Fourier basis. Give one, or use method=auto.");
    }
    OptionalDouble period = settings.period();
    return period.isPresent() ? OptionalDouble.of(period.getAsDouble() / axis.unit) : period;
  }
}
