package bmta.data.stack;

import bmta.core.runtime.Memory;
import bmta.core.runtime.Workers;
import java.util.Arrays;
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

  private final HyperstackSeries lanes;
  private final boolean repeatsAreGaps;

  /** By place and slice; the colours of RGB share a place, since a black one is no gap. */
  private final Content[][] contents;

  /** Reads every slice once. */
  public Gaps(HyperstackSeries lanes, boolean repeatsAreGaps) {
    this.lanes = lanes;
    this.repeatsAreGaps = repeatsAreGaps;
    int length = lanes.layout.length();
    int components = lanes.values.components;
    contents = new Content[lanes.layout.lanes()][length];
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
            spare = previous;
            previous = colours;
          }
        });
  }

  private float[][] read(int place, int slice, float[][] spare) {
    return lanes.values.colours(lanes.layout.index(place, slice), spare);
  }

  private Content classify(float[][] colours) {
    float blank = Float.NaN;
    for (float[] plane : colours) {
      for (float value : plane) {
        if (value != blank && Float.isFinite(value)) {
          if (!Float.isNaN(blank) || (value != 0 && value != lanes.values.padding())) {
            return Content.DATA;
          }
          blank = value;
        }
      }
    }
    return Float.isNaN(blank) ? Content.NAN : Content.ZERO;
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
