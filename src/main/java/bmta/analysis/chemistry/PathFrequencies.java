package bmta.analysis.chemistry;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Lists;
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
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Harmonic frequencies and the zero-point energy at every output slice, with standard deviations.
 *
 * <p>The Hessians are aligned and interpolated, in {@link BondFrames} if there are geometries, and
 * only then diagonalised. Their entries change smoothly where sorted frequencies have kinks: at
 * crossings, and where one turns imaginary.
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
    Optional<BondFrames> frames = Optional.empty();
    double[][] hessians;
    DoubleFunction<Harmonic> motions;
    if (structures.isPresent()) {
      Alignment alignment = new Alignment(structures.get(), molecule.masses);
      alignment.toOwnFrame();
      hessians = alignment.turned(k -> samples.hessians[k]);
      PathCurve curve =
          new PathCurve(molecule.masses, samples.places, alignment.structures, hessians);
      frames = Optional.of(new BondFrames(samples.places, curve::positions));
      motions = projected(molecule.masses, curve, structures.get(), withoutPath);
    } else {
      hessians = samples.hessians;
      motions = unprojected(molecule.masses, hessians, withoutPath);
    }
    curves = analyse(request, samples, hessians, frames, motions);
    if (Arrays.stream(curves.energyDeviations).anyMatch(deviation -> deviation > 0)) {
      ModeCurves measured =
          new ModeCurves(
              hessians.length,
              k -> motions.apply(samples.places[k]),
              k -> hessians[k],
              k -> Collections.emptyList());
      EnergyBand.calibrate(curves, sampling.outputs(), samples.places, measured.energies);
    }
    checkUnits(hessians);
  }

  /** The motions that are vibrations, at any place. */
  private DoubleFunction<Harmonic> projected(
      double[] masses, PathCurve curve, List<Structure> structures, boolean withoutPath) {
    if (!withoutPath) {
      return place -> Harmonic.at(masses, curve.positions(place));
    }
    if (!structures.stream().allMatch(Structure::hasGradient)) {
      warnings.add(
          "Where a point has no gradient, the path's direction comes from the geometries, which is rough if they are far apart.");
    } else if (curve.isScan) {
      warnings.add(
          "The gradient does not run along the path, as on a scan. project_path leaves out the"
              + " gradient's direction, which suits only a path of steepest descent, such as an IRC.");
    }
    return place -> Harmonic.at(masses, curve.positions(place)).without(curve.direction(place));
  }

  private DoubleFunction<Harmonic> unprojected(
      double[] masses, double[][] hessians, boolean withoutPath) {
    if (withoutPath) {
      throw new BmtaException(
          "project_path needs the geometry of every measured slice. Open the programs' own files with their geometries, or leave it out.");
    }
    Harmonic all = Harmonic.unprojected(masses, Arrays.stream(hessians));
    warnings.add(
        "Without geometries, translations and rotations stay among the modes. The zero-point energy leaves out the "
            + all.rigid
            + " nearest zero.");
    return place -> all;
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
    if (!request.lanes.hasShapeOfHessians()) {
      throw new BmtaException(
          request.lanes.cube.title
              + " is no series of Cartesian Hessians, which are square with three rows an atom and have one"
              + " channel. Open Hessian files, or a stack of them.");
    }
    if (masses.isPresent()) {
      return Molecule.withMasses(request.lanes.cube, masses.get());
    }
    String unknown =
        "The masses are unknown. List the "
            + request.lanes.values.width / 3
            + " atoms in the Hessians' order with masses=, such as masses=O,H,H.";
    return Molecule.of(request.lanes.cube).orElseThrow(() -> new BmtaException(unknown));
  }

  private static void requireHessians(PathSamples samples) {
    int[] faulty = samples.slicesWhere(k -> !Squares.isSymmetric(samples.hessians[k]));
    if (faulty.length > 0) {
      throw new BmtaException(
          "There is no Hessian in "
              + Messages.someSlices(faulty)
              + ": the values are not symmetric, or not all finite. Leave such slices out with missing=.");
    }
  }

  private ModeCurves analyse(
      Request request,
      PathSamples samples,
      double[][] hessians,
      Optional<BondFrames> frames,
      DoubleFunction<Harmonic> motions) {
    double[][] steady = hessians.clone();
    frames.ifPresent(
        known -> Arrays.setAll(steady, k -> known.steadied(samples.places[k], hessians[k])));
    double[] places = sampling.outputs();
    IntPredicate kept = j -> request.settings.keep() && sampling.sourceOf(j) >= 0;
    Optional<Reconstruction> fit =
        IntStream.range(0, places.length).allMatch(kept)
            ? Optional.empty()
            : Optional.of(fit(request, samples, steady));
    fit.ifPresent(made -> warnings.addAll(made.warnings()));
    ErrorShapes shapes = new ErrorShapes(samples.places, steady);
    IntFunction<UnaryOperator<double[]>> restoring =
        j -> frames.map(known -> known.restoring(places[j])).orElse(UnaryOperator.identity());
    return new ModeCurves(
        places.length,
        j -> motions.apply(places[j]),
        j ->
            kept.test(j)
                ? hessians[samples.indexOf(sampling.sourceOf(j))]
                : restoring.apply(j).apply(Pixels.doubles(fit.get().slice(j))),
        j ->
            kept.test(j)
                ? Collections.emptyList()
                : Lists.map(shapes.near(places[j], fit.get().deviation(j)), restoring.apply(j)));
  }

  private Reconstruction fit(Request request, PathSamples samples, double[][] hessians) {
    Planes input = request.lanes.slices(0);
    Planes planes =
        input.with(
            input.count,
            slice ->
                samples.indexOf(slice) < 0
                    ? input.get(slice)
                    : Pixels.floats(Squares.symmetric(hessians[samples.indexOf(slice)])));
    return SceneFit.of(
            Collections.singletonList(planes),
            Collections.singletonList(sampling),
            request.settings)
        .get(0);
  }
}
