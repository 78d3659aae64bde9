package bmta.command.option;

import bmta.data.readings.GridOptions;
import bmta.data.readings.MeasurementTable;
import bmta.data.readings.TableOptions;
import bmta.data.text.Quantity;
import bmta.data.text.TextFiles;
import bmta.data.text.TimeColumn;
import bmta.model.BmtaException;
import java.util.Optional;

/** Turns the options of Import Measurements into typed values, for the command and its preview. */
public final class GridOptionsReader {
  private GridOptionsReader() {}

  /** The table that {@code input=} names. */
  public static MeasurementTable table(OptionValues given) {
    if (!given.has("input")) {
      throw new BmtaException("input= is missing. Name a table with one reading a row.");
    }
    return new MeasurementTable(TextFiles.path(given.text("input")));
  }

  /** What the options say about columns and rows. */
  public static TableOptions rows(OptionValues given) {
    TableOptions rows = new TableOptions();
    rows.x = chosen(given, "x");
    rows.y = chosen(given, "y");
    rows.time = chosen(given, "time");
    rows.value = chosen(given, "value");
    rows.where = chosen(given, "where");
    rows.valueUnit = chosen(given, "value_unit");
    rows.positions = given.choice("positions", TableOptions.Positions.class);
    rows.dates = given.choice("dates", TimeColumn.DateOrder.class);
    rows.noData = InputReader.noData(given);
    return rows;
  }

  /** What they say about cells and slices. */
  public static GridOptions cells(OptionValues given) {
    GridOptions cells = new GridOptions();
    cells.cell = chosen(given, "cell").map(text -> Quantity.size("cell", text));
    cells.interval = chosen(given, "interval").map(text -> Quantity.size("interval", text));
    cells.strays = given.choice("strays", GridOptions.Strays.class).get();
    return cells;
  }

  private static Optional<String> chosen(OptionValues given, String key) {
    return given.has(key) && !given.isAuto(key) ? Optional.of(given.text(key)) : Optional.empty();
  }
}
