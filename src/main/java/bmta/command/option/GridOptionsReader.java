package bmta.command.option;

import bmta.data.readings.Area;
import bmta.data.readings.GridOptions;
import bmta.data.readings.MeasurementTable;
import bmta.data.readings.TableOptions;
import bmta.data.text.Numbers;
import bmta.data.text.Quantity;
import bmta.data.text.TextFiles;
import bmta.data.text.TimeColumn;
import bmta.model.BmtaException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Turns the options of Import Measurements into typed values, for the command and its preview. */
public final class GridOptionsReader {
  private GridOptionsReader() {}

  /** The table that {@code input=} names. */
  public static MeasurementTable table(OptionValues given) {
    String remedy = "Name a table with one reading a row, or a folder of them.";
    return new MeasurementTable(TextFiles.path(given.required("input", remedy)));
  }

  /** What the options say about columns and rows. */
  public static TableOptions rows(OptionValues given) {
    TableOptions rows = new TableOptions();
    rows.x = given.chosen("x");
    rows.y = given.chosen("y");
    rows.time = given.chosen("time");
    rows.value = given.chosen("value");
    rows.by = given.chosen("by").filter(name -> !name.equals("none"));
    rows.unheard =
        given.chosen("unheard").map(GridOptionsReader::marks).orElse(Collections.emptyList());
    rows.extent = given.chosen("extent").map(GridOptionsReader::area);
    rows.badRows = given.choice("bad_rows", TableOptions.BadRows.class).get();
    rows.where = given.chosen("where");
    rows.valueUnit = given.chosen("value_unit");
    rows.positions = given.choice("positions", TableOptions.Positions.class);
    rows.dates = given.choice("dates", TimeColumn.DateOrder.class);
    rows.noData = InputReader.noData(given);
    return rows;
  }

  /** What they say about cells and slices. */
  public static GridOptions cells(OptionValues given) {
    GridOptions cells = new GridOptions();
    cells.cell = given.chosen("cell").map(text -> Quantity.size("cell", text));
    cells.interval = given.chosen("interval").map(text -> Quantity.size("interval", text));
    if (given.chosen("sensitivity").isPresent()) {
      if (!given.has("unheard")) {
        throw new BmtaException(
            "sensitivity has no effect without unheard=. Name the values that mean \"heard nothing\", or leave it out.");
      }
      cells.sensitivity =
          OptionalDouble.of(
              Numbers.option(
                  "sensitivity", given.text("sensitivity").replaceFirst("(?i) ?dB[mW]?$", "")));
    }
    cells.strays = given.choice("strays", GridOptions.Strays.class).get();
    return cells;
  }

  /** With semicolons between the items of a list, their commas mark decimals. */
  private static List<String> marks(String text) {
    return Arrays.stream(Numbers.plain(text).split(text.contains(";") ? ";" : ",", -1))
        .map(
            mark -> mark.trim().replaceAll("^[\"']|[\"']$", "").replaceAll("(?<=\\d),(?=\\d)", "."))
        .collect(Collectors.toList());
  }

  private static Area area(String text) {
    if (!Numbers.plain(text).matches("[-+.,;\\d\\seE]++")) {
      return Area.of(InputReader.layer("extent", text));
    }
    double[] edges =
        marks(text.trim().replaceAll("(?<=\\d)\\s++(?=[-+.\\d])", ",")).stream()
            .mapToDouble(edge -> Numbers.option("extent", edge))
            .toArray();
    if (edges.length != 4) {
      throw new BmtaException("extent= needs four numbers, west,south,east,north, or a layer.");
    }
    return new Area(edges[0], edges[1], edges[2], edges[3]);
  }
}
