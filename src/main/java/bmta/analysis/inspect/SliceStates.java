package bmta.analysis.inspect;

import bmta.core.linalg.Indices;
import bmta.core.runtime.Messages;
import bmta.model.Sampling;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What becomes of each input slice of a lane, and where new slices are put in. Immutable. */
public final class SliceStates {
  /** What an input slice is to the fit. */
  public enum State {
    MEASURED,
    /** Its readings are used, and its holes are filled. */
    PARTLY_MEASURED,
    MISSING,
    /** Used as measured, though it looks like a bad frame. */
    SUSPECT,

    /** Used as measured, though it is an exact copy of the slice before. */
    REPEATED,

    /** Measured in the lane in view, but missing in another channel or depth. */
    MISSING_ELSEWHERE;

    /** As the timeline names it. */
    public String inWords() {
      return Messages.name(this).replace('-', ' ');
    }
  }

  private final State[] states;

  /** By input slice: how many output slices lie between it and the next. */
  private final int[] inserted;

  private SliceStates(State[] states, int[] inserted) {
    this.states = states;
    this.inserted = inserted;
  }

  /** So many slices, all of them missing. */
  public static SliceStates empty(int length) {
    State[] states = new State[length];
    Arrays.fill(states, State.MISSING);
    return new SliceStates(states, new int[length]);
  }

  /** The same, with some slices in another state. */
  public SliceStates with(State state, int[] slices) {
    State[] changed = states.clone();
    Arrays.stream(slices).forEach(slice -> changed[slice] = state);
    return new SliceStates(changed, inserted);
  }

  /** The same, with the outputs of a sampling that lie between its inputs. */
  SliceStates withOutputs(Sampling sampling) {
    double[] inputs = sampling.coordinates();
    NavigableMap<Double, Integer> slices = new TreeMap<>();
    IntStream.range(0, inputs.length).forEach(slice -> slices.put(inputs[slice], slice));
    int[] counts = new int[inputs.length];
    double[] outputs = sampling.outputs();
    for (int j = 0; j < outputs.length; j++) {
      double at = outputs[j];
      boolean inside = at > slices.firstKey() && at < slices.lastKey();
      if (inside && !slices.containsKey(at) && sampling.sourceOf(j) < 0) {
        counts[Math.min(slices.lowerEntry(at).getValue(), slices.higherEntry(at).getValue())]++;
      }
    }
    return new SliceStates(states, counts);
  }

  /** The number of input slices. */
  public int length() {
    return states.length;
  }

  /** The state of one. */
  public State state(int slice) {
    return states[slice];
  }

  /** Those in a state, rising. */
  public int[] slices(State state) {
    return IntStream.range(0, states.length).filter(slice -> states[slice] == state).toArray();
  }

  /** How many slices are put in after one. */
  public int insertedAfter(int slice) {
    return inserted[slice];
  }

  /** How many are put in altogether. */
  public int inserted() {
    return Arrays.stream(inserted).sum();
  }

  /**
   * The slice nearest to one that is rebuilt, or has new ones after it; itself if there is none.
   */
  public int rebuiltNear(int slice) {
    int[] rebuilt =
        IntStream.range(0, states.length)
            .filter(
                j ->
                    states[j] == State.MISSING
                        || states[j] == State.PARTLY_MEASURED
                        || inserted[j] > 0)
            .toArray();
    return rebuilt.length == 0
        ? slice
        : Indices.least(Arrays.stream(rebuilt), j -> Math.abs(j - slice));
  }
}
