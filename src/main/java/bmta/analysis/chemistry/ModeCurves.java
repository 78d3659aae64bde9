package bmta.analysis.chemistry;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The harmonic frequencies and the zero-point energy of each slice of a stack, with their standard
 * deviations. A slice with an entry that is not finite has no frequencies, and NaN for its energy.
 */
public final class ModeCurves {
  /** By slice, in kcal/mol. */
  public final double[] energies;

  public final double[] energyDeviations;

  /** By slice, in 1/cm, rising, with imaginary ones negative. Linear points have one more. */
  final double[][] frequencies;

  final double[][] frequencyDeviations;

  /** The frequencies less those that stand for translations and rotations. */
  private final double[][] vibrations;

  /** Takes each slice's motions, its Hessian, and errors that it may equally well have. */
  ModeCurves(
      int count,
      IntFunction<Harmonic> motions,
      IntFunction<double[]> hessians,
      IntFunction<List<double[]>> errors) {
    frequencies = new double[count][0];
    frequencyDeviations = new double[count][0];
    vibrations = new double[count][0];
    energies = new double[count];
    energyDeviations = new double[count];
    Workers.stage(
        "Frequencies", count, true, j -> analyse(j, motions, hessians.apply(j), errors.apply(j)));
  }

  /** Of Hessians that are taken as exact, one for each of a molecule's slices. */
  public static ModeCurves of(Molecule molecule, Planes hessians) {
    return of(molecule, hessians, slice -> Collections.emptyList());
  }

  /**
   * Of a result, given the standard deviations of its entries.
   *
   * @param places the coordinate of each slice
   * @param measured the slices that were measured
   */
  public static ModeCurves of(
      Molecule molecule, Planes hessians, Planes deviations, double[] places, int[] measured) {
    Map<Double, double[]> samples = new TreeMap<>();
    // A resampled result may hold no samples; its own slices then show how the Hessian bends.
    (measured.length > 2 ? Arrays.stream(measured) : IntStream.range(0, places.length))
        .forEach(j -> samples.put(places[j], Pixels.doubles(hessians.get(j))));
    ErrorShapes shapes =
        new ErrorShapes(unboxed(samples.keySet()), samples.values().toArray(new double[0][]));
    ModeCurves curves = of(molecule, hessians, j -> shapes.near(places[j], deviations.get(j)));
    Map<Double, Double> energies = new TreeMap<>();
    Arrays.stream(measured).forEach(j -> energies.put(places[j], curves.energies[j]));
    EnergyBand.calibrate(curves, places, unboxed(energies.keySet()), unboxed(energies.values()));
    return curves;
  }

  private static ModeCurves of(
      Molecule molecule, Planes hessians, IntFunction<List<double[]>> errors) {
    IntFunction<double[]> values = j -> Pixels.doubles(hessians.get(j));
    int[] whole =
        IntStream.range(0, hessians.count).filter(j -> Squares.isFinite(values.apply(j))).toArray();
    if (molecule.structures(whole).isPresent()) {
      return new ModeCurves(
          hessians.count,
          j -> Harmonic.at(molecule.masses, molecule.structure(j).get().positions),
          values,
          errors);
    }
    Harmonic all = Harmonic.unprojected(molecule.masses, Arrays.stream(whole).mapToObj(values));
    return new ModeCurves(hessians.count, j -> all, values, errors);
  }

  private static double[] unboxed(Collection<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private void analyse(
      int slice, IntFunction<Harmonic> motions, double[] hessian, List<double[]> errors) {
    if (!Squares.isFinite(hessian)) {
      energies[slice] = Double.NaN;
      return;
    }
    Harmonic harmonic = motions.apply(slice);
    double[] own = harmonic.frequencies(hessian);
    vibrations[slice] = harmonic.vibrations(own);
    double energy = Harmonic.zeroPointEnergy(vibrations[slice]);
    double[] variances = new double[own.length];
    double energyVariance = 0;
    for (double[] error : errors) {
      double[] other = harmonic.frequencies(Squares.mix(1, hessian, 1, error));
      Arrays.setAll(variances, k -> variances[k] + Math.pow(other[k] - own[k], 2) / errors.size());
      double otherEnergy = Harmonic.zeroPointEnergy(harmonic.vibrations(other));
      energyVariance += Math.pow(otherEnergy - energy, 2) / errors.size();
    }
    frequencies[slice] = own;

    frequencyDeviations[slice] = Arrays.stream(variances).map(Math::sqrt).toArray();
    energies[slice] = energy;
    energyDeviations[slice] = Math.sqrt(energyVariance);
  }

  /** The most frequencies that a slice has. */
  int modeCount() {
    return Arrays.stream(frequencies).mapToInt(row -> row.length).max().orElse(0);
  }

  /** Each mode's frequency along the slices, from the highest mode down. */
  public double[][] modes() {
    return byMode(frequencies);
  }

  /** Their standard deviations. */
  public double[][] modeDeviations() {
    return byMode(frequencyDeviations);
  }

  /** Counting from the highest keeps curves whole where a linear point has one more. */
  private double[][] byMode(double[][] rows) {
    double[][] curves = new double[modeCount()][rows.length];
    for (int j = 0; j < rows.length; j++) {
      for (int mode = 0; mode < curves.length; mode++) {
        curves[mode][j] = mode < rows[j].length ? rows[j][rows[j].length - 1 - mode] : Double.NaN;
      }
    }
    return curves;
  }

  /** The root-mean-square error of the sorted vibrations in some slices, in 1/cm. */
  public double frequencyError(ModeCurves truth, int[] slices) {
    return error(truth, slices, j -> meanSquare(vibrations[j], truth.vibrations[j]));
  }

  /** Of the differences between two sets of vibrations, from the highest down. */
  private static double meanSquare(double[] own, double[] exact) {
    return IntStream.rangeClosed(1, Math.min(own.length, exact.length))
        .mapToDouble(k -> Math.pow(own[own.length - k] - exact[exact.length - k], 2))
        .average()
        .orElse(0);
  }

  /** The same of the zero-point energy, in kcal/mol. */
  public double energyError(ModeCurves truth, int[] slices) {
    return error(truth, slices, j -> Math.pow(energies[j] - truth.energies[j], 2));
  }

  /**
   * Slices that the truth lacks do not count; one that only the estimate lacks is infinitely wrong.
   */
  private double error(ModeCurves truth, int[] slices, IntToDoubleFunction square) {
    IntStream known = Arrays.stream(slices).filter(j -> !Double.isNaN(truth.energies[j]));
    IntToDoubleFunction counted =
        j -> Double.isNaN(energies[j]) ? Double.POSITIVE_INFINITY : square.applyAsDouble(j);
    return Math.sqrt(known.mapToDouble(counted).average().orElse(Double.NaN));
  }
}
