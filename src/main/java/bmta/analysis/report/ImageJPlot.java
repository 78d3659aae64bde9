package bmta.analysis.report;

import ij.gui.Plot;
import java.awt.Color;
import java.util.stream.Collectors;

/** Turns a {@link Graph} into an ImageJ plot, with one data set for each of its series. */
final class ImageJPlot {
  private static final int WIDTH = 520;
  private static final int HEIGHT = 270;
  private static final int LEGEND_WIDTH = 125;

  private static final Color HATCHING = new Color(0x6fa3cf);

  private ImageJPlot() {}

  static Plot of(Graph graph) {
    Plot plot = new Plot(graph.title, graph.xLabel, graph.yLabel);
    plot.setFrameSize(WIDTH, HEIGHT);
    for (Graph.Series series : graph.series) {
      boolean band = series.style == Graph.Style.BAND;
      plot.setColor(band ? HATCHING : series.colour, series.colour);
      // ImageJ can fill only down to zero, so a band is hatched with error bars.
      plot.addPoints(
          graph.x,
          series.y,
          band ? series.halfWidths : null,
          series.style == Graph.Style.DOTS ? Plot.CIRCLE : Plot.LINE);
    }
    String legend = graph.series.stream().map(own -> own.name).collect(Collectors.joining("\n"));
    double[] x = graph.xRange();
    double[] y = graph.yRange();
    plot.setColor(Color.BLACK);
    if (!legend.trim().isEmpty()) {
      x[1] += (x[1] - x[0]) * LEGEND_WIDTH / (WIDTH - LEGEND_WIDTH);
      plot.setLegend(legend, Plot.TOP_RIGHT);
    }
    if (graph.logarithmic) {
      plot.setAxisYLog(true);
      y = new double[] {Math.pow(10, y[0]), Math.pow(10, y[1])};
    }
    plot.setLimits(x[0], x[1], y[0], y[1]);
    return plot;
  }
}
