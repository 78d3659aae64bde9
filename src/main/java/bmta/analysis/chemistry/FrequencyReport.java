package bmta.analysis.chemistry;

import bmta.analysis.report.Charts;
import bmta.analysis.report.Tables;
import bmta.model.SliceKind;
import ij.gui.Plot;
import ij.measure.ResultsTable;
import java.awt.Color;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The tables and plots of {@link PathFrequencies}. */
public final class FrequencyReport {
  private static final Color BAND = new Color(0xb5d3ec);

  private final PathFrequencies path;
  private final double[] places;
  private final String axis;
  private final int modes;

  /** Takes the unit of the coordinates, which is empty if unknown. */
  public FrequencyReport(PathFrequencies path, String unit) {
    this.path = path;
    places = path.sampling.outputs();
    axis = Charts.label("Coordinate", unit);
    modes = Arrays.stream(path.frequencies).mapToInt(row -> row.length).max().orElse(0);
  }

  /** A row for each output slice, with its zero-point energy and its frequencies. */
  public ResultsTable table() {
    return table(path.frequencies, "");
  }

  /** The same with the frequencies' standard deviations in their place. */
  public ResultsTable deviationTable() {
    return table(path.frequencyDeviations, "_sd");
  }

  private ResultsTable table(double[][] values, String suffix) {
    ResultsTable table = Tables.empty();
    for (int j = 0; j < places.length; j++) {
      Tables.addSlice(table, "", j + 1, places[j], path.sampling.kindOf(j));
      table.addValue("zpe_kcal_mol", path.energies[j]);
      table.addValue("zpe_sd", path.energyDeviations[j]);
      for (int mode = 0; mode < modes; mode++) {
        table.addValue(
            "mode_" + (mode + 1) + suffix, mode < values[j].length ? values[j][mode] : Double.NaN);
      }
    }
    return table;
  }

  /** The zero-point energy along the path, with its 95% band. */
  public Plot energyPlot() {
    return Charts.course(
        "BMTA Zero-Point Energy",
        new String[] {axis, "Zero-point energy (kcal/mol)"},
        places,
        path.energies,
        path.energyDeviations,
        path.sampling.outputsOf(SliceKind.MEASURED),
        new double[0]);
  }

  /** Every mode along the path, with its 95% band. */
  public Plot modePlot() {
    int[] order =
        IntStream.range(0, places.length)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> places[j]))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] along = Arrays.stream(order).mapToDouble(j -> places[j]).toArray();
    double[][] curves = courses(path.frequencies, order);
    int[] measured =
        IntStream.range(0, order.length)
            .filter(k -> path.sampling.kindOf(order[k]) == SliceKind.MEASURED)
            .toArray();
    Plot plot =
        Charts.curves(
            "BMTA Modes", axis, "Frequency (1/cm; imaginary below 0)", along, curves, measured);
    double[][] deviations = courses(path.frequencyDeviations, order);
    for (int mode = 0; mode < modes; mode++) {
      plot.setColor(BAND);
      plot.addPoints(
          along,
          curves[mode],
          Arrays.stream(deviations[mode]).map(sd -> 1.96 * sd).toArray(),
          Plot.LINE);
    }
    for (double[] curve : curves) {
      plot.setColor(Color.DARK_GRAY);
      plot.addPoints(along, curve, Plot.LINE);
    }
    return plot;
  }

  /** By mode. Counting from the highest keeps curves whole where a linear point has one more. */
  private double[][] courses(double[][] rows, int[] order) {
    double[][] courses = new double[modes][];
    Arrays.setAll(
        courses,
        mode ->
            Arrays.stream(order)
                .mapToDouble(
                    j -> mode < rows[j].length ? rows[j][rows[j].length - 1 - mode] : Double.NaN)
                .toArray());
    return courses;
  }
}
