package bmta.analysis.inspect;

import bmta.analysis.chemistry.HessianFrames;
import bmta.analysis.report.UnknownPlaces;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Lazy;
import bmta.data.image.Images;
import bmta.data.stack.FilledPlaces;
import bmta.data.stack.FitOptions;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.LaneValues;
import bmta.data.stack.Provenance;
import bmta.data.stack.Recipe;
import bmta.data.stack.Request;
import bmta.data.stack.ResultCube;
import bmta.data.stack.ResultStack;
import bmta.data.stack.SceneFit;
import bmta.model.BmtaException;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.SliceKind;
import ij.ImagePlus;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the standard deviations and the model of one lane of a result, which the result itself does
 * not hold.
 */
final class UncertaintySearch {
  final Recipe recipe;
  final Supplier<Stream<ImagePlus>> openImages;

  /** The standard deviations; empty until it has run, and if they cannot be had. */
  volatile Optional<LaneValues> deviations = Optional.empty();

  /** The top of their colour scale. */
  volatile double largestDeviation;

  /** The places of which the readings say next to nothing; none until it has run. */
  volatile UnknownPlaces unknown = UnknownPlaces.NONE;

  volatile boolean done;
  private final Inspection result;
  private final Lazy<Optional<LaneValues>> found = new Lazy<>(this::find);
  private final Lazy<Optional<Reconstruction>> again = new Lazy<>(this::refit);

  UncertaintySearch(Inspection result, Recipe recipe, Supplier<Stream<ImagePlus>> openImages) {
    this.result = result;
    this.recipe = recipe;
    this.openImages = openImages;
  }

  /** Sets the fields, unless it has run before. */
  void run() {
    if (!done && found.get().isPresent()) {
      Planes planes = found.get().get().slices;
      // The first profile makes the decisions that all later ones share.
      found.get().get().course(new int[] {0});
      largestDeviation = result.typicalPeak(planes::get);
      if (result.provenance.reach == 0) {
        Planes slices = result.lanes.unfilled().slices(result.lane);
        unknown =
            new UnknownPlaces(
                slices.select(result.provenance.measured(result.lane)), result.shape, planes::get);
      }
    }
    deviations = found.get();
    done = true;
  }

  /**
   * The uncertainty stack that was made with the result, if it is open. Otherwise the same fit
   * gives the same uncertainty again: from the result's samples, or else from the input's.
   */
  private Optional<LaneValues> find() {
    ImagePlus image = result.image;
    Optional<LaneValues> open =
        openImages
            .get()
            .filter(other -> !other.equals(image) && Images.isUncertaintyOf(other, image))
            .findFirst()
            .map(Images::cube)
            .flatMap(result::alike);
    if (open.isPresent()) {
      return open;
    }
    Planes values = result.shape;
    if (!again.get().isPresent() && holdsSamples()) {
      return Optional.of(
          LaneValues.of(values.with(values.count, j -> Pixels.blank(values.pixels()))));
    }
    return again.get().map(fit -> LaneValues.deviations(fit, values));
  }

  /** How the same fit makes a slice; nothing if that fit, or its basis file, cannot be had. */
  Optional<ModelGraphs> model(int slice) {
    return again
        .get()
        .filter(fit -> !recipe.hasLostItsBasis())
        .map(fit -> new ModelGraphs(fit, recipe.settings(), slice, result.provenance.unit));
  }

  private boolean holdsSamples() {
    return result.provenance.holdsSamples && result.lanes.marks().isPresent();
  }

  private Optional<Reconstruction> refit() {
    if (holdsSamples()) {
      return refitSamples();
    }
    return openImages
        .get()
        .filter(other -> other.getTitle().equals(result.provenance.source))
        .findFirst()
        .flatMap(this::refitInput);
  }

  /** Nothing for a lane that had no measurement. */
  private Optional<Reconstruction> refitSamples() {
    // A result may show one place twice, but an input may not.
    Set<Double> seen = new HashSet<>();
    Planes values = result.shape;
    int[] distinct =
        IntStream.range(0, values.count)
            .filter(j -> seen.add(result.provenance.coordinates[j]))
            .toArray();
    if (!sampling(result.lane, distinct).isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        SceneFit.lane(
            result.lanes.unfilled(),
            result.lane,
            lane -> sampling(lane, distinct),
            FilledPlaces.kept(result.lanes, recipe.settings()),
            recipe.sites(result.lanes, result.lanes).select(distinct),
            slices -> slices.select(distinct)));
  }

  /** Of a lane's distinct slices; absent for a lane that had no measurement, and so is all NaN. */
  private Optional<Sampling> sampling(int lane, int[] distinct) {
    Provenance stored = result.provenance;
    Planes slices = result.lanes.slices(lane).select(distinct);
    int[] measured =
        IntStream.range(0, distinct.length)
            .filter(k -> stored.kindOf(lane, distinct[k]) == SliceKind.MEASURED)
            .toArray();
    if (Arrays.stream(measured)
        .allMatch(k -> Pixels.countHoles(slices.get(k)) == slices.pixels())) {
      return Optional.empty();
    }
    double[] places = Arrays.stream(distinct).mapToDouble(j -> stored.coordinates[j]).toArray();
    return Optional.of(Sampling.of(places, measured).at(stored.coordinates));
  }

  /** Nothing, unless the image with the input's title still gives this result. */
  private Optional<Reconstruction> refitInput(ImagePlus input) {
    Planes values = result.shape;
    try {
      FitOptions options = recipe.options();
      options.site = (lanes, remarks) -> recipe.sites(result.lanes, lanes);
      Request request =
          Request.of(
              Images.cube(input), options.with(FilledPlaces.kept(result.lanes, options.settings)));
      request = request.mayHoldHessians() ? HessianFrames.aligned(request) : request;
      HyperstackFit fit = request.fit(request.samplings(request::trulyMeasured));
      return result
          .alike(ResultCube.of(ResultStack.of(fit, recipe.content()), result.provenance.options))
          .filter(
              made ->
                  Arrays.stream(result.typical())
                      .allMatch(j -> Arrays.equals(made.slices.get(j), values.get(j))))
          .map(made -> fit.lane(result.lane));
    } catch (BmtaException e) {
      return Optional.empty();
    }
  }
}
