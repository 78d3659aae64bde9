package bmta.analysis.coverage;

import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import bmta.data.stack.ReadingMarks;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Where there was no signal at all, which is minus infinity in decibels. A fit takes such a pixel
 * for a hole and fills it from its neighbours, but it is a measurement, and never covered.
 */
public final class Silence {
  /** By the coordinate of each slice that says something. */
  private final NavigableMap<Double, BitSet> silent = new TreeMap<>();

  private final BitSet ever = new BitSet();

  /**
   * Reads the slices once.
   *
   * @param measured the slices that the fit uses, rising
   * @param readOthers whether to look for silence in the others too: a slice with no signal
   *     anywhere has no finite value, and so passes for a gap
   */
  public Silence(Planes slices, double[] coordinates, int[] measured, boolean readOthers) {
    Workers.stage(
        "Reading",
        slices.count,
        false,
        slice -> {
          boolean used = Arrays.binarySearch(measured, slice) >= 0;
          BitSet pixels =
              used || readOthers ? ReadingMarks.silent(slices.get(slice)) : new BitSet();
          if (used || !pixels.isEmpty()) {
            silent.put(coordinates[slice], pixels);
            ever.or(pixels);
          }
        });
  }

  /**
   * Lowers the chances of being covered at a coordinate, in place. The chance that there is a
   * signal at all changes evenly from one measurement to the next.
   */
  void apply(double coordinate, double[] chances) {
    Map.Entry<Double, BitSet> floor = silent.floorEntry(coordinate);
    Map.Entry<Double, BitSet> ceiling = silent.ceilingEntry(coordinate);
    Map.Entry<Double, BitSet> before = floor != null ? floor : ceiling;
    Map.Entry<Double, BitSet> after = ceiling != null ? ceiling : floor;
    double gap = after.getKey() - before.getKey();
    double later = gap > 0 ? (coordinate - before.getKey()) / gap : 0;
    ever.stream()
        .forEach(
            p -> {
              double signal =
                  (before.getValue().get(p) ? 0 : 1 - later)
                      + (after.getValue().get(p) ? 0 : later);
              chances[p] = Double.isNaN(chances[p]) ? 0 : chances[p] * signal;
            });
  }
}
