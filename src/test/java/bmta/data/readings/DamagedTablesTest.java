package bmta.data.readings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.data.readings.Tally.Reason;
import bmta.data.text.Table;
import bmta.model.BmtaException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Tables are damaged at random. Every cell encodes its row and its column, so a shift shows. */
class DamagedTablesTest {
  private static final int ROWS = 60;
  private static final String[] NAMES = {
    "home", "\"Cafe, 2; 4\"", "\"the \"\"old\"\" one\"", "", "17"
  };

  private static List<String> cells(int row, List<String> header, Random random) {
    List<String> cells = new ArrayList<>();
    for (String column : header) {
      int code = Arrays.asList("x", "y", "value", "other").indexOf(column);
      cells.add(
          code < 0
              ? NAMES[random.nextInt(NAMES.length)]
              : Integer.toString(1000 * (code + 1) + row));
    }
    return cells;
  }

  /** One fault, of which some take several lines. No digit changes, as no reader could tell. */
  private static String damaged(List<String> cells, String separator, Random random) {
    int at = random.nextInt(cells.size());
    switch (random.nextInt(10)) {
      case 0:
        cells.remove(at);
        break;
      case 1:
        cells.add(at, random.nextBoolean() ? "7" : "");
        break;
      case 2:
        cells.set(at, "\"" + cells.get(at));
        break;
      case 3:
        cells.set(at, cells.get(at) + "\"");
        break;
      case 4:
        cells.set(at, "\"" + cells.get(at).replace("\"", "") + "\nmore\"");
        break;
      case 5:
        cells.set(at, cells.get(at) + "\n");
        break;
      case 6:
        return String.join(separator, cells.subList(0, at));
      case 7:
        cells.set(at, "?!" + cells.get(at));
        break;
      case 8:
        cells.set(0, "#" + cells.get(0));
        break;
      default:
        cells.addAll(new ArrayList<>(cells));
    }
    return String.join(separator, cells);
  }

  @Property(seed = "25", tries = 300)
  void noLineIsLostUncountedAndNoValueMovesToAnotherColumn(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> header = Arrays.asList("x", "y", "value", "other", "name", "note");
    Collections.shuffle(header, random);
    String separator = new String[] {",", ";", "\t"}[random.nextInt(3)];
    StringBuilder text = new StringBuilder(String.join(separator, header) + "\n");
    Map<Long, Integer> intact = new HashMap<>();
    long lines = 1;
    for (int row = 0; row < ROWS; row++) {
      List<String> cells = cells(row, header, random);
      boolean whole = random.nextInt(6) > 0;
      String line = whole ? String.join(separator, cells) : damaged(cells, separator, random);
      if (whole) {
        intact.put(lines + 1, row);
      }
      lines += line.split("\n", -1).length;
      text.append(line).append('\n');
    }
    Path file = Files.createTempFile("damaged", ".csv");
    try {
      Files.write(file, text.toString().getBytes(StandardCharsets.UTF_8));
      Tally tally = read(file, intact, text.toString());
      assertEquals(
          lines, Arrays.stream(Reason.values()).mapToLong(tally::count).sum(), text::toString);
      assertTrue(intact.isEmpty(), () -> "Lost the lines " + intact.keySet() + " of\n" + text);
    } finally {
      Files.delete(file);
    }
  }

  @Property(seed = "26", tries = 100)
  void garbledTablesAreReadOrRefusedWithAMessage(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String[] pieces = {
      ",",
      ";",
      "\n",
      "\"",
      "#",
      ":",
      "-",
      ".",
      " ",
      "/",
      "9",
      "1e999",
      "99999999999",
      "T",
      "+25:00",
      " PM",
      "\u0663",
      "N"
    };
    String[] times = {
      "2024-03-1%d 10:00:00", "1%d/03/24", "23:5%d", "171040770%d", "2024031%d", "4536%d.5"
    };
    String time = times[random.nextInt(times.length)];
    StringBuilder text = new StringBuilder("date,lat,lon,cell,rsrp\n");
    for (int row = 0; row < 1 + random.nextInt(9); row++) {
      text.append(
          time.replace("%d", "" + row) + ",50.2" + row + ",10.5," + row % 2 + ",-7" + row + "\n");
    }
    for (int k = random.nextInt(6); k > 0; k--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(3), pieces[random.nextInt(pieces.length)]);
    }
    TableOptions rows = new TableOptions();
    rows.badRows = TableOptions.BadRows.SKIP;
    rows.by = Optional.of("cell").filter(unused -> random.nextBoolean());
    Path file = Files.createTempFile("garbled", ".csv");
    try {
      Files.write(file, text.toString().getBytes(StandardCharsets.UTF_8));
      MeasurementTable table = new MeasurementTable(file);
      Grid grid = table.grid(rows, new GridOptions());
      assertEquals(grid.slices * grid.channels.size(), table.stack(grid).stored.count);
    } catch (BmtaException refusal) {
      assertTrue(refusal.getMessage().endsWith("."), refusal.getMessage());
    } finally {
      Files.delete(file);
    }
  }

  /** Checks each reading, and takes its line from the intact ones. */
  private static Tally read(Path file, Map<Long, Integer> intact, String text) {
    TableOptions options = new TableOptions();
    options.badRows = TableOptions.BadRows.SKIP;
    options.time = Optional.of(TableOptions.NO_TIME);
    return new Readings(Table.ofLogs("table", Collections.singletonList(file)), options)
        .read(
            "Reading",
            (source, reading) -> {
              double row = reading.values[0] - 3000;
              String where = "Line " + source.line + " of\n" + text;
              assertTrue(row >= 0 && row < ROWS, where);
              assertEquals(1000 + row, reading.at[Reading.X], where);
              assertEquals(2000 + row, reading.at[Reading.Y], where);
              intact.remove(source.line, (int) row);
              return Reason.USED;
            });
  }
}
