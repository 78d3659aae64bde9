package bmta.data.readings;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.data.text.Table;
import bmta.testing.Stacks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Readings come alike from memory and from another pass over the file. */
class OverviewTest {
  private static final int ROWS = 6000;

  @TempDir Path folder;

  /** The last row is the only one of its group, which is so left out as rare. */
  private Overview overview(long room) throws IOException {
    List<String> lines = new ArrayList<>(Collections.singleton("x,y,cell,a,b"));
    for (int k = 0; k < ROWS; k++) {
      lines.add(k + "," + 2 * k + ",c" + k % 3 + "," + -k + ",");
    }
    lines.add("0,0,rare,1,1");
    Path file = Files.write(folder.resolve("log.csv"), lines);
    TableOptions options = new TableOptions();
    options.value = Optional.of("a,b");
    options.by = Optional.of("cell");
    Readings readings = new Readings(Table.ofLogs("log", Collections.singletonList(file)), options);
    readings.room = room;
    return Overview.of(readings);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 200_000, 1_000_000})
  void everyReadingComesInOrderHoweverManyAreKept(long room) throws IOException {
    List<Reading> all = new ArrayList<>();
    overview(room).forEach("Gathering", all::add);
    assertEquals(ROWS, all.size());
    for (int k = 0; k < ROWS; k++) {
      assertArrayEquals(new double[] {k, 2 * k, 0}, all.get(k).at);
      assertArrayEquals(new double[] {-k, Double.NaN}, all.get(k).values);
      assertEquals("c" + k % 3, all.get(k).group);
    }
  }

  @Test
  void aFileThatChangesBetweenThePassesIsRefused() throws IOException {
    Overview overview = overview(0);
    Files.write(folder.resolve("log.csv"), Arrays.asList("x,y,cell,a,b", "0,0,c0,1,1"));
    Stacks.assertRefused(
        () -> overview.forEach("Gathering", reading -> {}), "changed while it was read");
  }
}
