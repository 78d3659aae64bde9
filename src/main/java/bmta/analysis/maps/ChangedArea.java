package bmta.analysis.maps;

import bmta.core.linalg.Indices;
import bmta.core.plane.Pixels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Pixels that touch at a side or a corner, and all rose or all fell significantly. */
final class ChangedArea {

  final int lane;

  final int[] pixels;
  final double mean;

  /** The pixel that changed most. */
  final int peak;

  /** The slice in which it began to change, from 0. */
  final int onset;

  private ChangedArea(int lane, Change change, int[] pixels, int onset) {
    this.lane = lane;
    this.onset = onset;
    this.pixels = pixels;
    mean = Pixels.mean(Pixels.pick(change.significant, pixels));
    peak = Indices.greatest(Arrays.stream(pixels), p -> Math.abs(change.significant[p]));
  }

  /** All the areas of a change. */
  static List<ChangedArea> all(int lane, Change change, int width) {
    float[] sizes = change.significant;
    List<int[]> areas = new ArrayList<>();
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
      areas.add(Arrays.copyOf(queue, count));
    }
    int[] onsets = change.firstSlices(areas);
    return IntStream.range(0, onsets.length)
        .mapToObj(k -> new ChangedArea(lane, change, areas.get(k), onsets[k]))
        .collect(Collectors.toList());
  }
}
