package bmta.data.stack;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Which slices count as measured: those that a search does not find blank, or those of a list. */
public final class SliceChoice {
  /** Slices that are all NaN or all zero are gaps. */
  public static final SliceChoice BLANKS_ARE_GAPS = new SliceChoice(Kind.BLANKS, SliceChoice::all);

  /** So are exact copies of the slice before. */
  public static final SliceChoice REPEATS_ARE_GAPS =
      new SliceChoice(Kind.REPEATS, SliceChoice::all);

  enum Kind {
    BLANKS,
    REPEATS,
    MEASURED_LIST,
    MISSING_LIST
  }

  final Kind kind;
  private final IntFunction<int[]> allowed;

  private SliceChoice(Kind kind, IntFunction<int[]> allowed) {
    this.kind = kind;
    this.allowed = allowed;
  }

  /** Just these slices. The list takes the length of the axis, and gives rising indices from 0. */
  public static SliceChoice only(IntFunction<int[]> list) {
    return new SliceChoice(Kind.MEASURED_LIST, list);
  }

  /** All slices but these, listed as for {@link #only}. */
  public static SliceChoice allBut(IntFunction<int[]> list) {
    return new SliceChoice(
        Kind.MISSING_LIST,
        length -> {
          int[] absent = list.apply(length);
          return IntStream.range(0, length)
              .filter(slice -> Arrays.binarySearch(absent, slice) < 0)
              .toArray();
        });
  }

  private static int[] all(int length) {
    return IntStream.range(0, length).toArray();
  }

  /** Whether the pixels decide. */
  boolean findsGaps() {
    return kind == Kind.BLANKS || kind == Kind.REPEATS;
  }

  /** Whether no slice outside the list may be read, not even to find the axis. */
  public boolean forbidsOthers() {
    return kind == Kind.MEASURED_LIST;
  }

  /** The slices that the list leaves as measured, on an axis of this length. */
  int[] listed(int length) {
    return allowed.apply(length);
  }
}
