package bmta.analysis.report;

import bmta.core.estimate.Uncertainty;
import bmta.core.linalg.Indices;
import ij.gui.Plot;
import java.awt.Color;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Lines, dots and bands over one horizontal axis. Each has one value for each slice, and is broken
 * where that is NaN. A graph is drawn as part of a {@link Figure}, or becomes an ImageJ plot.
 */
public final class Graph {
  private static final Color BAND = new Color(0xb5d3ec);

  /** Colours that stay apart for colour-blind readers, most of them Okabe and Ito's. */
  private static final int[] COLOURS = {
    0x000000, 0xd55e00, 0xe69f00, 0xcc79a7, 0x999999, 0x009e73, 0x0072b2, 0x56b4e9, 0x882255
  };

  /** Up to so many points, a compared curve shows each as a dot. */
  private static final int FEW_POINTS = 30;

  enum Style {
    LINE,
    DOTS,
    STEMS,
    BAND
  }

  /** One line, set of dots or band, by rising coordinate. */
  static final class Series {
    final Style style;
    final String name;
    final Color colour;
    final double[] y;

    /** A band reaches so far above and below y; zero for the other styles. */
    final double[] halfWidths;

    private Series(Style style, String name, Color colour, double[] y, double[] halfWidths) {
      this.style = style;
      this.name = name;
      this.colour = colour;
      this.y = y;
      this.halfWidths = halfWidths;
    }

    /** The upper edge for a side of 1, and the lower for -1. */
    double[] edge(int side) {
      return IntStream.range(0, y.length).mapToDouble(k -> y[k] + side * halfWidths[k]).toArray();
    }
  }

  final String title;
  final String xLabel;
  final String yLabel;

  /** The coordinates, rising, and the slice at each. */
  final double[] x;

  final int[] slices;

  final List<Series> series = new ArrayList<>();
  boolean logarithmic;

  /** The labels of the horizontal axis, if it has names instead of numbers. */
  final NavigableMap<Double, String> cases = new TreeMap<>();

  /** The time at coordinate 0, if the axis counts seconds and is labelled with dates. */
  Optional<LocalDateTime> start = Optional.empty();

  private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();
  private int curves;

  /** Empty axes over the slices' coordinates, which may come in any order. */
  public Graph(String title, String xLabel, String yLabel, double[] coordinates) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    slices = Indices.sortedBy(IntStream.range(0, coordinates.length), j -> coordinates[j]);
    x = sorted(coordinates);
  }

  /** Empty axes over named cases, such as kernels, which lie evenly. */
  public static Graph over(String title, String xLabel, String yLabel, List<String> cases) {
    Graph graph = new Graph(title, xLabel, yLabel, Indices.numbers(cases.size()));
    IntStream.range(0, cases.size()).forEach(k -> graph.cases.put((double) k, cases.get(k)));
    return graph;
  }

  /** Adds a line. Here and below, an empty name stays out of the legend. */
  public Graph line(String name, Color colour, double[] y) {
    return add(Style.LINE, name, colour, y, new double[y.length]);
  }

  /** Adds a dot at each of some slices, in the colour of measurements. */
  public Graph dots(String name, double[] y, int[] chosen) {
    return some(Style.DOTS, name, Pens.MEASURED, y, chosen);
  }

  /** Adds a dot of some colour at every slice. */
  public Graph dots(String name, Color colour, double[] y) {
    return add(Style.DOTS, name, colour, y, new double[y.length]);
  }

  /** Adds dots in the colour of measurements, each on a line from zero. */
  public Graph stems(double[] y, int[] chosen) {
    return some(Style.STEMS, "", Pens.MEASURED, y, chosen).dots("", y, chosen).include(0);
  }

  private Graph some(Style style, String name, Color colour, double[] y, int[] chosen) {
    double[] some = new double[y.length];
    Arrays.fill(some, Double.NaN);
    Arrays.stream(chosen).forEach(j -> some[j] = y[j]);
    return chosen.length == 0 ? this : add(style, name, colour, some, new double[y.length]);
  }

  /** Adds a level line over some slices, at the mean of their values. */
  public Graph level(String name, Color colour, double[] y, int[] chosen) {
    double[] means = new double[y.length];
    Arrays.fill(means, Arrays.stream(chosen).mapToDouble(j -> y[j]).average().orElse(Double.NaN));
    return some(chosen.length > 1 ? Style.LINE : Style.DOTS, name, colour, means, chosen);
  }

  /** Adds the band that holds 95% of a normal error. */
  public Graph band(String name, double[] y, double[] deviations) {
    double[] halfWidths = Arrays.stream(deviations).map(sd -> Uncertainty.BAND * sd).toArray();
    return add(Style.BAND, name, BAND, y, halfWidths);
  }

  /** Adds one of several compared curves, in the next colour. */
  public Graph curve(String name, double[] y) {
    Color colour = colour(curves++);
    line(name, colour, y);
    return x.length <= FEW_POINTS ? dots("", colour, y) : this;
  }

  /** The colour of one of several curves. */
  public static Color colour(int curve) {
    return new Color(COLOURS[curve % COLOURS.length]);
  }

  /** Makes the vertical axis logarithmic. Call it before adding anything. */
  public Graph logarithmic() {
    logarithmic = true;
    return this;
  }

  /** Makes the vertical axis reach these values. */
  public Graph include(double... values) {
    Arrays.stream(values).map(this::height).filter(Double::isFinite).forEach(range);
    return this;
  }

  /** The same as an ImageJ plot, whose data a user can list and save. */
  public Plot toPlot() {
    return ImageJPlot.of(this);
  }

  private Graph add(Style style, String name, Color colour, double[] y, double[] halfWidths) {
    Series added = new Series(style, name, colour, sorted(y), sorted(halfWidths));
    series.add(added);
    return include(added.edge(-1)).include(added.edge(1));
  }

  private double[] sorted(double[] bySlice) {
    return Arrays.stream(slices).mapToDouble(j -> bySlice[j]).toArray();
  }

  /** A value's place along the vertical axis. */
  double height(double value) {
    return logarithmic ? Math.log10(value) : value;
  }

  double[] xRange() {
    return padded(Arrays.stream(x).summaryStatistics());
  }

  /** The range of {@link #height}. */
  double[] yRange() {
    return padded(range);
  }

  /** Such as "-0.1 to 0.62". */
  String rangeInWords() {
    return Quantities.span(range, 2, "");
  }

  private static double[] padded(DoubleSummaryStatistics values) {
    double low = values.getCount() == 0 ? 0 : values.getMin();
    double high = values.getCount() == 0 ? 1 : values.getMax();
    double pad = high > low ? 0.04 * (high - low) : Math.max(1, Math.abs(low) / 10);
    return new double[] {low - pad, high + pad};
  }
}
