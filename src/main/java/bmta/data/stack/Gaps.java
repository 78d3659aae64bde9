package bmta.data.stack;

import bmta.core.runtime.Memory;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What one pass over a stack finds: its blank slices, its copies and its extreme values. */
final class Gaps {
  private enum Content {
    DATA,
    ZERO,
    NAN,
    REPEAT
  }

  /** A slice's change is the mean over about this many pixels, of which some must be finite. */
  private static final int COMPARED = 2000;

  private static final int FEWEST_COMPARED = 25;

  /** A near copy changes this many times less than a slice within so many on each side of it. */
  private static final double NEAR = 30;

  private static final int LONGEST_RUN = 3;

  private final HyperstackSeries lanes;

  /** By place and slice; the colours of RGB share a place, since a black one is no gap. */
  private final Content[][] contents;

  /** By place and slice: the mean absolute change from the slice before; NaN if unknown. */
  private final float[][] changes;

  /** By place and slice: the extreme values, until the pixels searched exceed their budget. */
  private final NoDataDetector[][] extremes;

  private final AtomicLong searched = new AtomicLong();

  /** Reads every slice once. */
  Gaps(HyperstackSeries lanes) {
    this.lanes = lanes;
    int places = lanes.layout.lanes();
    int length = lanes.layout.length();
    contents = new Content[places][length];
    changes = new float[places][length];
    extremes = new NoDataDetector[places][length];
    double bytes = lanes.values.components * lanes.slices(0).bytes();
    // A piece reads the slice before it too, so pieces are long enough for that to cost little.
    int piece = Math.max(50, length / 50);
    int pieces = (length + piece - 1) / piece;
    Workers.stage(
        "Looking for gaps",
        places * pieces,
        Memory.free() > 8 * bytes * Workers.threads(),
        job ->
            scan(job / pieces, job % pieces * piece, Math.min(length, (job % pieces + 1) * piece)));
  }

  /** Two sets of arrays take turns, so a long stack makes no garbage. */
  private void scan(int place, int from, int to) {
    CellStatistics table = CellStatistics.of(lanes).orElse(null);
    float[][] previous =
        from > 0 ? lanes.values.colours(lanes.layout.index(place, from - 1), null) : null;
    float[][] spare = null;
    for (int slice = from; slice < to; slice++) {
      Workers.checkpoint();
      int index = lanes.layout.index(place, slice);
      float[][] colours = lanes.values.colours(index, spare);
      Content content = classify(colours);
      boolean compared = content == Content.DATA && previous != null;
      if (compared && Arrays.deepEquals(colours, previous)) {
        content = Content.REPEAT;
      } else if (content == Content.ZERO && table != null && table.hasOnlyZeros(index)) {
        content = Content.DATA;
      }
      contents[place][slice] = content;
      if (content == Content.DATA
          && colours.length == 1
          && searched.addAndGet(colours[0].length) <= NoDataDetector.MOST_PIXELS) {
        extremes[place][slice] = NoDataDetector.of(colours[0]);
      }
      changes[place][slice] = compared && table == null ? change(previous, colours) : Float.NaN;
      spare = previous;
      previous = colours;
    }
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
      for (int p = 0; p < plane.length; p = endOfRun(plane, p)) {
        float value = plane[p];
        holes |= Float.isNaN(value);
        if (Float.isFinite(value) && value != blank) {
          if (!Float.isNaN(blank) || (value != 0 && value != lanes.values.padding())) {
            return Content.DATA;
          }
          blank = value;
        }
      }
    }
    return Float.isNaN(blank) ? Content.NAN : holes ? Content.DATA : Content.ZERO;
  }

  /**
   * The first pixel after one that has other bits, or the first of the next block. Short calls get
   * this loop compiled early, and nearly all the time of the search is spent in it.
   */
  private static int endOfRun(float[] plane, int start) {
    int bits = Float.floatToRawIntBits(plane[start]);
    int end = Math.min(plane.length, start + 256);
    int p = start + 1;
    while (p < end && Float.floatToRawIntBits(plane[p]) == bits) {
      p++;
    }
    return p;
  }

  private int[] where(IntPredicate slices) {
    return IntStream.range(0, contents[0].length).filter(slices).toArray();
  }

  private int[] withData(int place) {
    return where(
        slice ->
            contents[place][slice] == Content.DATA || contents[place][slice] == Content.REPEAT);
  }

  /** The extreme values of a slice, if they were noted. */
  NoDataDetector extremes(int lane, int slice) {
    return extremes[lane][slice];
  }

  private boolean anyLaneHas(Content content, int slice) {
    for (Content[] lane : contents) {
      if (lane[slice] == content) {
        return true;
      }
    }
    return false;
  }

  /**
   * The measured slices of a lane. If only other lanes have data, this one's zeros are data too.
   *
   * @param repeatsAreGaps whether exact copies of the slice before are left out
   */
  int[] measured(int lane, boolean repeatsAreGaps) {
    int place = lane / lanes.values.components;
    int[] data =
        repeatsAreGaps ? where(slice -> contents[place][slice] == Content.DATA) : withData(place);
    return data.length > 0 || where(slice -> anyLaneHas(Content.DATA, slice)).length == 0
        ? data
        : where(slice -> contents[place][slice] == Content.ZERO);
  }

  /** The slices that are exact copies of the one before in every lane that has data there. */
  int[] repeats() {
    return where(slice -> anyLaneHas(Content.REPEAT, slice) && !anyLaneHas(Content.DATA, slice));
  }

  /**
   * The slices that differ from the one before far less than those on either side do, in every lane
   * that has data there: copies with a new time stamp in them, or ones that were compressed again.
   */
  int[] nearCopies() {
    return where(this::isNearCopy);
  }

  private boolean isNearCopy(int slice) {
    for (int place = 0; place < contents.length; place++) {
      if (contents[place][slice] == Content.DATA
          && !(isStep(place, slice)
              && changesMore(place, slice, -1)
              && changesMore(place, slice, 1))) {
        return false;
      }
    }
    return anyLaneHas(Content.DATA, slice);
  }

  /** Whether a slice close to one, before it (-1) or after it (1), changes far more. */
  private boolean changesMore(int place, int slice, int side) {
    for (int other = slice + side; Math.abs(other - slice) <= LONGEST_RUN; other += side) {
      if (isStep(place, other) && NEAR * changes[place][slice] < changes[place][other]) {
        return true;
      }
    }
    return false;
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
    IntPredicate hasGaps = place -> withData(place).length % contents[place].length > 0;
    return IntStream.range(0, contents.length).anyMatch(hasGaps)
        && IntStream.range(0, lanes.count()).noneMatch(this::isLeftBlank);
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
