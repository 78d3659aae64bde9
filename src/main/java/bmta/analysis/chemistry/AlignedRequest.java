package bmta.analysis.chemistry;

import bmta.core.runtime.Memory;
import bmta.data.stack.FitOptions;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.LazyStack;
import bmta.data.stack.PixelType;
import bmta.data.stack.Request;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A request whose Hessians lie in one frame. Any other stack passes through as it is.
 *
 * <pre>{@code
 * AlignedRequest aligned = AlignedRequest.of(request, options);
 * HyperstackFit fit = aligned.request.fit(...);
 * AlignedRequest.carryMolecule(fit, result);
 * }</pre>
 */
public final class AlignedRequest {
  /** The request to fit. Its image is a copy if anything had to be turned. */
  public final Request request;

  /** What was turned, or seems to be. */
  public final List<String> warnings;

  private AlignedRequest(Request request, List<String> warnings) {
    this.request = request;
    this.warnings = warnings;
  }

  /**
   * Aligns the measured Hessians by their geometries, or looks for turns if there are none.
   *
   * @param options those that the request was made with
   */
  public static AlignedRequest of(Request request, FitOptions options) {
    HyperstackSeries lanes = request.lanes;
    Optional<Molecule> molecule = Molecule.of(lanes.image);
    int[] measured = PathSamples.haveShape(lanes) ? request.measured(0) : new int[0];
    if (measured.length < 2 || !(molecule.isPresent() || areHessians(lanes, measured))) {
      return new AlignedRequest(request, new ArrayList<>());
    }
    PathSamples samples = new PathSamples(lanes, request.sampling(measured));
    Optional<List<Structure>> structures =
        molecule.flatMap(known -> known.structures(samples.slices));
    if (!structures.isPresent()) {
      return new AlignedRequest(request, PathWarnings.unaligned(molecule, samples));
    }
    Alignment alignment = Alignment.of(structures.get(), molecule.get().masses);
    List<String> warnings = PathWarnings.aligned(request, samples, structures.get(), alignment);
    if (alignment.largestDegrees() <= PathWarnings.NOTABLE_DEGREES) {
      return new AlignedRequest(request, warnings);
    }
    ImagePlus copy = turnedCopy(lanes, molecule.get(), samples, alignment);
    return new AlignedRequest(
        new Request(new HyperstackSeries(copy, lanes.layout.axis), options), warnings);
  }

  /** A mere warning is not worth running out of memory for. */
  private static boolean areHessians(HyperstackSeries lanes, int[] slices) {
    if (!Memory.fits(PathSamples.bytes(lanes, slices.length))) {
      return false;
    }
    double[] first = lanes.values.exact(slices[0], 0);
    return Squares.isSymmetric(first) && Squares.ignoresTranslation(first);
  }

  private static ImagePlus turnedCopy(
      HyperstackSeries lanes, Molecule molecule, PathSamples samples, Alignment alignment) {
    ImagePlus input = lanes.image;
    double[][] turned = samples.turned(alignment);
    int size = lanes.values.width;
    LazyStack stack =
        LazyStack.of(
            size,
            size,
            lanes.values.count,
            PixelType.FLOAT64,
            slice ->
                samples.indexOf(slice) < 0
                    ? lanes.values.exact(slice, 0)
                    : turned[samples.indexOf(slice)].clone());
    List<Optional<Structure>> structures = new ArrayList<>();
    for (int slice = 0; slice < lanes.values.count; slice++) {
      stack.setSliceLabel(input.getStack().getSliceLabel(slice + 1), slice + 1);
      int k = samples.indexOf(slice);
      structures.add(k < 0 ? molecule.structure(slice) : Optional.of(alignment.structures.get(k)));
    }
    stack.setColorModel(input.getProcessor().getLut());
    ImagePlus copy = new ImagePlus(input.getTitle(), stack);
    copy.setDimensions(input.getNChannels(), input.getNSlices(), input.getNFrames());
    copy.setCalibration(input.getCalibration());
    copy.setDisplayRange(input.getDisplayRangeMin(), input.getDisplayRangeMax());
    copy.setOverlay(input.getOverlay());
    copy.setProperties(input.getPropertiesAsArray());
    copy.setProperty("Info", input.getInfoProperty());
    new Molecule(molecule.masses, structures)
        .storeIn(copy, slice -> Squares.floats(stack.exact(slice)));
    return copy;
  }

  /**
   * Gives a result, or its uncertainty, the molecule of the fit's input. Measured slices keep their
   * geometry and gradient; the others get an interpolated geometry.
   */
  public static void carryMolecule(HyperstackFit fit, ImagePlus result) {
    Optional<Molecule> molecule =
        Molecule.of(fit.lanes.image).filter(unused -> PathSamples.haveShape(fit.lanes));
    if (!molecule.isPresent()) {
      return;
    }
    double[] masses = molecule.get().masses;
    Reconstruction lane = fit.lane(0);
    Sampling sampling = lane.sampling();
    PathSamples samples = new PathSamples(fit.lanes, sampling);
    Optional<List<Structure>> known = molecule.get().structures(samples.slices);
    Optional<PathCurve> curve =
        known.map(
            structures ->
                new PathCurve(
                    masses,
                    samples.places,
                    structures.stream()
                        .map(structure -> structure.centred(masses))
                        .collect(Collectors.toList()),
                    samples.hessians));
    double[] places = sampling.outputs();
    List<Optional<Structure>> structures =
        IntStream.range(0, places.length)
            .mapToObj(
                j ->
                    sampling.sourceOf(j) >= 0
                        ? molecule.get().structure(sampling.sourceOf(j))
                        : curve.map(
                            path -> new Structure(path.positions(places[j]), Structure.UNKNOWN)))
            .collect(Collectors.toList());
    new Molecule(masses, structures).storeIn(result, lane::slice);
  }
}
