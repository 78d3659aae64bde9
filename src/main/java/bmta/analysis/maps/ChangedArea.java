package bmta.analysis.maps;

import bmta.core.plane.Pixels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Pixels that touch at a side or a corner, and all rose or all fell significantly. */
final class ChangedArea {
  /** The number that the caller gave the change. */
  final int lane;

  final int[] pixels;
  final double mean;

  /** The pixel that changed most. */
  final int peak;

  /** The median of the slices in which its pixels began to change, from 0. */
  final int onset;

  private ChangedArea(int lane, Change change, int[] pixels) {
    this.lane = lane;
    this.pixels = pixels;
    mean = Pixels.mean(Pixels.pick(change.significant, pixels));
    peak =
        Arrays.stream(pixels)
            .boxed()
            .max(Comparator.comparingDouble(p -> Math.abs(change.significant[p])))
            .get();
    float[] onsets = Pixels.pick(change.onset, pixels);
    Arrays.sort(onsets);
    onset = (int) onsets[onsets.length / 2] - 1;
  }

  /** All the areas of a change. */
  static List<ChangedArea> all(int lane, Change change, int width) {
    float[] sizes = change.significant;
    List<ChangedArea> areas = new ArrayList<>();
    BitSet seen = new BitSet();
    int[] queue = new int[sizes.length];
    for (int start = 0; start < sizes.length; start++) {
      if (seen.get(start) || !(Math.abs(sizes[start]) > 0)) {
        continue;
      }
      int count = 0;
      queue[count++] = start;
      seen.set(start);
      for (int next = 0; next < count; next++) {
        for (int k = 0; k < 9; k++) {
          int x = queue[next] % width + k % 3 - 1;
          int p = (queue[next] / width + k / 3 - 1) * width + x;
          boolean inside = x >= 0 && x < width && p >= 0 && p < sizes.length;
          if (inside && !seen.get(p) && Math.signum(sizes[p]) == Math.signum(sizes[start])) {
            seen.set(p);
            queue[count++] = p;
          }
        }
      }
      areas.add(new ChangedArea(lane, change, Arrays.copyOf(queue, count)));
    }
    return areas;
  }
}
