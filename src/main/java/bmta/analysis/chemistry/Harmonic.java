package bmta.analysis.chemistry;

import bmta.core.linalg.Decompositions;
import bmta.core.linalg.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * Harmonic analysis at one geometry: the eigenvalues of the mass-weighted Hessian within the
 * motions that remain once translations, rotations and perhaps the path's direction are taken out.
 */
final class Harmonic {
  /** The wavenumber, in 1/cm, of a force constant of 1 hartree/bohr^2 on 1 dalton. */
  static final double WAVENUMBER = 5140.48714;

  /** The wavenumber, in 1/cm, of 1 kcal/mol. */
  private static final double KCAL_MOL = 349.755088;

  /**
   * A molecule is linear if no atom is further from its axis, in bohr: a bend of about 1 degree.
   */
  private static final double LINEAR = 0.02;

  private final double[] masses;

  /** Orthonormal mass-weighted motions that are left out. */
  private final double[][] omitted;

  /** Orthonormal mass-weighted motions that span the rest. */
  private final double[][] kept;

  /** How many of the softest modes stand for translations and rotations; 0 with a geometry. */
  final int rigid;

  private Harmonic(double[] masses, List<double[]> leftOut, int rigid) {
    this.masses = masses;
    this.rigid = rigid;
    int size = 3 * masses.length;
    int count = Math.min(size, leftOut.size());
    double[][] rows = new double[size][size];
    Arrays.setAll(rows, k -> k < count ? leftOut.get(k) : new double[size]);
    double[][] basis = count == 0 ? Matrices.identity(size) : Decompositions.orthonormal(rows);
    omitted = Arrays.copyOf(basis, count);
    kept = Arrays.copyOfRange(basis, count, size);
  }

  /** Keeps all 3N motions, for want of a geometry. Some Hessians tell whether it is linear. */
  static Harmonic unprojected(double[] masses, Stream<double[]> hessians) {
    Harmonic bent = new Harmonic(masses, Collections.emptyList(), masses.length == 1 ? 3 : 6);

    boolean linear = masses.length == 2 || (masses.length > 2 && hessians.allMatch(bent::isLinear));
    return linear ? new Harmonic(masses, Collections.emptyList(), 5) : bent;
  }

  /** A linear molecule has five rigid motions, and then two equal bends. */
  private boolean isLinear(double[] hessian) {
    double[] sizes = Arrays.stream(frequencies(hessian)).map(Math::abs).sorted().toArray();
    return sizes[5] > 0.98 * sizes[6] && sizes[5] > 2 * sizes[4];
  }

  /** Leaves out three translations and three rotations, or two for a linear molecule. */
  static Harmonic at(double[] masses, double[] positions) {
    double[] centred = new Structure(positions, Structure.UNKNOWN).centred(masses).positions;
    List<Vector3D> atoms = Structure.atoms(centred);
    double[][] spread = new double[3][3];
    for (int p = 0; p < centred.length; p++) {
      Matrices.addScaled(spread[p % 3], masses[p / 3] * centred[p], atoms.get(p / 3).toArray());
    }
    List<double[]> motions = new ArrayList<>();
    for (double[] axis : Decompositions.leadingEigenvectors(spread, 3)) {
      double[] shift = new double[centred.length];
      Arrays.setAll(shift, p -> axis[p % 3]);
      motions.add(Structure.weighted(shift, masses, 0.5));
      double[] turn = Structure.turn(new Vector3D(axis), centred);
      if (Structure.atoms(turn).stream().anyMatch(motion -> motion.getNorm() > LINEAR)) {
        motions.add(Structure.weighted(turn, masses, 0.5));
      }
    }
    return new Harmonic(masses, motions, 0);
  }

  /** Also leaves out a mass-weighted direction. */
  Harmonic without(double[] direction) {
    List<double[]> leftOut = new ArrayList<>(Arrays.asList(omitted));
    leftOut.add(direction);
    return new Harmonic(masses, leftOut, rigid);
  }

  /** The part of a mass-weighted vector that lies within the motions that are kept. */
  double[] within(double[] vector) {
    double[] rest = vector.clone();
    for (double[] motion : omitted) {
      Matrices.addScaled(rest, -Matrices.dot(motion, vector), motion);
    }
    return rest;
  }

  /** In 1/cm, rising, with imaginary ones negative. */
  double[] frequencies(double[] hessian) {
    if (kept.length == 0) {
      return new double[0];
    }
    return Arrays.stream(Decompositions.eigenvalues(reduced(hessian)))
        .map(value -> Math.copySign(WAVENUMBER * Math.sqrt(Math.abs(value)), value))
        .toArray();
  }

  /** The mass-weighted normal modes, in the order of the frequencies. */
  double[][] modes(double[] hessian) {
    if (kept.length == 0) {
      return kept;
    }
    double[][] negated = Matrices.scaled(reduced(hessian), -1);
    return Matrices.times(Decompositions.leadingEigenvectors(negated, kept.length), kept);
  }

  private double[][] reduced(double[] hessian) {
    int size = 3 * masses.length;
    double[][] weighted = new double[size][size];
    for (int y = 0; y < size; y++) {
      for (int x = 0; x < size; x++) {
        double mean = (hessian[y * size + x] + hessian[x * size + y]) / 2;
        weighted[y][x] = mean / Math.sqrt(masses[y / 3] * masses[x / 3]);
      }
    }
    return Matrices.timesTransposed(Matrices.times(kept, weighted), kept);
  }

  /** Some frequencies, less those that stand for translations and rotations. */
  double[] vibrations(double[] frequencies) {
    return Arrays.stream(frequencies)
        .boxed()
        .sorted(Comparator.comparingDouble(Math::abs))
        .skip(rigid)
        .mapToDouble(Double::doubleValue)
        .sorted()
        .toArray();
  }

  /** Half the sum of the real frequencies of the vibrations, in kcal/mol. */
  static double zeroPointEnergy(double[] vibrations) {
    return Arrays.stream(vibrations).filter(value -> value > 0).sum() / 2 / KCAL_MOL;
  }
}
