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
  private volatile Optional<double[]> deviations = Optional.empty();

  /** Reads the values and the truth. The band may need a fit, so it comes {@link #withBand}. */
  public AxisProfile(Inspection result, PixelSelection selection) {
    this.result = result;
    this.selection = selection;
    values = result.values.course(selection.pixels);
    measured = result.measuredAt(selection.pixels);
    truth = result.truth.map(known -> known.course(selection.pixels));
  }

  /** Adds the band, if the uncertainty is known by now, and returns this profile. */
  public AxisProfile withBand() {
    deviations = result.deviations().map(known -> known.course(selection.pixels));
    return this;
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
    int[] pixels = selection.pixels;
    return pixels.length == 1
        ? result.places.name(pixels[0])
        : "Mean of " + pixels.length + " pixels";
  }

  /** Such as "825 m, 900 m at 39 sec: -68.2 ± 0.4 dBm, reconstructed". */
  public String reading(int slice) {
    String value = Quantities.withDeviation(value(slice), deviation(slice), result.unit);
    String kind = result.kind(slice, selection.pixels);
    return String.format("%s at %s: %s, %s", where(), result.sliceNames.name(slice), value, kind);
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
