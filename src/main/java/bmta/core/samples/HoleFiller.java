package bmta.core.samples;

import bmta.core.estimate.Axis;
import bmta.core.plane.Planes;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.BitSet;

/** Fills each hole with the line between that pixel's nearest finite samples. */
final class HoleFiller {
  private final Planes samples;
  private final BitSet never;

  /** For each sample, the values of its holes in pixel order; null if it has none. */
  private final float[][] fills;

  HoleFiller(Planes samples, Axis axis, SampleSurvey survey) {
    this.samples = samples;
    never = survey.neverMeasured();
    int unmeasured = never.cardinality();
    int[] holes = Arrays.stream(survey.holes).map(count -> count - unmeasured).toArray();
    fills = new float[samples.count][];
    double total = Arrays.stream(holes).asDoubleStream().sum();
    if (total > 0) {
      Memory.require(
          8 * (total + samples.pixels()),
          "Filling " + Messages.number(total) + " missing pixels",
          "crop the stack");
      int[][] earlier = new int[samples.count][];
      sweep(axis, holes, earlier, true);
      sweep(axis, holes, earlier, false);
    }
  }

  /** Forwards, notes the last finite value before each hole; backwards, blends in the next one. */
  private void sweep(Axis axis, int[] holes, int[][] earlier, boolean forwards) {
    float[] value = new float[samples.pixels()];
    int[] source = new int[value.length];
    Arrays.fill(source, -1);
    Workers.stage(
        "Filling missing pixels",
        holes.length,
        false,
        step -> {
          int i = forwards ? step : holes.length - 1 - step;
          if (holes[i] + holes[forwards ? Math.min(i + 1, holes.length - 1) : Math.max(i - 1, 0)]
              == 0) {
            return;
          }
          if (forwards && holes[i] > 0) {
            fills[i] = new float[holes[i]];
            earlier[i] = new int[holes[i]];
          }
          float[] plane = samples.get(i);
          int k = 0;
          for (int p = 0; p < plane.length; p++) {
            if (Float.isFinite(plane[p])) {
              value[p] = plane[p];
              source[p] = i;
            } else if (!never.get(p)) {
              if (forwards) {
                fills[i][k] = value[p];
                earlier[i][k] = source[p];
              } else if (source[p] >= 0) {
                double later =
                    earlier[i][k] < 0
                        ? 1
                        : axis.fraction(axis.samples[i], earlier[i][k], source[p]);
                fills[i][k] = (float) ((1 - later) * fills[i][k] + later * value[p]);
              }
              k++;
            }
          }
        });
  }

  /** A sample in which only the pixels that were never measured are not finite. */
  float[] plane(int sample) {
    if (fills[sample] == null) {
      return samples.get(sample);
    }
    float[] plane = samples.get(sample).clone();
    int k = 0;
    for (int p = 0; p < plane.length; p++) {
      if (!Float.isFinite(plane[p])) {
        plane[p] = never.get(p) ? Float.NaN : fills[sample][k++];
      }
    }
    return plane;
  }
}
