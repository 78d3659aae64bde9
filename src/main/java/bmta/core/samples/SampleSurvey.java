package bmta.core.samples;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Strata;
import bmta.core.runtime.Workers;
import java.util.BitSet;

/** What one pass over the sampled planes shows. */
final class SampleSurvey {
  /** Pixels of each plane that are kept, to compare it with its neighbours. */
  private static final int PROBES = 512;

  /** The number of NaN and infinite pixels of each plane. */
  final int[] holes;

  /** The same scattered pixels of each plane. */
  final float[][] probes;

  /** The pixels that are finite in at least one plane. */
  private final BitSet measured = new BitSet();

  private final int pixels;
  private volatile boolean negative;

  SampleSurvey(Planes samples, boolean together) {
    pixels = samples.pixels();
    holes = new int[samples.count];
    probes = new float[samples.count][];
    int[] places = Strata.scattered(pixels, PROBES);
    Workers.stage(
        "Reading",
        samples.count,
        together,
        i -> {
          float[] plane = samples.get(i);
          probes[i] = Pixels.pick(plane, places);
          holes[i] = Pixels.countHoles(plane);
          markMeasured(plane, holes[i] == 0);
          if (!negative) {
            noteSign(plane);
          }
        });
  }

  private void noteSign(float[] plane) {
    for (float value : plane) {
      if (value < 0 && Float.isFinite(value)) {
        negative = true;
        return;
      }
    }
  }

  /** Whether any reading lies below zero. */
  boolean hasNegative() {
    return negative;
  }

  private synchronized void markMeasured(float[] plane, boolean whole) {
    for (int p = measured.nextClearBit(0); p < pixels; p = measured.nextClearBit(p + 1)) {
      if (whole) {
        measured.set(0, pixels);
      } else if (Float.isFinite(plane[p])) {
        measured.set(p);
      }
    }
  }

  /** The pixels that are finite in no plane. */
  synchronized BitSet neverMeasured() {
    BitSet never = (BitSet) measured.clone();
    never.flip(0, pixels);
    return never;
  }
}
