package bmta.data.stack;

import bmta.core.runtime.Memory;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Which slices of each lane hold a measurement. */
public final class Gaps {
  private enum Content {
    DATA,
    ZERO,
    NAN,
    REPEAT
  }

  /** About so many pixels show how much a slice has changed, and fewer than the second do not. */
  private static final int COMPARED = 2000;

  private static final int FEWEST_COMPARED = 25;

  /** A near copy changes this many times less than a slice within so many on each side of it. */
  private static final double NEAR = 30;

  private static final int LONGEST_RUN = 3;

  private final HyperstackSeries lanes;
  private final boolean repeatsAreGaps;

  /** By place and slice; the colours of RGB share a place, since a black one is no gap. */
  private final Content[][] contents;

  /** Likewise: the mean change from the slice before, in some of the pixels; NaN if unknown. */
  private final float[][] changes;

  /** Reads every slice once. */
  public Gaps(HyperstackSeries lanes, boolean repeatsAreGaps) {
    this.lanes = lanes;
    this.repeatsAreGaps = repeatsAreGaps;
    int length = lanes.layout.length();
    int components = lanes.values.components;
    contents = new Content[lanes.layout.lanes()][length];
    changes = new float[contents.length][length];
    Optional<CellStatistics> table = CellStatistics.of(lanes);
    double bytes = components * lanes.slices(0).bytes();
    boolean together = Memory.free() > 8 * bytes * Workers.threads();
    // A piece reads the slice before it too, so pieces are long enough for that to cost little.
    int piece = Math.max(32, length / 50);
    int pieces = (length + piece - 1) / piece;
    Workers.stage(
        "Looking for gaps",
        contents.length * pieces,
        together,
        job -> {
          int place = job / pieces;
          int from = job % pieces * piece;
          float[][] previous = from > 0 ? read(place, from - 1, null) : null;
          Content before = previous == null ? Content.DATA : classify(previous);
          float[][] spare = null;
          for (int slice = from; slice < Math.min(length, from + piece); slice++) {
            Workers.checkpoint();
            float[][] colours = read(place, slice, spare);
            // Comparing is quicker than classifying, and blank slices come in runs.
            boolean same = Arrays.deepEquals(colours, previous);
            before = same ? before : classify(colours);
            contents[place][slice] = same && before == Content.DATA ? Content.REPEAT : before;
            if (before == Content.ZERO
                && table.isPresent()
                && table.get().hasOnlyZeros(lanes.layout.index(place, slice))) {
              contents[place][slice] = Content.DATA;
            }
            changes[place][slice] =
                previous == null || table.isPresent() ? Float.NaN : change(previous, colours);
            spare = previous;
            previous = colours;
          }
        });
  }

  private float[][] read(int place, int slice, float[][] spare) {
    return lanes.values.colours(lanes.layout.index(place, slice), spare);
  }

  private static float change(float[][] before, float[][] after) {
    double sum = 0;
    int count = 0;
    for (int colour = 0; colour < after.length; colour++) {
      // An odd stride does not keep to a few columns of the usual widths.
      for (int p = 0; p < after[colour].length; p += after[colour].length / COMPARED | 1) {
        float step = Math.abs(after[colour][p] - before[colour][p]);
        sum += Float.isFinite(step) ? step : 0;
        count += Float.isFinite(step) ? 1 : 0;
      }
    }
    return count < FEWEST_COMPARED ? Float.NaN : (float) (sum / count);
  }

  /** Zeros beside NaN are readings: whatever pads a slice fills all of it with one value. */
  private Content classify(float[][] colours) {
    float blank = Float.NaN;
    boolean holes = false;
    for (float[] plane : colours) {
      for (float value : plane) {
        if (value == blank) {
          continue;
        }
        holes |= Float.isNaN(value);
        if (Float.isFinite(value)) {
          if (!Float.isNaN(blank) || (value != 0 && value != lanes.values.padding())) {
            return Content.DATA;
          }
          blank = value;
        }
      }
    }
    return Float.isNaN(blank) ? Content.NAN : holes ? Content.DATA : Content.ZERO;
  }

  private int[] where(int place, Predicate<Content> wanted) {
    return IntStream.range(0, contents[place].length)
        .filter(slice -> wanted.test(contents[place][slice]))
        .toArray();
  }

  private int[] withData(int place) {
    return where(
        place,
        content -> content == Content.DATA || (content == Content.REPEAT && !repeatsAreGaps));
  }

  /**
   * The measured slices of a lane. If only other lanes have data, this one's zeros are data too.
   */
  public int[] measured(int lane) {
    int place = lane / lanes.values.components;
    int[] data = withData(place);
    return data.length > 0
            || IntStream.range(0, contents.length).allMatch(other -> withData(other).length == 0)
        ? data
        : where(place, content -> content == Content.ZERO);
  }

  /** The slices that are exact copies of the one before in every lane that has data there. */
  public int[] repeats() {
    return IntStream.range(0, contents[0].length)
        .filter(
            slice ->
                Arrays.stream(contents).anyMatch(lane -> lane[slice] == Content.REPEAT)
                    && Arrays.stream(contents).noneMatch(lane -> lane[slice] == Content.DATA))
        .toArray();
  }

  /**
   * The slices that differ from the one before far less than those on either side do, in every lane
   * that has data there: copies with a new time stamp in them, or ones that were compressed again.
   */
  int[] nearCopies() {
    return IntStream.range(1, contents[0].length)
        .filter(slice -> Arrays.stream(contents).anyMatch(lane -> lane[slice] == Content.DATA))
        .filter(
            slice ->
                IntStream.range(0, contents.length)
                    .allMatch(
                        place ->
                            contents[place][slice] != Content.DATA || isNearCopy(place, slice)))
        .toArray();
  }

  private boolean isNearCopy(int place, int slice) {
    float[] own = changes[place];
    return isStep(place, slice)
        && IntStream.of(-1, 1)
            .allMatch(
                side ->
                    IntStream.rangeClosed(1, LONGEST_RUN)
                        .map(k -> slice + side * k)
                        .anyMatch(other -> isStep(place, other) && NEAR * own[slice] < own[other]));
  }

  /** Whether a slice and the one before both have data. */
  private boolean isStep(int place, int slice) {
    Content[] lane = contents[place];
    return slice > 0
        && slice < lane.length
        && lane[slice] == Content.DATA
        && (lane[slice - 1] == Content.DATA || lane[slice - 1] == Content.REPEAT);
  }

  /** Whether there are gaps, and no lane is empty unless it is so in every other dimension too. */
  boolean areFillable() {
    int length = contents[0].length;
    int channels = lanes.layout.channels();
    boolean gaps = false;
    for (int channel = 0; channel < channels; channel++) {
      int own = channel;
      int[] counts =
          IntStream.range(0, contents.length)
              .filter(place -> place % channels == own)
              .map(place -> withData(place).length)
              .toArray();
      if (Arrays.stream(counts).anyMatch(count -> count == 0)
          && Arrays.stream(counts).anyMatch(count -> count > 0)) {
        return false;
      }
      gaps |= Arrays.stream(counts).anyMatch(count -> count > 0 && count < length);
    }
    return gaps;
  }

  /** Whether a lane has nothing but blank slices, though its channel has data at other places. */
  boolean isLeftBlank(int lane) {
    int place = lane / lanes.values.components;
    int channels = lanes.layout.channels();
    return withData(place).length == 0
        && IntStream.range(0, contents.length / channels)
            .anyMatch(scene -> withData(scene * channels + place % channels).length > 0);
  }
}
