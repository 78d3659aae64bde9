package bmta.ui.imagej;

import bmta.analysis.inspect.SliceStates;
import bmta.core.runtime.Messages;
import bmta.data.text.SliceList;
import bmta.model.BmtaException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Turns a stroke on the timeline into options. Marks add to the gaps that are found, which differ
 * from channel to channel. Only if the user has typed the measured slices do they change that list.
 */
final class SliceMarks {
  private static final String SEARCH = "(?i)auto|repeats|suspects";

  private final Optional<String> sampled;
  private final List<String> searches = new ArrayList<>();
  private final BitSet listed = new BitSet();

  /** Starts from the texts of the two options, and from what the timeline shows for them. */
  SliceMarks(String missing, Optional<String> sampled, SliceStates shown) {
    this.sampled = sampled;
    if (sampled.isPresent()) {
      listed.set(0, shown.length());
      Arrays.stream(shown.slices(SliceStates.State.MISSING)).forEach(listed::clear);
      return;
    }
    Arrays.stream(missing.split("[,;\\s]++"))
        .filter(word -> word.matches(SEARCH))
        .forEach(searches::add);
    int[] marked;
    try {
      marked = SliceList.parse("missing", missing.replaceAll(SEARCH, ""), shown.length());
    } catch (BmtaException notAList) {
      // It names a file, whose slices the timeline shows.
      marked = shown.slices(SliceStates.State.MISSING);
    }
    Arrays.stream(marked).forEach(listed::set);
  }

  /** The option that a stroke changes. */
  String key() {
    return sampled.isPresent() ? "sampled" : "missing";
  }

  /** Its text once the slices from one to another, both included, are marked or freed. */
  String after(int from, int to, boolean missing) {
    BitSet changed = (BitSet) listed.clone();
    changed.set(Math.min(from, to), Math.max(from, to) + 1, missing != sampled.isPresent());
    return text(changed);
  }

  /** Its text once some slices are marked as missing. */
  String without(int[] slices) {
    BitSet changed = (BitSet) listed.clone();
    Arrays.stream(slices).forEach(slice -> changed.set(slice, !sampled.isPresent()));
    return text(changed);
  }

  private String text(BitSet slices) {
    List<String> parts = new ArrayList<>(searches);
    parts.add(Messages.slices(slices.stream().toArray()));
    String text = parts.stream().filter(part -> !part.isEmpty()).collect(Collectors.joining(","));
    if (!text.isEmpty()) {
      return text;
    }
    return sampled.isPresent() ? "," : "auto";
  }
}
