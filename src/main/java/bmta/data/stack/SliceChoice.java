package bmta.data.stack;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Which slices count as measured: those that a list allows and that no search rules out. */
public final class SliceChoice {
  /** What a search of the pixels takes for gaps. Each includes {@link #AUTO}. */
  public enum Search {
    /** Slices that are all NaN or all zero. */
    AUTO,
    /** Exact copies of the slice before. */
    REPEATS,
    /** Bad frames. */
    SUSPECTS
  }

  /** Slices that are all NaN or all zero are gaps. */
  public static final SliceChoice BLANKS_ARE_GAPS =
      allBut(EnumSet.of(Search.AUTO), length -> new int[0]);

  private final Set<Search> searches;
  private final boolean closed;
  private final IntFunction<int[]> list;

  private SliceChoice(Set<Search> searches, boolean closed, IntFunction<int[]> list) {
    this.searches = searches;
    this.closed = closed;
    this.list = list;
  }

  /** Just these slices. The list takes the length of the axis, and gives rising indices from 0. */
  public static SliceChoice only(IntFunction<int[]> list) {
    return new SliceChoice(Collections.emptySet(), true, list);
  }

  /** All slices but those that the searches find, and those listed as for {@link #only}. */
  public static SliceChoice allBut(Set<Search> searches, IntFunction<int[]> list) {
    return new SliceChoice(searches, false, list);
  }

  /** Whether the pixels are searched for gaps. */
  boolean findsGaps() {
    return !searches.isEmpty();
  }

  boolean finds(Search search) {
    return searches.contains(search);
  }

  /** Whether no slice outside the list may be read, not even to find the axis. */
  public boolean forbidsOthers() {
    return closed;
  }

  /** The slices that the list leaves as measured, on an axis of this length. */
  int[] listed(int length) {
    return among(IntStream.range(0, length).toArray(), length);
  }

  /** Those of some slices that the list leaves as measured. */
  int[] among(int[] slices, int length) {
    return closed ? both(slices, list.apply(length)) : without(slices, list.apply(length));
  }

  /** Some slices, less others that are rising. */
  static int[] without(int[] slices, int[] others) {
    return Arrays.stream(slices).filter(slice -> Arrays.binarySearch(others, slice) < 0).toArray();
  }

  /** Those of some slices that are among others, which are rising. */
  static int[] both(int[] slices, int[] others) {
    return Arrays.stream(slices).filter(slice -> Arrays.binarySearch(others, slice) >= 0).toArray();
  }
}
