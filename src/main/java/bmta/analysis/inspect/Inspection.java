package bmta.analysis.inspect;

import bmta.analysis.compare.Score;
import bmta.analysis.report.Charts;
import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Montage;
import bmta.core.linalg.Matrices;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Images;
import bmta.data.stack.Provenance;
import bmta.data.stack.Recipe;
import bmta.model.BmtaException;
import bmta.model.SliceKind;
import ij.ImagePlus;
import ij.gui.Plot;
import ij.process.ColorProcessor;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One lane of a result, with its uncertainty and, if one is chosen, its truth. */
public final class Inspection {
  private static final int TELLING_SLICES = 12;

  public final HyperstackSeries lanes;
  public final int lane;
  public final Provenance provenance;
  public final Planes values;
  public final Planes deviations;
  public final Optional<Planes> truth;
  private final String unit;
  private final Lazy<Optional<Planes>> uncertainty;
  private final Lazy<ColourScale[]> scales = new Lazy<>(this::findScales);

  /**
   * Computes nothing yet.
   *
   * @param lanes a result, along its own axis
   * @param complete the truth, if there is one
   * @param recipe the options that the result remembers
   * @param openImages where its uncertainty stack or its input may be found
   */
  public Inspection(
      HyperstackSeries lanes,
      int lane,
      Optional<ImagePlus> complete,
      Recipe recipe,
      Supplier<Stream<ImagePlus>> openImages) {
    this.lanes = lanes;
    this.lane = lane;
    provenance = lanes.provenance().get();
    unit = Images.valueUnit(lanes.image);
    Planes slices = lanes.slices(lane);
    int kept = (int) Math.max(2, Math.min(slices.count, Memory.free() / 5.0 / slices.bytes()));
    values = slices.cached(kept);
    uncertainty = new Lazy<>(new UncertaintySearch(this, recipe, openImages)::find);
    deviations =
        slices
            .with(
                slices.count,
                j ->
                    uncertainty
                        .get()
                        .map(planes -> planes.get(j))
                        .orElseGet(() -> Pixels.blank(slices.pixels())))
            .cached(kept);
    truth =
        complete.map(
            image ->
                alike(image)
                    .orElseThrow(
                        () ->
                            new BmtaException(
                                image.getTitle()
                                    + " differs in size from the result, so it cannot be its truth. Choose the complete stack."))
                    .cached(kept));
  }

  /** The same lane of another image, if that has the same slices. */
  public Optional<Planes> alike(ImagePlus image) {
    if (image.getWidth() != lanes.image.getWidth()
        || image.getHeight() != lanes.image.getHeight()) {
      return Optional.empty();
    }
    boolean plain = image.getNDimensions() <= 3 && !lanes.layout.axis.isInPlane();
    HyperstackSeries other =
        plain
            ? HyperstackSeries.along(image, false)
            : new HyperstackSeries(image, lanes.layout.axis);
    return other.count() == lanes.count()
            && other.layout.length() == lanes.layout.length()
            && other.layout.runLength() == lanes.layout.runLength()
        ? Optional.of(other.slices(lane))
        : Optional.empty();
  }

  /** A few slices that stand for all: filled ones, if there are any. */
  int[] telling() {
    int[] filled =
        IntStream.range(0, values.count)
            .filter(j -> provenance.kindOf(lane, j) != SliceKind.MEASURED)
            .toArray();
    return Pixels.spread(
        filled.length > 0 ? filled : IntStream.range(0, values.count).toArray(), TELLING_SLICES);
  }

  private ColourScale[] findScales() {
    int[] some = telling();
    float[] extremes =
        Pixels.plane(
            Arrays.stream(some)
                .mapToObj(j -> Pixels.range(values.get(j)))
                .toArray(double[][]::new));
    ToDoubleFunction<IntFunction<float[]>> size =
        planes ->
            Arrays.stream(some)
                    .mapToObj(j -> Pixels.range(planes.apply(j)))
                    .mapToDouble(range -> Math.max(-range[0], range[1]))
                    .sum()
                / some.length;
    return new ColourScale[] {
      ColourScale.values(Pixels.range(extremes), unit),
      ColourScale.sizes(size.applyAsDouble(deviations::get), unit),
      ColourScale.signed(truth.isPresent() ? size.applyAsDouble(this::error) : 1, unit)
    };
  }

  private float[] error(int slice) {
    return Pixels.minus(values.get(slice), truth.get().get(slice));
  }

  /** The number of panels in a picture. */
  public int tiles() {
    return truth.isPresent() ? 4 : 2;
  }

  /** An empty picture, which knows where the panels lie. */
  public Montage montage() {
    return new Montage(values.width, values.height, 4, 220);
  }

  /** One slice of everything, side by side. */
  public ColorProcessor picture(int slice) {
    ColourScale[] own = scales.get();
    Montage montage =
        montage()
            .add("result", values.get(slice), own[0])
            .add(
                uncertainty.get().isPresent()
                    ? "standard deviation"
                    : "unknown: rerun with uncertainty",
                deviations.get(slice),
                own[1]);
    truth.ifPresent(
        known ->
            montage
                .add("truth", known.get(slice), own[0])
                .add("result - truth", error(slice), own[2]));
    return montage.draw(
        (lanes.name(lane)
                + " Slice "
                + (slice + 1)
                + " at "
                + (Messages.rounded(provenance.coordinates[slice], 7) + " " + provenance.unit)
                    .trim()
                + ": "
                + Messages.name(provenance.kindOf(lane, slice)))
            .trim());
  }

  /**
   * The mean of some pixels along the axis. Its band is their mean deviation: errors nearby go
   * together.
   */
  public Plot course(int[] pixels, String where) {
    double[][] curves = new double[3][values.count];
    Workers.inOrder(
        values.count,
        j -> {
          curves[0][j] = Pixels.mean(Pixels.pick(values.get(j), pixels));
          double deviation = Pixels.mean(Pixels.pick(deviations.get(j), pixels));
          curves[1][j] = Double.isNaN(deviation) ? 0 : deviation;
          truth.ifPresent(known -> curves[2][j] = Pixels.mean(Pixels.pick(known.get(j), pixels)));
        });
    Plot plot =
        Charts.course(
            "BMTA Course",
            new String[] {lanes.axisLabel(provenance.unit), Charts.label("value", unit)},
            provenance.coordinates,
            curves[0],
            curves[1],
            provenance.measured(lane),
            truth.isPresent() ? curves[2] : new double[0]);
    plot.addLabel(0, 0, where + (uncertainty.get().isPresent() ? "" : "; the band is unknown"));
    return plot;
  }

  /** The eigenvalues along the axis, if the slices are symmetric matrices. */
  public Optional<Plot> eigenvalues() {
    if (values.width > Score.LARGEST_MATRIX || !Pixels.areSymmetric(values)) {
      return Optional.empty();
    }
    double[][] spectra =
        Workers.map(values.count, j -> Pixels.eigenvalues(values.get(j), values.width))
            .toArray(new double[0][]);
    return Optional.of(
        Charts.curves(
            "BMTA Eigenvalues",
            lanes.axisLabel(provenance.unit),
            Charts.label("eigenvalue", unit),
            provenance.coordinates,
            Matrices.transpose(spectra),
            provenance.measured(lane)));
  }
}
