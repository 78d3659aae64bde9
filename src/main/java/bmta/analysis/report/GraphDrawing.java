package bmta.analysis.report;

import bmta.core.linalg.Indices;
import bmta.core.runtime.Messages;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.NavigableMap;
import java.util.stream.IntStream;

/** A {@link Graph} laid out in an area of a figure. */
final class GraphDrawing {
  private static final Color GRID = new Color(0xe8e8e8);
  private static final int LEFT = 72;
  private static final int TITLE = 22;
  private static final int RIGHT = 20;
  private static final int BOTTOM = 38;

  final Rectangle area;

  private final Graph graph;
  private final Legend legend = new Legend();
  private final double[] xRange;
  private final double[] yRange;

  /** Inside the axes. */
  private final Rectangle box;

  GraphDrawing(Graph graph, Rectangle area) {
    this.graph = graph;
    this.area = area;
    xRange = graph.xRange();
    yRange = graph.yRange();
    graph.series.forEach(series -> legend.add(series.name, series.colour));
    int width = Math.max(1, area.width - LEFT - RIGHT);
    int top = TITLE + legend.height(width);
    box =
        new Rectangle(area.x + LEFT, area.y + top, width, Math.max(1, area.height - top - BOTTOM));
  }

  /** Fills a box with a range of the horizontal axis, for {@link #drawAsStrip}. */
  GraphDrawing(Graph graph, Rectangle box, double[] xRange) {
    this.graph = graph;
    this.box = box;
    this.xRange = xRange.clone();
    area = box;
    yRange = graph.yRange();
  }

  private double across(double coordinate) {
    return box.x + box.width * (coordinate - xRange[0]) / (xRange[1] - xRange[0]);
  }

  private double down(double value) {
    return box.y + box.height * (yRange[1] - graph.height(value)) / (yRange[1] - yRange[0]);
  }

  /** The slice nearest to a horizontal position. */
  int sliceAt(int position) {
    IntStream points = IntStream.range(0, graph.x.length);
    return graph.slices[Indices.least(points, k -> Math.abs(across(graph.x[k]) - position))];
  }

  /** Draws it, with an upright line at the cursor's slice if there is one. */
  void draw(Graphics2D pen, int cursor) {
    Pens.heading(pen, graph.title, area.x + 12, area.y + 15, area.width - 12 - RIGHT);
    legend.draw(pen, box.x, area.y + TITLE - 2, box.width);
    drawAxes(pen);
    drawSeries(pen, cursor);
  }

  /** Draws it without axes, under a line that has its title and the range of its values. */
  void drawAsStrip(Graphics2D pen, int cursor) {
    Pens.text(pen, graph.title, box.x, box.y - 4, 0);
    Pens.text(pen, graph.yLabel + ", " + graph.rangeInWords(), box.getMaxX(), box.y - 4, 1);
    pen.setColor(Color.LIGHT_GRAY);
    pen.draw(box);
    pen.draw(new Line2D.Double(box.x, down(0), box.getMaxX(), down(0)));
    Graphics2D inside = (Graphics2D) pen.create();
    inside.clip(box);
    drawSeries(inside, cursor);
    inside.dispose();
  }

  private void drawSeries(Graphics2D pen, int cursor) {
    pen.setStroke(new BasicStroke(1.4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    for (Graph.Series series : graph.series) {
      pen.setColor(series.colour);
      if (series.style == Graph.Style.LINE) {
        pen.draw(line(series.y));
      } else if (series.style == Graph.Style.STEMS) {
        drawStems(pen, series.y);
      } else {
        pen.fill(series.style == Graph.Style.DOTS ? dots(series.y) : band(series));
      }
    }
    pen.setStroke(new BasicStroke(1));
    pen.setColor(Pens.CURSOR);
    IntStream.range(0, graph.x.length)
        .filter(k -> graph.slices[k] == cursor)
        .forEach(k -> pen.draw(uprightLine(graph.x[k])));
  }

  private void drawStems(Graphics2D pen, double[] y) {
    for (int k = 0; k < y.length; k++) {
      if (Math.abs(y[k]) > 0) {
        pen.draw(new Line2D.Double(across(graph.x[k]), down(0), across(graph.x[k]), down(y[k])));
      }
    }
  }

  private Shape uprightLine(double coordinate) {
    return new Line2D.Double(across(coordinate), box.y, across(coordinate), box.getMaxY());
  }

  private void drawAxes(Graphics2D pen) {
    double wanted = box.width / 70.0;
    NavigableMap<Double, String> ticks =
        graph
            .start
            .map(start -> Ticks.dates(start, xRange, wanted))
            .orElseGet(() -> graph.cases.isEmpty() ? Ticks.numbers(xRange, wanted) : graph.cases);
    Ticks.thinned(ticks, box.width)
        .forEach(
            (tick, label) -> {
              pen.setColor(GRID);
              pen.draw(uprightLine(tick));
              Pens.text(pen, label, across(tick), box.getMaxY() + 15, 0.5);
            });
    for (double tick : Ticks.numbers(yRange, box.height / 45.0).keySet()) {
      double value = graph.logarithmic ? Quantities.round(Math.pow(10, tick), 2) : tick;
      if (box.contains(box.x, down(value))) {
        pen.setColor(GRID);
        pen.draw(new Line2D.Double(box.x, down(value), box.getMaxX(), down(value)));
        Pens.text(pen, Messages.rounded(value, 9), box.x - 5, down(value) + 4, 1);
      }
    }
    pen.setColor(Color.GRAY);
    pen.draw(box);
    Pens.text(pen, graph.xLabel, box.getCenterX(), box.getMaxY() + 31, 0.5);
    Pens.upright(pen, graph.yLabel, area.x + 18, box.getCenterY());
  }

  private Shape line(double[] y) {
    Path2D path = new Path2D.Double();
    for (int k = 1; k < y.length; k++) {
      if (Double.isFinite(down(y[k - 1]) + down(y[k]))) {
        path.moveTo(across(graph.x[k - 1]), down(y[k - 1]));
        path.lineTo(across(graph.x[k]), down(y[k]));
      }
    }
    return path;
  }

  private Shape dots(double[] y) {
    long count =
        IntStream.range(0, y.length)
            .filter(
                k -> Double.isFinite(y[k]) && graph.x[k] >= xRange[0] && graph.x[k] <= xRange[1])
            .count();
    double radius = Math.max(1, Math.min(3, box.width / (2.0 * count)));
    Path2D path = new Path2D.Double();
    for (int k = 0; k < y.length; k++) {
      if (Double.isFinite(down(y[k]))) {
        path.append(Pens.circle(across(graph.x[k]), down(y[k]), radius), false);
      }
    }
    return path;
  }

  private Shape band(Graph.Series series) {
    double[] low = series.edge(-1);
    double[] high = series.edge(1);
    Path2D path = new Path2D.Double();
    for (int k = 1; k < low.length; k++) {
      if (Double.isFinite(down(low[k - 1]) + down(low[k]))) {
        path.moveTo(across(graph.x[k - 1]), down(low[k - 1]));
        path.lineTo(across(graph.x[k - 1]), down(high[k - 1]));
        path.lineTo(across(graph.x[k]), down(high[k]));
        path.lineTo(across(graph.x[k]), down(low[k]));
        path.closePath();
      }
    }
    return path;
  }
}
