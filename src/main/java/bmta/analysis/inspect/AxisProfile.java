package bmta.analysis.inspect;

import bmta.analysis.report.Graph;
import bmta.analysis.report.Pens;
import bmta.analysis.report.Quantities;
import bmta.analysis.report.SliceNames;
import java.awt.Color;
import java.util.Arrays;
import java.util.Optional;

/**
 * The mean of some pixels along the axis. Its band is their mean deviation: errors nearby go
 * together.
 */
public final class AxisProfile {
  public final PixelSelection selection;
  private final Inspection result;
  private final double[] values;
  private final int[] measured;
  private final Optional<double[]> truth;
  private final Optional<double[]> deviations;

  /** Reads the values and the truth. The band may need a fit, so it comes {@link #withBand}. */
  public AxisProfile(Inspection result, PixelSelection selection) {
    this.result = result;
    this.selection = selection;
    values = result.values.course(selection.pixels);
    measured = result.measuredAt(selection.pixels);
    truth = result.truth.map(known -> known.course(selection.pixels));
    deviations = Optional.empty();
  }

  private AxisProfile(AxisProfile plain, Optional<double[]> deviations) {
    result = plain.result;
    selection = plain.selection;
    values = plain.values;
    measured = plain.measured;
    truth = plain.truth;
    this.deviations = deviations;
  }

  /** The same with its band, if the uncertainty is known by now. */
  public AxisProfile withBand() {
    return new AxisProfile(this, result.deviations().map(known -> known.course(selection.pixels)));
  }

  /** The mean in one slice. */
  public double value(int slice) {
    return values[slice];
  }

  /** Its standard deviation; NaN while that is unknown. */
  public double deviation(int slice) {
    return deviations.map(known -> known[slice]).orElse(Double.NaN);
  }

  private String where() {
    int first = selection.pixels[0];
    return selection.pixels.length == 1
        ? result.places.name(first % result.shape.width, first / result.shape.width)
        : "Mean of " + selection.pixels.length + " pixels";
  }

  /** Such as "825 m, 900 m at 39 sec: -68.2 ± 0.4 dBm, reconstructed". */
  public String reading(int slice) {
    return where()
        + " at "
        + result.coordinate(slice)
        + ": "
        + Quantities.withDeviation(value(slice), deviation(slice), result.unit)
        + ", "
        + result.kind(slice, selection.pixels);
  }

  /** The values by their place in a cycle, with all its turns on top of each other. */
  Graph folded(double period) {
    String title = where() + ", folded by " + SliceNames.length(period, result.provenance.unit);
    Graph graph = result.sliceNames.folded(title, Quantities.label("value", result.unit), period);
    double[] filled = values.clone();
    Arrays.stream(measured).forEach(j -> filled[j] = Double.NaN);
    return graph.dots("measured", values, measured).dots("result", Color.BLACK, filled);
  }

  Graph graph() {
    Graph graph = result.graph(where(), Quantities.label("value", result.unit));
    deviations.ifPresent(known -> graph.band("95% band", values, known));
    truth.ifPresent(known -> graph.line("truth", Pens.REFERENCE, known));
    return graph.line("result", Color.BLACK, values).dots("measured", values, measured);
  }
}
