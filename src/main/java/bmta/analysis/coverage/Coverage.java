package bmta.analysis.coverage;

import bmta.core.plane.Pixels;
import bmta.core.runtime.Workers;
import bmta.model.Fill;
import bmta.model.Reconstruction;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * Where and when a map is at or above a threshold. An estimated value counts as its probability.
 */
public final class Coverage {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  /** A chance this near to 0 or to 1 counts as an answer. */
  private static final double DECIDED = 0.1;

  /** Each pixel's share of slices; NaN where it was never measured. */
  final float[] map;

  /** Each slice's covered pixels, within the area that counts. */
  final double[] covered;

  /** Each slice's pixels there that may as well be covered as not. */
  private final int[] undecided;

  /** The pixels there that have values. */
  final int pixels;

  /** By slice, at the place that is watched: its value, deviation and chance of being covered. */
  final double[] placeValues;

  final double[] placeDeviations;
  final double[] placeChances;

  /** Of all finite values. */
  final DoubleSummaryStatistics range = new DoubleSummaryStatistics();

  /** Goes through every slice. */
  Coverage(Reconstruction result, Fill fill, Silence silence, CoverageQuery question) {
    double[] outputs = result.sampling().outputs();
    int width = (int) result.dimension(0);
    double[] sums = new double[width * (int) result.dimension(1)];
    // Readings outside a mask are kept, but in their own slices only, so they must not count.
    BitSet all = new BitSet();
    all.set(0, sums.length);
    all.andNot(fill.places(width, sums.length / width, all));
    int[] unwanted = all.stream().toArray();
    covered = new double[outputs.length];
    undecided = new int[outputs.length];
    placeValues = new double[outputs.length];
    placeDeviations = new double[outputs.length];
    placeChances = new double[outputs.length];
    int watched = question.place.map(place -> place.y * width + place.x).orElse(0);
    // A measured 0.1 is the float nearest to it, and must count as reaching a threshold of 0.1.
    float level = (float) question.threshold;
    Workers.stage(
        "Measuring coverage",
        outputs.length,
        false,
        j -> {
          float[] values = result.slice(j);
          float[] deviations = result.deviation(j);
          double[] chances = new double[sums.length];
          Arrays.setAll(chances, p -> chance(values[p], deviations[p], level));
          silence.apply(outputs[j], chances);
          Arrays.stream(unwanted).forEach(p -> chances[p] = Double.NaN);
          Arrays.setAll(sums, p -> sums[p] + chances[p] / outputs.length);
          for (int p : question.pixels) {
            covered[j] += Double.isNaN(chances[p]) ? 0 : chances[p];
            undecided[j] += chances[p] > DECIDED && chances[p] < 1 - DECIDED ? 1 : 0;
          }
          Arrays.stream(Pixels.range(values)).forEach(range);
          boolean silent = chances[watched] == 0 && values[watched] >= level;
          placeValues[j] = silent ? Double.NaN : values[watched];
          placeDeviations[j] = deviations[watched];
          placeChances[j] = chances[watched];
        });
    map = Pixels.plane(new double[][] {sums});
    pixels = question.pixels.length - Pixels.countHoles(Pixels.pick(map, question.pixels));
  }

  private static double chance(float value, float deviation, float level) {
    if (Float.isNaN(value)) {
      return Double.NaN;
    }
    if (deviation > 0) {
      return NORMAL.cumulativeProbability(((double) value - level) / deviation);
    }
    return value >= level ? 1 : 0;
  }

  /** The mean share of the area that counts for which the measurements give no answer. */
  double undecidedShare() {
    return Arrays.stream(undecided).average().orElse(0) / pixels;
  }

  /** Each slice's covered share of the area that counts. */
  double[] shares() {
    return Arrays.stream(covered).map(count -> count / pixels).toArray();
  }
}
