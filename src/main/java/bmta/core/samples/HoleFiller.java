package bmta.core.samples;

import bmta.core.estimate.Axis;
import bmta.core.plane.Planes;
import bmta.core.plane.Pyramid;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Makes the samples finite. A hole takes the line between that pixel's nearest finite samples; a
 * pixel that was never measured takes its surroundings' value, so that it does not disturb them.
 */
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

  /** Whether a sample has holes besides the pixels that were never measured. */
  boolean hasHoles(int sample) {
    return fills[sample] != null;
  }

  /** A sample with every pixel finite. */
  float[] plane(int sample) {
    if (!hasHoles(sample) && never.isEmpty()) {
      return samples.get(sample);
    }
    float[] plane = samples.get(sample).clone();
    int k = 0;
    for (int p = 0; p < plane.length; p++) {
      if (!Float.isFinite(plane[p])) {
        plane[p] = never.get(p) ? Float.NaN : fills[sample][k++];
      }
    }
    return never.isEmpty() ? plane : inpaint(plane, samples.width, samples.height);
  }

  /** Fills NaN pixels, in place, from ever coarser averages of the others. */
  private static float[] inpaint(float[] plane, int width, int height) {
    float[] known = new float[plane.length];
    float[] weights = new float[plane.length];
    boolean whole = true;
    for (int p = 0; p < plane.length; p++) {
      boolean hole = Float.isNaN(plane[p]);
      known[p] = hole ? 0 : plane[p];
      weights[p] = hole ? 0 : 1;
      whole &= !hole;
    }
    if (whole || plane.length == 1) {
      return plane;
    }
    float[] coarse = Pyramid.reduce(known, width, height);
    float[] support = Pyramid.reduce(weights, width, height);
    for (int p = 0; p < coarse.length; p++) {
      coarse[p] /= support[p];
    }
    float[] smooth = new float[plane.length];
    Pyramid.addEnlarged(
        inpaint(coarse, Pyramid.size(width, 1), Pyramid.size(height, 1)), smooth, width, height);
    for (int p = 0; p < plane.length; p++) {
      plane[p] = Float.isNaN(plane[p]) ? smooth[p] : plane[p];
    }
    return plane;
  }
}
