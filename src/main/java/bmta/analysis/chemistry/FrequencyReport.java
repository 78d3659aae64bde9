package bmta.analysis.chemistry;

import bmta.analysis.report.Graph;
import bmta.analysis.report.Quantities;
import bmta.analysis.report.Tables;
import bmta.analysis.report.Ticks;
import bmta.core.linalg.Indices;
import bmta.core.runtime.Messages;
import bmta.model.Sampling;
import bmta.model.SliceKind;
import ij.gui.Plot;
import ij.measure.ResultsTable;
import java.awt.Color;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The tables and plots of {@link PathFrequencies}. */
public final class FrequencyReport {
  private static final String ENERGY_UNIT = "kcal/mol";

  /** About so many steps make a smooth curve. */
  private static final int STEPS = 80;

  private final Sampling sampling;
  private final ModeCurves curves;
  private final double[] places;
  private final String unit;
  private final String axis;
  private final int modes;

  /** Takes the unit of the coordinates, which is empty if unknown. */
  public FrequencyReport(PathFrequencies path, String unit) {
    sampling = path.sampling;
    curves = path.curves;
    this.unit = unit;
    places = sampling.outputs();
    axis = Quantities.label("Coordinate", unit);
    modes = curves.modeCount();
  }

  /** A row for each output slice, with its zero-point energy and its frequencies. */
  public ResultsTable table() {
    return table(curves.frequencies, "");
  }

  /** The same with the frequencies' standard deviations in their place. */
  public ResultsTable deviationTable() {
    return table(curves.frequencyDeviations, "_sd");
  }

  private ResultsTable table(double[][] values, String suffix) {
    ResultsTable table = Tables.empty();
    for (int j = 0; j < places.length; j++) {
      Tables.addSlice(table, "", j + 1, places[j], sampling.kindOf(j));
      table.addValue("zpe_kcal_mol", curves.energies[j]);
      table.addValue("zpe_sd", curves.energyDeviations[j]);
      for (int mode = 0; mode < modes; mode++) {
        table.addValue(
            "mode_" + (mode + 1) + suffix, mode < values[j].length ? values[j][mode] : Double.NaN);
      }
    }
    return table;
  }

  /** The zero-point energy along the path, with its 95% band. */
  public Plot energyPlot() {
    return new Graph("BMTA Zero-Point Energy", axis, "Zero-point energy (kcal/mol)", places)
        .band("95% band", curves.energies, curves.energyDeviations)
        .line("result", Color.BLACK, curves.energies)
        .dots("measured", curves.energies, sampling.outputsOf(SliceKind.MEASURED))
        .toPlot();
  }

  /** Every mode along the path, with its 95% band. */
  public Plot modePlot() {
    Graph graph = new Graph("BMTA Modes", axis, "Frequency (1/cm; imaginary below 0)", places);
    double[][] frequencies = curves.modes();
    double[][] deviations = curves.modeDeviations();
    for (int mode = 0; mode < modes; mode++) {
      graph.band(mode == 0 ? "95% band" : "", frequencies[mode], deviations[mode]);
    }
    int[] measured = sampling.outputsOf(SliceKind.MEASURED);
    for (int mode = 0; mode < modes; mode++) {
      graph.line("", Color.DARK_GRAY, frequencies[mode]);
      graph.dots(mode == 0 ? "measured" : "", frequencies[mode], measured);
    }
    return graph.toPlot();
  }

  /** One sentence on the zero-point energy, and on where it is least sure. */
  public String outcome() {
    if (places.length == 1) {
      long imaginary = Arrays.stream(curves.frequencies[0]).filter(value -> value < 0).count();
      String energy =
          Quantities.withDeviation(curves.energies[0], curves.energyDeviations[0], ENERGY_UNIT);
      return modes + " modes, " + imaginary + " imaginary; zero-point energy " + energy + ".";
    }
    DoubleSummaryStatistics range = Arrays.stream(curves.energies).summaryStatistics();
    double[] deviations = curves.energyDeviations;
    int worst = Indices.greatest(IntStream.range(0, places.length), j -> deviations[j]);
    String doubt =
        deviations[worst] > 0
            ? String.format(
                "; least sure at %s, with \u00b1%s.",
                Quantities.of(places[worst], 4, unit),
                Quantities.of(deviations[worst], 2, ENERGY_UNIT))
            : String.format(
                ". All %s points are measured; for a curve between them, use at=%s.",
                places.length, finerPlaces());
    return "The zero-point energy runs from "
        + Messages.rounded(range.getMin(), 4)
        + " to "
        + Quantities.of(range.getMax(), 4, ENERGY_UNIT)
        + doubt;
  }

  private String finerPlaces() {
    DoubleSummaryStatistics range = Arrays.stream(places).summaryStatistics();
    double step =
        Ticks.roundStep((range.getMax() - range.getMin()) / Math.max(STEPS, 2 * places.length));
    return DoubleStream.of(
            step * Math.ceil(range.getMin() / step - 1e-6),
            step,
            step * Math.floor(range.getMax() / step + 1e-6))
        .mapToObj(value -> Messages.rounded(value + 0.0, 10))
        .collect(Collectors.joining(":"));
  }
}
