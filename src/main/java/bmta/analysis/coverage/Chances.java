package bmta.analysis.coverage;

import bmta.analysis.report.FittedMaps;
import bmta.core.plane.Pixels;
import bmta.data.stack.CellStatistics;
import bmta.model.Reconstruction;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * The chance that a reading at a place of one lane reaches a threshold.
 *
 * <p>It is h Φ((value - threshold) / √(d² + s²)). Here d is the standard deviation of the estimate,
 * s the scatter of the cell's readings, and h the share of them that were heard. A cell with fewer
 * than two readings gets the pooled scatter of the others.
 */
final class Chances {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  /** What is known of one slice. All three are NaN at a place that does not count. */
  static final class Slice {
    final float[] values;
    final float[] deviations;
    final double[] chances;

    Slice(float[] values, float[] deviations, double[] chances) {
      this.values = values;
      this.deviations = deviations;
      this.chances = chances;
    }

    /** That of a channel without any measurement. */
    static Slice blank(int pixels) {
      float[] none = Pixels.blank(pixels);
      return new Slice(none, none, Pixels.doubles(none));
    }
  }

  private final FittedMaps maps;
  private final int lane;
  private final Reconstruction result;
  private final Silence silence;
  private final Optional<CellStatistics> cells;
  private final double pooledScatter;

  /** A measured 0.1 is the float nearest to it, and must count as reaching a threshold of 0.1. */
  private final float level;

  /** Readings outside a mask are kept, but in their own slices only, so they must not count. */
  private final BitSet unwanted = new BitSet();

  Chances(FittedMaps maps, int lane, Silence silence, double threshold) {
    this.maps = maps;
    this.lane = lane;
    this.silence = silence;
    result = maps.fit.lane(lane);
    cells = CellStatistics.of(maps.lanes);
    level = (float) threshold;
    unwanted.set(0, maps.shape.pixels());
    unwanted.andNot(maps.fit.settings.fill().places(maps.shape.width, maps.shape.height, unwanted));
    pooledScatter = cells.map(this::pooled).orElse(0.0);
  }

  private double pooled(CellStatistics known) {
    double squares = 0;
    double freedom = 0;
    for (int slice : result.sampling().sampled()) {
      float[] counts = known.counts(maps.lanes, lane).get(slice);
      float[] scatter = known.scatter(maps.lanes, lane).get(slice);
      for (int p = 0; p < counts.length; p++) {
        if (counts[p] > 1) {
          squares += (counts[p] - 1.0) * scatter[p] * scatter[p];
          freedom += counts[p] - 1;
        }
      }
    }
    return freedom > 0 ? Math.sqrt(squares / freedom) : 0;
  }

  Slice at(int output) {
    float[] values = maps.known(lane).get(output);
    float[] deviations = result.deviation(output);
    int source = result.sampling().sourceOf(output);
    Optional<CellStatistics> read = cells.filter(unused -> source >= 0);
    float[] none = Pixels.blank(values.length);
    float[] heard = read.map(own -> own.counts(maps.lanes, lane).get(source)).orElse(none);
    float[] unheard = read.map(own -> own.unheard(maps.lanes, lane).get(source)).orElse(none);
    float[] scatter = read.map(own -> own.scatter(maps.lanes, lane).get(source)).orElse(none);
    // What lies below the receiver's floor is never heard, however low the threshold.
    float least = (float) Math.max(level, CellStatistics.floorOf(maps.lanes));
    double[] chances = new double[values.length];
    Arrays.setAll(
        chances,
        p -> {
          double spread = Math.hypot(deviations[p], heard[p] > 1 ? scatter[p] : pooledScatter);
          return unheard[p] > 0
              ? chance(values[p], spread, level) * heard[p] / (heard[p] + unheard[p])
              : chance(values[p], spread, heard[p] > 0 ? level : least);
        });
    silence.apply(maps.names.coordinate(output), chances);
    unwanted.stream().forEach(p -> chances[p] = Double.NaN);
    return new Slice(values, deviations, chances);
  }

  private static double chance(float value, double spread, float threshold) {
    if (Float.isNaN(value)) {
      return Double.NaN;
    }
    if (spread > 0) {
      return NORMAL.cumulativeProbability(((double) value - threshold) / spread);
    }
    return value >= threshold ? 1 : 0;
  }
}
