package bmta.analysis.report;

import bmta.core.linalg.Quantiles;
import bmta.core.plane.Pixels;
import bmta.core.runtime.Messages;
import bmta.data.stack.Palettes;
import ij.process.LUT;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A few flat colours, each for a range of values or for one category, with a legend for a key. */
public final class ColourClasses extends ColourScale {
  /** Round limits are found for the values between this quantile and its complement. */
  private static final double TAIL = 0.01;

  /** It gives four to ten classes, and 10 dB to each on most radio maps. */
  private static final double LEAST_STEPS = 3.2;

  private static final int NONE = 0xfff7f7f7;
  private static final int GAP = 6;

  /** Class k holds the values from limit k - 1 up to, but not including, limit k. */
  private final double[] limits;

  private final int[] colours;
  private final List<String> names;

  /** Whether the legend starts with the highest class. */
  private final boolean falling;

  private ColourClasses(double[] limits, int[] colours, List<String> names, boolean falling) {
    this.limits = limits;
    this.colours = colours;
    this.names = names;
    this.falling = falling;
  }

  private Legend legend() {
    Legend legend = new Legend();
    IntStream.range(0, colours.length)
        .map(k -> falling ? colours.length - 1 - k : k)
        .forEach(k -> legend.add(names.get(k), new Color(colours[k])));
    return legend;
  }

  /** Classes between rising limits. Signal levels run from red for weak to blue for strong. */
  public static ColourClasses between(double[] limits, String unit) {
    LUT palette = unit.startsWith("dB") ? Palettes.signal() : Palettes.values();
    int last = limits.length;
    List<String> names = new ArrayList<>();
    names.add("below " + Quantities.of(limits[0], 7, unit));
    for (int k = 1; k < last; k++) {
      names.add(Messages.rounded(limits[k - 1], 7) + " to " + Quantities.of(limits[k], 7, unit));
    }
    names.add(Quantities.of(limits[last - 1], 7, unit) + " or more");
    int[] colours =
        IntStream.rangeClosed(0, last).map(k -> palette.getRGB(255 * k / last)).toArray();
    return new ColourClasses(limits.clone(), colours, names, true);
  }

  /** Round limits for some values. */
  public static double[] roundLimits(float[] values) {
    double[] finite = Arrays.stream(Pixels.doubles(values)).filter(Double::isFinite).toArray();

    double low = Quantiles.of(Arrays.stream(finite), TAIL);
    double high = Quantiles.of(Arrays.stream(finite), 1 - TAIL);
    double[] range = high > low ? new double[] {low, high} : Pixels.range(values);
    if (range[0] == range[1]) {
      return new double[] {low};
    }
    return Ticks.numbers(range, LEAST_STEPS).keySet().stream()
        .mapToDouble(limit -> Quantities.round(limit, 13))
        .filter(limit -> limit > range[0])
        .toArray();
  }

  /**
   * One colour for each of some names, which a map numbers from 1. An empty name is not listed, and
   * 0 is white.
   */
  public static ColourClasses categories(List<String> names) {
    List<String> all = new ArrayList<>(names);
    all.add(0, "");
    int[] colours = new int[all.size()];
    int listed = 0;
    for (int k = 0; k < colours.length; k++) {
      colours[k] = all.get(k).isEmpty() ? NONE : Palettes.category(listed++);
    }
    double[] limits = IntStream.range(0, names.size()).mapToDouble(k -> k + 0.5).toArray();
    return new ColourClasses(limits, colours, all, false);
  }

  /** The same, with the share of a plane's known pixels beside the name of each class. */
  public ColourClasses withShares(float[] plane) {
    int[] counts = new int[colours.length];
    Arrays.stream(Pixels.doubles(plane))
        .filter(value -> !Double.isNaN(value))
        .forEach(value -> counts[classOf(value)]++);
    double known = Math.max(1, Arrays.stream(counts).sum());
    List<String> counted = new ArrayList<>();
    for (int k = 0; k < counts.length; k++) {
      String share = " (" + Quantities.percent(counts[k] / known) + ")";
      counted.add(names.get(k).isEmpty() ? "" : names.get(k) + share);
    }
    return new ColourClasses(limits, colours, counted, falling);
  }

  /** A value that is stored as the float nearest to a limit reaches that limit. */
  private int classOf(double value) {
    int above = 0;
    while (above < limits.length && value >= (float) limits[above]) {
      above++;
    }
    return above;
  }

  @Override
  int colourOf(double value) {
    return colours[classOf(value)];
  }

  @Override
  int keyHeight(int width) {
    return GAP + legend().height(width);
  }

  @Override
  void drawKey(Graphics2D pen, int left, int top, int width, int room) {
    legend().draw(pen, left, top + GAP, room);
  }

  /** The legend alone, in one column. */
  public BufferedImage legendPicture() {
    int width = (int) names.stream().mapToDouble(Pens::width).max().orElse(0) + 5 * GAP;
    Dimension size = new Dimension(width, keyHeight(1) + GAP);
    return Pens.picture(size, 1, pen -> drawKey(pen, GAP, 0, 1, 1));
  }
}
