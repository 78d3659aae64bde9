package bmta.analysis.chemistry;

import bmta.core.plane.Planes;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import bmta.data.stack.Request;
import bmta.data.stack.SceneFit;
import bmta.model.BmtaException;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Harmonic frequencies and the zero-point energy at every output slice, with standard deviations.
 *
 * <p>The Hessians are aligned and interpolated, and only then diagonalised. Their entries change
 * smoothly where sorted frequencies have kinks: at crossings, and where one turns imaginary.
 */
public final class PathFrequencies {
  /** In 1/cm; hydrogen's own stretch lies near 4400. */
  private static final double HIGHEST = 5000;

  public final Sampling sampling;

  /**
   * By output slice, in 1/cm, rising, with imaginary ones negative. Linear points have one more.
   */
  public final double[][] frequencies;

  public final double[][] frequencyDeviations;

  /** By output slice, in kcal/mol. */
  public final double[] energies;

  public final double[] energyDeviations;
  public final List<String> warnings = new ArrayList<>();

  private final Vibrations vibrations;

  /**
   * Fits the measured Hessians of a request and analyses each output slice.
   *
   * @param masses in the place of the image's own; empty to use those
   * @param withoutPath whether the path's direction is projected out too
   */
  public PathFrequencies(Request request, Optional<double[]> masses, boolean withoutPath) {
    Molecule molecule = molecule(request, masses);
    sampling = request.samplings(request::trulyMeasured).get(0).get();
    PathSamples samples = new PathSamples(request.lanes, sampling);
    requireHessians(samples);
    Optional<List<Structure>> structures = molecule.structures(samples.slices);
    Optional<Alignment> given = structures.map(known -> Alignment.of(known, molecule.masses));
    Optional<Alignment> frame = given.map(Alignment::inOwnFrame);
    double[][] hessians = frame.map(samples::turned).orElse(samples.hessians);
    Optional<PathCurve> curve =
        frame.map(own -> new PathCurve(molecule.masses, samples.places, own.structures, hessians));
    vibrations = new Vibrations(molecule.masses, curve, withoutPath, hessians);
    if (given.isPresent()) {
      warnings.addAll(PathWarnings.aligned(request, samples, structures.get(), given.get()));
    } else {
      warnings.addAll(PathWarnings.unaligned(Optional.of(molecule), samples));
      warnings.add(
          "Without geometries, translations and rotations stay among the modes. The zero-point"
              + " energy leaves out the "
              + vibrations.rigid
              + " nearest zero.");
    }
    if (withoutPath && !structures.get().stream().allMatch(Structure::hasGradient)) {
      warnings.add(
          "Where a point has no gradient, the path's direction comes from the geometries, which is rough if they are far apart.");
    }
    int count = sampling.outputCount();
    frequencies = new double[count][];
    frequencyDeviations = new double[count][];
    energies = new double[count];
    energyDeviations = new double[count];
    analyse(request, samples, hessians);
    checkUnits(hessians);
  }

  /** A bare matrix does not say its unit, or whether it is weighted by mass. */
  private void checkUnits(double[][] hessians) {
    double highest = Arrays.stream(frequencies).flatMapToDouble(Arrays::stream).max().orElse(0);
    if (highest > HIGHEST) {
      warnings.add(
          "A frequency of "
              + Math.round(highest)
              + " 1/cm is above any ordinary bond's. Check that the"
              + " Hessians are in hartree/bohr^2, and the masses in dalton and in their order.");
    }
    if (!Arrays.stream(hessians).allMatch(Squares::ignoresTranslation)) {
      warnings.add(
          "Moving the whole molecule would cost energy. Check that the Hessians are Cartesian,"
              + " of all atoms, and not weighted by mass.");
    }
  }

  private static Molecule molecule(Request request, Optional<double[]> masses) {
    if (!PathSamples.haveShape(request.lanes)) {
      throw new BmtaException(
          request.lanes.image.getTitle()
              + " is no series of Cartesian Hessians, which are square with three rows an atom and have one"
              + " channel. Open Hessian files, or a stack of them.");
    }
    if (masses.isPresent()) {
      return Molecule.withMasses(request.lanes.image, masses.get());
    }
    return Molecule.of(request.lanes.image)
        .orElseThrow(
            () ->
                new BmtaException(
                    "The masses are unknown. List the "
                        + request.lanes.values.width / 3
                        + " atoms in the Hessians' order with masses=, such as masses=O,H,H."));
  }

  private static void requireHessians(PathSamples samples) {
    int[] faulty =
        IntStream.range(0, samples.slices.length)
            .filter(k -> !Squares.isSymmetric(samples.hessians[k]))
            .map(k -> samples.slices[k])
            .sorted()
            .toArray();
    if (faulty.length > 0) {
      throw new BmtaException(
          "There is no Hessian in "
              + Messages.someSlices(faulty)
              + ": the values are not symmetric, or not all finite. Leave such slices out with missing=.");
    }
  }

  private void analyse(Request request, PathSamples samples, double[][] hessians) {
    double[] places = sampling.outputs();
    boolean keep = request.settings.keep();
    boolean allKept =
        keep && IntStream.range(0, places.length).allMatch(j -> sampling.sourceOf(j) >= 0);
    Optional<Reconstruction> fit =
        allKept ? Optional.empty() : Optional.of(fit(request, samples, hessians));
    fit.ifPresent(made -> warnings.addAll(made.warnings()));
    ErrorShapes shapes = new ErrorShapes(samples.places, hessians);
    Workers.stage(
        "Frequencies",
        places.length,
        false,
        j -> {
          if (keep && sampling.sourceOf(j) >= 0) {
            analyse(
                j,
                places[j],
                hessians[samples.indexOf(sampling.sourceOf(j))],
                Collections.emptyList());
          } else {
            double size = Squares.norm(Squares.of(fit.get().deviation(j)));
            analyse(j, places[j], Squares.of(fit.get().slice(j)), shapes.near(places[j], size));
          }
        });
  }

  private Reconstruction fit(Request request, PathSamples samples, double[][] hessians) {
    Planes input = request.lanes.slices(0);
    Planes planes =
        input.with(
            input.count,
            slice ->
                samples.indexOf(slice) < 0
                    ? input.get(slice)
                    : Squares.floats(Squares.symmetric(hessians[samples.indexOf(slice)])));
    return SceneFit.of(
            Collections.singletonList(planes),
            Collections.singletonList(sampling),
            request.settings)
        .get(0);
  }

  private void analyse(int output, double place, double[] hessian, List<double[]> errors) {
    Harmonic harmonic = vibrations.at(place);
    double[] own = harmonic.frequencies(hessian);
    double energy = vibrations.zeroPointEnergy(own);
    double[] variances = new double[own.length];
    double energyVariance = 0;
    for (double[] error : errors) {
      double[] other = harmonic.frequencies(Squares.mix(1, hessian, 1, error));
      Arrays.setAll(variances, k -> variances[k] + Math.pow(other[k] - own[k], 2) / errors.size());
      energyVariance += Math.pow(vibrations.zeroPointEnergy(other) - energy, 2) / errors.size();
    }
    frequencies[output] = own;
    frequencyDeviations[output] = Arrays.stream(variances).map(Math::sqrt).toArray();
    energies[output] = energy;
    energyDeviations[output] = Math.sqrt(energyVariance);
  }
}
