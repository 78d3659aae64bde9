package bmta.data.readings;

import bmta.core.runtime.Lists;
import bmta.data.text.Headers;
import bmta.data.text.NameSpellings;
import bmta.data.text.TableColumn;
import bmta.model.BmtaException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** The channels of a stack: one for each group of {@code by=} and each column of values. */
final class Channels {
  /** A group is rare if it was heard fewer times than this, which make no map ... */
  private static final int FEWEST = 20;

  /** ... and if the commonest group was heard this many times as often. */
  private static final int RARER = 10;

  /** A column with more groups names rows, and not transmitters. */
  private static final int MOST_GROUPS = 100_000;

  /** Empty for the one channel of a table that is not split. */
  final List<String> names = new ArrayList<>();

  /** The groups that get no channel. */
  final List<String> rare = new ArrayList<>();

  private final Map<String, Integer> groups = new HashMap<>();
  private final Columns columns;

  /** Takes how often each group was heard. */
  Channels(Columns columns, Map<String, Long> heard) {
    this.columns = columns;
    if (columns.by.isEmpty()) {
      heard.put("", 0L);
    }
    long commonest = heard.isEmpty() ? 0 : Collections.max(heard.values());
    List<String> sorted = new ArrayList<>(new TreeSet<>(heard.keySet()));
    NameSpellings.sort(sorted, sorted);
    for (String group : sorted) {
      if (heard.get(group) < FEWEST && RARER * heard.get(group) < commonest) {
        rare.add(group);
        continue;
      }
      groups.put(group, groups.size());
      for (TableColumn value : columns.values) {
        String own = columns.values.size() > 1 ? Headers.withoutUnit(value.name()) : "";
        names.add((group + " " + own).trim());
      }
    }
  }

  /** Counts a reading towards how often its group was heard. */
  static void count(Reading reading, Map<String, Long> heard) {
    if (!reading.group.isEmpty()) {
      heard.merge(reading.group, reading.strongest() > Reading.UNHEARD ? 1L : 0L, Long::sum);
    }
    if (heard.size() > MOST_GROUPS) {
      throw new BmtaException(
          "by= gives over "
              + MOST_GROUPS
              + " groups. Name a column such as the cell or the access point.");
    }
  }

  /** The number of groups that have channels. */
  int groups() {
    return groups.size();
  }

  /** Whether a reading has no channel. One that names no group belongs to all. */
  boolean isRare(Reading reading) {
    return !reading.group.isEmpty() && !groups.containsKey(reading.group);
  }

  /** Takes the values of readings, channel by channel. */
  interface Sink {
    void add(int channel, double value);
  }

  /** Gives a reading's values to their channels. */
  void spread(Reading reading, Sink sink) {
    Integer own = groups.get(reading.group);
    int width = reading.values.length;
    int end = own == null ? groups.size() : own + 1;
    for (int group = own == null ? 0 : own; group < end; group++) {
      for (int k = 0; k < width; k++) {
        if (!Double.isNaN(reading.values[k])) {
          sink.add(group * width + k, reading.values[k]);
        }
      }
    }
  }

  /** The clause on the rare groups; empty if there are none. */
  String leftOut() {
    return rare.isEmpty()
        ? ""
        : String.format(
            "left out %s of the %s groups of %s as rare, with fewer than %s readings each: %s",
            rare.size(),
            rare.size() + groups.size(),
            TableColumn.titles(columns.by),
            FEWEST,
            Lists.some(rare, 8));
  }
}
