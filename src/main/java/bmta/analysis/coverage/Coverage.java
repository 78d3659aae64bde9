package bmta.analysis.coverage;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** Where and when one map is covered: the sums of its {@link Chances}, slice by slice. */
final class Coverage {
  /** An estimate so many deviations from the threshold is on its side with a chance of 0.9. */
  private static final double DECIDED = 1.28;

  /** Each slice's covered pixels, within the area that counts. */
  final double[] covered;

  /** Their true area. */
  final double[] areas;

  /** By slice, at the place that is watched: its value, deviation and chance of being covered. */
  final double[] placeValues;

  final double[] placeDeviations;
  final double[] placeChances;

  /** Of all finite values. */
  final DoubleSummaryStatistics range = new DoubleSummaryStatistics();

  private final CoverageQuery question;
  private final int watched;
  private final double[] sums;

  /** Over all slices, the pixels that count and may as well be covered as not. */
  private long undecided;

  /** Has no slice yet. */
  Coverage(Planes shape, CoverageQuery question) {
    int slices = shape.count;
    this.question = question;
    sums = new double[shape.pixels()];
    covered = new double[slices];
    areas = new double[slices];
    placeValues = new double[slices];
    placeDeviations = new double[slices];
    placeChances = new double[slices];
    watched = question.place.map(place -> place.y * shape.width + place.x).orElse(0);
  }

  void add(int j, Chances.Slice slice) {
    double[] chances = slice.chances;
    Arrays.setAll(sums, p -> sums[p] + chances[p] / covered.length);
    for (int p : question.pixels) {
      if (!Double.isNaN(chances[p])) {
        covered[j] += chances[p];
        areas[j] += chances[p] * question.pixelAreas[p];
        undecided +=
            Math.abs(slice.values[p] - question.threshold) < DECIDED * slice.deviations[p] ? 1 : 0;
      }
    }
    Arrays.stream(Pixels.range(slice.values)).forEach(range);
    boolean silent = chances[watched] == 0 && slice.values[watched] >= (float) question.threshold;
    placeValues[j] = silent ? Double.NaN : slice.values[watched];
    placeDeviations[j] = slice.deviations[watched];
    placeChances[j] = chances[watched];
  }

  /** Each pixel's covered share of slices; NaN where it has no value. */
  float[] map() {
    return Pixels.floats(sums);
  }

  /** The pixels that count and have values. */
  int pixels() {
    return (int) Arrays.stream(question.pixels).filter(p -> !Double.isNaN(sums[p])).count();
  }

  /** The mean number of those for which the measurements give no answer. */
  double undecided() {
    return (double) undecided / covered.length;
  }

  /** Each slice's covered share of them. */
  double[] shares() {
    int pixels = pixels();
    return Arrays.stream(covered).map(count -> count / pixels).toArray();
  }
}
