package bmta.data.readings;

import bmta.core.runtime.Workers;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The readings of one pass, packed as numbers, which saves another pass if the heap has room. */
final class KeptReadings {

  /** About so many numbers make a block. */
  private static final int BLOCK = 1 << 14;

  /** Each reading is its x, y and time, the number of its group, and its values. */
  private final List<DoubleBuffer> blocks = new ArrayList<>();

  private final Map<String, Integer> groups = new LinkedHashMap<>();
  private final int values;
  private final long room;
  private boolean complete = true;

  /** Takes how many values a reading has, and how many bytes all may take. */
  KeptReadings(int values, long room) {
    this.values = values;
    this.room = room;
  }

  void add(Reading reading) {
    if (complete && (blocks.isEmpty() || !blocks.get(blocks.size() - 1).hasRemaining())) {
      int size = (4 + values) * (1 + BLOCK / (4 + values));
      blocks.add(DoubleBuffer.allocate(size));
      complete = 8.0 * size * blocks.size() <= room;
    }
    if (complete) {
      int group = groups.computeIfAbsent(reading.group, unused -> groups.size());
      blocks.get(blocks.size() - 1).put(reading.at).put(group).put(reading.values);
    } else {
      blocks.clear();
    }
  }

  /** Whether there was room for all. */
  boolean isComplete() {
    return complete;
  }

  void forEach(Consumer<Reading> reader) {
    List<String> names = new ArrayList<>(groups.keySet());
    for (DoubleBuffer block : blocks) {
      Workers.checkpoint();
      double[] numbers = block.array();
      for (int at = 0; at < block.position(); at += 4 + values) {
        double[] own = Arrays.copyOfRange(numbers, at + 4, at + 4 + values);
        reader.accept(
            new Reading(
                Arrays.copyOfRange(numbers, at, at + 3), own, names.get((int) numbers[at + 3])));
      }
    }
  }
}
