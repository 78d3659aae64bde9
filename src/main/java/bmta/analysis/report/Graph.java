package bmta.analysis.report;

import bmta.core.estimate.Uncertainty;
import bmta.core.runtime.Messages;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Curves along the axis, drawn at any size. Unlike ImageJ's plots, it can fill a band and be part
 * of a larger figure. Each layer has one value for each slice, and is broken where that is NaN.
 */
public final class Graph {
  /** For what is known to be right, and for thresholds. */
  public static final Color REFERENCE = new Color(0xd55e00);

  private static final Color GRID = new Color(0xe8e8e8);
  private static final int LEFT = 72;
  private static final int TOP = 40;
  private static final int RIGHT = 16;
  private static final int BOTTOM = 38;

  /** The room of an entry in the legend, beside its name. */
  private static final int KEY = 25;

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final double[] x;

  /** The slices by rising coordinate. */
  private final int[] order;

  private final List<BiConsumer<Graphics2D, Frame>> layers = new ArrayList<>();
  private final Map<String, Color> legend = new LinkedHashMap<>();
  private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();

  /** Empty axes over the slices' coordinates. */
  public Graph(String title, String xLabel, String yLabel, double[] x) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    this.x = x.clone();
    order =
        IntStream.range(0, x.length)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> x[j]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** Adds a line. One with an empty name stays out of the legend. */
  public Graph line(String name, Color colour, double[] y) {
    return add(name, colour, y, (pen, frame) -> pen.draw(frame.line(y)));
  }

  /** Adds a dot at each of some slices. */
  public Graph dots(String name, double[] y, int[] slices) {
    return add(
        slices.length > 0 ? name : "",
        Charts.MEASURED,
        y,
        (pen, frame) -> {
          double radius = Math.max(1, Math.min(3, frame.box.width / (2.0 * slices.length)));
          Arrays.stream(slices)
              .filter(j -> Double.isFinite(y[j]))
              .forEach(j -> pen.fill(frame.dot(x[j], y[j], radius)));
        });
  }

  /** Adds the filled band that holds 95% of a normal error. */
  public Graph band(double[] y, double[] deviations) {
    return band("95% band", y, deviations);
  }

  /** The same under another name; an empty one stays out of the legend. */
  public Graph band(String name, double[] y, double[] deviations) {
    double[] low =
        IntStream.range(0, x.length)
            .mapToDouble(j -> y[j] - Uncertainty.BAND * deviations[j])
            .toArray();
    double[] high = IntStream.range(0, x.length).mapToDouble(j -> 2 * y[j] - low[j]).toArray();
    include(low);
    return add(name, Charts.BAND, high, (pen, frame) -> pen.fill(frame.between(low, high)));
  }

  /** Makes the vertical axis reach these values. */
  public Graph include(double... values) {
    Arrays.stream(values).filter(Double::isFinite).forEach(range);
    return this;
  }

  private Graph add(String name, Color colour, double[] y, BiConsumer<Graphics2D, Frame> layer) {
    if (!name.isEmpty()) {
      legend.put(name, colour);
    }
    layers.add(
        (pen, frame) -> {
          pen.setColor(colour);
          layer.accept(pen, frame);
        });
    return include(y);
  }

  /** The slice nearest to a horizontal position, when the graph is drawn in an area. */
  public int sliceAt(Rectangle area, int position) {
    Frame frame = new Frame(area);
    return Arrays.stream(order)
        .boxed()
        .min(Comparator.comparingDouble(j -> Math.abs(frame.across(x[j]) - position)))
        .get();
  }

  /** Draws it into an area. */
  public void draw(Graphics2D pen, Rectangle area) {
    Frame frame = new Frame(area);
    drawAxes(pen, frame, area);
    pen.setStroke(new BasicStroke(1.4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    layers.forEach(layer -> layer.accept(pen, frame));
    pen.setStroke(new BasicStroke(1));
    pen.setColor(Color.BLACK);
    pen.setFont(Pens.FONT.deriveFont(Font.BOLD));
    pen.drawString(title, area.x + 12, area.y + 15);
    pen.setFont(Pens.FONT);
    int length =
        legend.keySet().stream()
            .mapToInt(name -> KEY + pen.getFontMetrics().stringWidth(name))
            .sum();
    int left = Math.max(area.x + 12, Math.min(frame.box.x, area.x + area.width - length));
    for (Map.Entry<String, Color> entry : legend.entrySet()) {
      pen.setColor(entry.getValue());
      pen.fillRect(left, frame.box.y - 14, 12, 7);
      pen.setColor(Color.BLACK);
      pen.drawString(entry.getKey(), left + 16, frame.box.y - 6);
      left += KEY + pen.getFontMetrics().stringWidth(entry.getKey());
    }
  }

  /** Draws an upright line at a slice. */
  public void drawCursor(Graphics2D pen, Rectangle area, int slice) {
    Frame frame = new Frame(area);
    double at = frame.across(x[slice]);
    pen.setColor(Charts.CURSOR);
    pen.draw(new Line2D.Double(at, frame.box.y, at, frame.box.getMaxY()));
  }

  private void drawAxes(Graphics2D pen, Frame frame, Rectangle area) {
    Rectangle box = frame.box;
    double[] across = ticks(frame.xRange, box.width / 70.0);
    int widest =
        Arrays.stream(across)
            .mapToInt(tick -> pen.getFontMetrics().stringWidth(Messages.rounded(tick, 13) + "  "))
            .max()
            .orElse(0);
    // Labels that would touch leave some ticks out.
    int every = 1 + across.length * widest / box.width;
    for (int k = 0; k < across.length; k += every) {
      double tick = across[k];
      double at = frame.across(tick);
      pen.setColor(GRID);
      pen.draw(new Line2D.Double(at, box.y, at, box.getMaxY()));
      pen.setColor(Color.BLACK);
      Pens.text(pen, Messages.rounded(tick, 13), at, box.getMaxY() + 15, 0.5);
    }
    for (double tick : ticks(frame.yRange, box.height / 45.0)) {
      double at = frame.down(tick);
      pen.setColor(GRID);
      pen.draw(new Line2D.Double(box.x, at, box.getMaxX(), at));
      pen.setColor(Color.BLACK);
      Pens.text(pen, Messages.rounded(tick, 9), box.x - 5, at + 4, 1);
    }
    pen.setColor(Color.GRAY);
    pen.draw(box);
    pen.setColor(Color.BLACK);
    Pens.text(pen, xLabel, box.getCenterX(), box.getMaxY() + 31, 0.5);
    Graphics2D upright = (Graphics2D) pen.create();
    upright.translate(area.x + 18, box.getCenterY());
    upright.rotate(-Math.PI / 2);
    Pens.text(upright, yLabel, 0, 0, 0.5);
    upright.dispose();
  }

  /** Round values within a range; long ones, such as Unix times, are fewer. */
  private static double[] ticks(double[] span, double wanted) {
    double length = span[1] - span[0];
    double fewer = Math.abs(span[0]) > 1e4 * length ? 3 : 1;
    double step = Pens.roundStep(length / Math.max(2, wanted / fewer));
    double first = Math.ceil(span[0] / step);
    return IntStream.rangeClosed(0, (int) (length / step))
        .mapToDouble(k -> (first + k) * step)
        .filter(tick -> tick <= span[1])
        .toArray();
  }

  /** The box inside the axes, and the way from values into it. */
  private final class Frame {
    final Rectangle box;
    final double[] xRange = Charts.padded(x);
    final double[] yRange = Charts.padded(new double[] {range.getMin(), range.getMax()});

    Frame(Rectangle area) {
      box =
          new Rectangle(
              area.x + LEFT,
              area.y + TOP,
              Math.max(1, area.width - LEFT - RIGHT),
              Math.max(1, area.height - TOP - BOTTOM));
    }

    double across(double value) {
      return box.x + box.width * (value - xRange[0]) / (xRange[1] - xRange[0]);
    }

    double down(double value) {
      return box.y + box.height * (yRange[1] - value) / (yRange[1] - yRange[0]);
    }

    Shape dot(double along, double value, double radius) {
      return new Ellipse2D.Double(
          across(along) - radius, down(value) - radius, 2 * radius, 2 * radius);
    }

    Shape line(double[] y) {
      Path2D path = new Path2D.Double();
      boolean joined = false;
      for (int j : order) {
        if (Double.isFinite(y[j]) && joined) {
          path.lineTo(across(x[j]), down(y[j]));
        } else if (Double.isFinite(y[j])) {
          path.moveTo(across(x[j]), down(y[j]));
        }
        joined = Double.isFinite(y[j]);
      }
      return path;
    }

    Shape between(double[] low, double[] high) {
      Path2D path = new Path2D.Double();
      for (int k = 1; k < order.length; k++) {
        int from = order[k - 1];
        int to = order[k];
        if (Double.isFinite(low[from] + low[to])) {
          path.moveTo(across(x[from]), down(low[from]));
          path.lineTo(across(x[from]), down(high[from]));
          path.lineTo(across(x[to]), down(high[to]));
          path.lineTo(across(x[to]), down(low[to]));
          path.closePath();
        }
      }
      return path;
    }
  }
}
