package bmta.analysis.chemistry;

import bmta.core.plane.Planes;
import bmta.core.runtime.Messages;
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
import java.util.function.IntPredicate;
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

  /** By output slice. */
  public final ModeCurves curves;

  public final List<String> warnings = new ArrayList<>();

  /**
   * Fits the measured Hessians of a request and analyses each output slice.
   *
   * @param request one that {@link HessianFrames} has aligned, and that has its warnings
   * @param masses in the place of the image's own; empty to use those
   * @param withoutPath whether the path's direction is projected out too
   */
  public PathFrequencies(Request request, Optional<double[]> masses, boolean withoutPath) {
    Molecule molecule = molecule(request, masses);
    sampling = request.samplings(request::trulyMeasured).get(0).get();
    PathSamples samples = new PathSamples(request.lanes, sampling);
    requireHessians(samples);
    Optional<List<Structure>> structures = molecule.structures(samples.slices);
    Optional<Alignment> frame =
        structures.map(known -> Alignment.of(known, molecule.masses).inOwnFrame());
    double[][] hessians = frame.map(samples::turned).orElse(samples.hessians);
    Vibrations vibrations =
        frame.isPresent()
            ? projected(
                molecule.masses, samples.places, frame.get().structures, hessians, withoutPath)
            : unprojected(molecule.masses, hessians, withoutPath);
    curves = analyse(request, samples, hessians, vibrations);
    checkUnits(hessians);
  }

  private Vibrations projected(
      double[] masses,
      double[] at,
      List<Structure> structures,
      double[][] hessians,
      boolean withoutPath) {
    PathCurve curve = new PathCurve(masses, at, structures, hessians);
    double[] places = sampling.outputs();
    if (withoutPath && !structures.stream().allMatch(Structure::hasGradient)) {
      warnings.add(
          "Where a point has no gradient, the path's direction comes from the geometries, which is rough if they are far apart.");
    }
    return withoutPath
        ? Vibrations.across(curve, masses, places)
        : Vibrations.at(masses, j -> curve.positions(places[j]));
  }

  private Vibrations unprojected(double[] masses, double[][] hessians, boolean withoutPath) {
    if (withoutPath) {
      throw new BmtaException(
          "project_path needs the geometry of every measured slice. Open the programs' own files"
              + " with their geometries, or leave it out.");
    }
    Vibrations vibrations = Vibrations.unprojected(masses, Arrays.stream(hessians));
    warnings.add(
        "Without geometries, translations and rotations stay among the modes. The zero-point"
            + " energy leaves out the "
            + vibrations.rigid
            + " nearest zero.");
    return vibrations;
  }

  /** A bare matrix does not say its unit, or whether it is weighted by mass. */
  private void checkUnits(double[][] hessians) {
    double highest =
        Arrays.stream(curves.frequencies).flatMapToDouble(Arrays::stream).max().orElse(0);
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

  private ModeCurves analyse(
      Request request, PathSamples samples, double[][] hessians, Vibrations vibrations) {
    double[] places = sampling.outputs();
    IntPredicate kept = j -> request.settings.keep() && sampling.sourceOf(j) >= 0;
    Optional<Reconstruction> fit =
        IntStream.range(0, places.length).allMatch(kept)
            ? Optional.empty()
            : Optional.of(fit(request, samples, hessians));
    fit.ifPresent(made -> warnings.addAll(made.warnings()));
    ErrorShapes shapes = new ErrorShapes(samples.places, hessians);
    return new ModeCurves(
        vibrations,
        places.length,
        j ->
            kept.test(j)
                ? hessians[samples.indexOf(sampling.sourceOf(j))]
                : Squares.of(fit.get().slice(j)),
        j ->
            kept.test(j)
                ? Collections.emptyList()
                : shapes.near(places[j], fit.get().deviation(j)));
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
}
