package bmta.analysis.report;

import bmta.core.estimate.Uncertainty;
import ij.gui.Plot;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** ImageJ plots in one style. */
public final class Charts {
  /** Measured slices, wherever they are marked. */
  public static final Color MEASURED = new Color(0x1b6ca8);

  /** The slice in view, wherever it is marked. */
  public static final Color CURSOR = new Color(0xc2301c);

  /** Colours that stay apart for colour-blind readers, most of them Okabe and Ito's. */
  private static final int[] COLOURS = {
    0x000000, 0xd55e00, 0xe69f00, 0xcc79a7, 0x999999, 0x009e73, 0x0072b2, 0x56b4e9, 0x882255
  };

  static final Color BAND = new Color(0xb5d3ec);
  private static final Color BAND_EDGE = new Color(0x6fa3cf);
  private static final int WIDTH = 520;
  private static final int HEIGHT = 240;
  private static final int LEGEND_WIDTH = 125;

  private Charts() {}

  private static Plot empty(String title, String xLabel, String yLabel, int height) {
    Plot plot = new Plot(title, xLabel, yLabel);
    plot.setFrameSize(WIDTH, height);
    return plot;
  }

  /** A name with its unit, if it has one. */
  public static String label(String name, String unit) {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }

  /** Named curves on a logarithmic axis, with room on the right for their legend. */
  public static Plot logarithmic(
      String title, String xLabel, String yLabel, double[] x, Map<String, double[]> curves) {
    Plot plot = empty(title, xLabel, yLabel, HEIGHT + 60);
    int next = 0;
    for (double[] curve : curves.values()) {
      Color colour = new Color(COLOURS[next % COLOURS.length]);
      plot.setColor(colour, colour);
      plot.setLineWidth(next++ == 0 ? 2 : 1);
      plot.addPoints(x, curve, x.length > 30 ? Plot.LINE : Plot.CONNECTED_CIRCLES);
    }
    double[] y =
        curves.values().stream()
            .flatMapToDouble(Arrays::stream)
            .filter(value -> value > 0 && value < Float.MAX_VALUE)
            .sorted()
            .toArray();
    double[] span = padded(x);
    plot.setAxisYLog(true);
    plot.setLimits(
        span[0],
        span[1] + (span[1] - span[0]) * LEGEND_WIDTH / (WIDTH - LEGEND_WIDTH),
        y.length == 0 ? 0.1 : y[0] / 1.5,
        y.length == 0 ? 1 : y[y.length - 1] * 1.5);
    legend(plot, String.join("\n", curves.keySet()));
    return plot;
  }

  /**
   * A value along the axis, with its 95% band and its measured samples.
   *
   * @param truth what is known to be right; empty if nothing is
   */
  public static Plot course(
      String title,
      String[] labels,
      double[] x,
      double[] values,
      double[] deviations,
      int[] measured,
      double[] truth) {
    Plot plot = empty(title, labels[0], labels[1], HEIGHT);
    int[] order =
        IntStream.range(0, x.length)
            .filter(j -> Double.isFinite(values[j] + deviations[j]))
            .boxed()
            .sorted(Comparator.comparingDouble(j -> x[j]))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] along = at(x, order);
    double[] upper =
        Arrays.stream(order)
            .mapToDouble(j -> values[j] + Uncertainty.BAND * deviations[j])
            .toArray();
    double[] lower =
        Arrays.stream(order)
            .mapToDouble(j -> values[j] - Uncertainty.BAND * deviations[j])
            .toArray();
    // ImageJ can fill only down to zero, so the band is an outline that is hatched with error bars.
    plot.setColor(BAND_EDGE);
    plot.addPoints(thereAndBack(along, along), thereAndBack(upper, lower), Plot.LINE);
    plot.setColor(BAND);
    plot.addPoints(
        along,
        at(values, order),
        Arrays.stream(order).mapToDouble(j -> Uncertainty.BAND * deviations[j]).toArray(),
        Plot.LINE);
    plot.setColor(Color.BLACK);
    plot.addPoints(along, at(values, order), Plot.LINE);
    plot.setColor(MEASURED, MEASURED);
    plot.addPoints(at(x, measured), at(values, measured), Plot.CIRCLE);
    if (truth.length > 0) {
      plot.setColor(new Color(COLOURS[1]));
      plot.addPoints(along, at(truth, order), Plot.LINE);
    }
    double[] span = padded(x);
    double[] range =
        padded(Stream.of(upper, lower, truth).flatMapToDouble(Arrays::stream).toArray());
    plot.setLimits(
        span[0],
        span[1] + (span[1] - span[0]) * LEGEND_WIDTH / (WIDTH - LEGEND_WIDTH),
        range[0],
        range[1]);
    legend(plot, "95% band\n\nresult\nmeasured" + (truth.length > 0 ? "\ntruth" : ""));
    return plot;
  }

  /** Unnamed curves along the axis, with their measured samples marked. */
  public static Plot curves(
      String title, String xLabel, String yLabel, double[] x, double[][] curves, int[] measured) {
    Plot plot = empty(title, xLabel, yLabel, HEIGHT);
    for (double[] curve : curves) {
      plot.setColor(Color.DARK_GRAY);
      plot.addPoints(x, curve, Plot.LINE);
      plot.setColor(MEASURED, MEASURED);
      plot.addPoints(at(x, measured), at(curve, measured), Plot.CIRCLE);
    }
    double[] span = padded(x);
    double[] range = padded(Arrays.stream(curves).flatMapToDouble(Arrays::stream).toArray());
    plot.setLimits(span[0], span[1], range[0], range[1]);
    plot.setColor(Color.BLACK);
    plot.addLabel(0, 0, "Dots mark measured slices");
    return plot;
  }

  private static double[] thereAndBack(double[] there, double[] back) {
    return DoubleStream.concat(
            Arrays.stream(there),
            IntStream.range(0, back.length).mapToDouble(k -> back[back.length - 1 - k]))
        .toArray();
  }

  private static void legend(Plot plot, String labels) {
    plot.setColor(Color.BLACK);
    plot.setLineWidth(1);
    plot.setLegend(labels, Plot.TOP_RIGHT);
  }

  private static double[] at(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(j -> values[j]).toArray();
  }

  static double[] padded(double[] values) {
    double low = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
    double high = Arrays.stream(values).filter(Double::isFinite).max().orElse(1);
    double pad = high > low ? 0.04 * (high - low) : Math.max(1, Math.abs(low) / 10);
    return new double[] {low - pad, high + pad};
  }

  /** A picture as the bytes of a PNG file. */
  public static byte[] png(ImageProcessor picture) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      ImageIO.write(picture.getBufferedImage(), "png", bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
