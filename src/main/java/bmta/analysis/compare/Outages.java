package bmta.analysis.compare;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Runs of known slices to hide. They lie apart, within the series, and if possible away from its
 * real gaps, which would lengthen them.
 */
public final class Outages {
  /** Unless there is only one, they hide at most one slice in so many. */
  private static final int ONE_IN = 4;

  private Outages() {}

  /**
   * For each draw, the slices that are left, counted among the known ones. All have as many.
   *
   * @param known the stack's own indices of its known slices; at least two more than the length
   */
  public static List<int[]> draw(int[] known, int length, int draws, long seed) {
    List<Integer> all =
        IntStream.range(1, known.length - length).boxed().collect(Collectors.toList());
    List<Integer> clear = new ArrayList<>(all);
    clear.removeIf(start -> known[start + length] - known[start - 1] > length + 1);
    Random random = Generators.random(seed);
    List<List<Integer>> starts = new ArrayList<>();
    for (int draw = 0; draw < draws; draw++) {
      starts.add(apart(clear.isEmpty() ? all : clear, length, random));
    }
    int room = starts.stream().mapToInt(List::size).min().getAsInt();
    int count = Math.max(1, Math.min(room, known.length / ONE_IN / length));
    List<int[]> left = new ArrayList<>();
    for (List<Integer> own : starts) {
      BitSet hidden = new BitSet();
      own.subList(0, count).forEach(start -> hidden.set(start, start + length));
      left.add(IntStream.range(0, known.length).filter(j -> !hidden.get(j)).toArray());
    }
    return left;
  }

  /** As many starts as fit with a slice between their runs, in random order. */
  private static List<Integer> apart(List<Integer> possible, int length, Random random) {
    Collections.shuffle(possible, random);
    List<Integer> starts = new ArrayList<>();
    BitSet taken = new BitSet();
    for (int start : possible) {
      if (!taken.get(start) && !taken.get(start + length)) {
        starts.add(start);
        taken.set(start, start + length + 1);
      }
    }
    return starts;
  }
}
