package bmta.analysis.chemistry;

import bmta.core.plane.Pixels;
import bmta.core.runtime.Lists;
import bmta.core.runtime.Memory;
import bmta.data.meta.Description;
import bmta.data.meta.Notices;
import bmta.data.stack.CalibratedPlanes;
import bmta.data.stack.Cube;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.PixelType;
import bmta.data.stack.Request;
import bmta.data.stack.StoredPlanes;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Brings Hessians into one frame, and hands their molecule on. Any other stack passes through.
 *
 * <pre>{@code
 * Request aligned = HessianFrames.aligned(request);
 * HyperstackFit fit = aligned.fit(...);
 * HessianFrames.carryMolecule(fit, result);
 * }</pre>
 */
public final class HessianFrames {
  private HessianFrames() {}

  /**
   * Aligns the measured Hessians by their geometries, or looks for turns if there are none.
   *
   * @return a request whose warnings say what was found; its image is a view if any was turned
   */
  public static Request aligned(Request request) {
    HyperstackSeries lanes = request.lanes;
    Optional<Molecule> molecule = Molecule.of(lanes);
    int[] measured = lanes.hasShapeOfHessians() ? request.measured(0) : new int[0];
    if (measured.length == 0 || !(molecule.isPresent() || areHessians(lanes, measured))) {
      return request;
    }
    PathSamples samples = new PathSamples(lanes, request.sampling(measured));
    Optional<List<Structure>> structures =
        molecule.flatMap(known -> known.structures(samples.slices));
    if (!structures.isPresent()) {
      return request.noting(PathWarnings.unaligned(molecule, samples));
    }
    double[] masses = molecule.get().masses;
    Alignment alignment = new Alignment(structures.get(), masses);
    Map<Integer, Rotation> turns = new HashMap<>();
    for (int k = 0; k < samples.slices.length; k++) {
      turns.put(samples.slices[k], alignment.rotations.get(k));
    }
    Notices warnings = PathWarnings.aligned(request, samples, structures.get(), alignment, masses);
    return turned(lanes, molecule.get(), turns).map(request::on).orElse(request).noting(warnings);
  }

  /** A mere warning is not worth running out of memory for. */
  private static boolean areHessians(HyperstackSeries lanes, int[] slices) {
    if (!Memory.fits(PathSamples.bytes(lanes, slices.length))) {
      return false;
    }
    double[] first = lanes.values.exact(slices[0], 0);
    return Squares.ignoresTranslation(first) && Squares.isSymmetric(first);
  }

  /** A stack with each Hessian in the frame of the same slice of a result, where both tell it. */
  public static Cube alignedTo(HyperstackSeries result, Cube cube) {
    Optional<Molecule> target = Molecule.of(result);
    if (!target.isPresent()
        || cube.stored.width != result.values.width
        || cube.stored.count != result.values.count) {
      return cube;
    }
    HyperstackSeries lanes = HyperstackSeries.along(cube, false);
    return Molecule.of(lanes)
        .flatMap(own -> turned(lanes, own, own.turnsOnto(target.get())))
        .orElse(cube);
  }

  /** A view with some slices turned; empty if no turn matters. */
  private static Optional<Cube> turned(
      HyperstackSeries lanes, Molecule molecule, Map<Integer, Rotation> turns) {
    if (turns.values().stream().allMatch(turn -> turn.degrees() <= PathWarnings.NOTABLE_DEGREES)) {
      return Optional.empty();
    }

    CalibratedPlanes values = lanes.values;
    StoredPlanes stack =
        StoredPlanes.of(
            values.width,
            values.height,
            values.count,
            values.type == PixelType.FLOAT64 ? PixelType.FLOAT64 : PixelType.FLOAT32,
            slice ->
                turns.containsKey(slice)
                    ? turns.get(slice).hessian(values.exact(slice, 0))
                    : values.exact(slice, 0));
    Description about = lanes.description.copy();
    about.valueTable = Optional.empty();
    Cube view = new Cube(lanes.cube.title, stack, about);
    molecule.turned(turns).storeIn(view, slice -> Pixels.floats(stack.exact(slice)));
    return Optional.of(view);
  }

  /**
   * Gives a result, or its uncertainty, the molecule of the fit's input. Measured slices keep their
   * geometry and gradient; the others get an interpolated geometry.
   */
  public static void carryMolecule(HyperstackFit fit, Cube result) {
    Optional<Molecule> molecule = Molecule.of(fit.lanes);
    if (!molecule.isPresent()) {
      return;
    }
    double[] masses = molecule.get().masses;
    Reconstruction lane = fit.lane(0);
    Sampling sampling = lane.sampling();
    PathSamples samples = new PathSamples(fit.lanes, sampling);
    Optional<PathCurve> curve =
        molecule
            .get()
            .structures(samples.slices)
            .map(known -> Lists.map(known, structure -> structure.centred(masses)))
            .map(centred -> new PathCurve(masses, samples.places, centred, samples.hessians));
    List<Optional<Structure>> structures = new ArrayList<>();
    for (double place : sampling.outputs()) {
      int source = sampling.sourceOf(structures.size());
      structures.add(
          source >= 0
              ? molecule.get().structure(source)
              : curve.map(path -> new Structure(path.positions(place), Structure.UNKNOWN)));
    }
    new Molecule(masses, structures).storeIn(result, lane::slice);
  }
}
