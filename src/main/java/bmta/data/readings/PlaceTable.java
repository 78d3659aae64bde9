package bmta.data.readings;

import bmta.core.runtime.Lists;
import bmta.data.text.Row;
import bmta.data.text.Table;
import bmta.data.text.TableColumn;
import bmta.model.BmtaException;
import java.awt.geom.Point2D;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** A short table with one place a row, such as a list of masts. */
public final class PlaceTable {
  /** How spreadsheets label a row that sums up those above it. */
  private static final String SUMMARY =
      "(?iu)(?:(?:grand |sub[- ]?)?totals?|sum|summe|gesamt(?:summe)?|average|mean|mittelwert) ?:?";

  /** Fewer places may add up to the next by chance, as 0, 10 and 20 do to 30. */
  private static final int FEWEST_SUMMED = 4;

  /** Whether x and y are longitude and latitude. */
  public final boolean degrees;

  /** The columns that hold no position. */
  public final List<TableColumn> others;

  public final List<Row> rows = new ArrayList<>();

  /** The x and y of each row. */
  public final List<Point2D> places = new ArrayList<>();

  /** Names each row that was left out, because it sums up others. */
  public final List<String> warnings = new ArrayList<>();

  private final DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics ys = new DoubleSummaryStatistics();

  /** Finds the positions by their headers, as in a log. Two columns without any are x and y. */
  public PlaceTable(Path file) {
    Table table = Table.ofLogs(file.toString(), Collections.singletonList(file));
    TableOptions given = new TableOptions();
    if (table.columns.size() == 2 && table.columns(own -> !own.header.isEmpty()).isEmpty()) {
      given.x = Optional.of("1");
      given.y = Optional.of("2");
    }
    Columns columns;
    try {
      columns = Columns.ofPlaces(table, given);
    } catch (BmtaException unclear) {
      throw table.error(
          "does not say which columns are the positions. Head one each x and y, or latitude and longitude. It has "
              + TableColumn.titles(table.columns)
              + ".");
    }
    degrees = columns.degrees;
    others = table.columns(own -> own.index != columns.x.index && own.index != columns.y.index);
    Hemispheres east = new Hemispheres(table, columns, false);
    Hemispheres north = new Hemispheres(table, columns, true);
    try {
      table.read("Reading places", row -> add(row, table.columns, east, north));
    } catch (Row.Fault fault) {
      throw new BmtaException(
          fault.getMessage() + " Mend it, or start the line with # to skip it.");
    }
    if (rows.isEmpty()) {
      throw table.error("has no rows. Give one for each place.");
    }
  }

  private void add(Row row, List<TableColumn> columns, Hemispheres east, Hemispheres north) {
    if (row.kind() == Row.Kind.MISSHAPEN || row.kind() == Row.Kind.UNCLOSED) {
      throw row.misshapen();
    }
    if (row.kind() != Row.Kind.CELLS) {
      return;
    }
    if (isLabelledAsSummary(row, columns) || isSum(east.signed(row), north.signed(row))) {
      warnings.add(
          row.fault(
                  "seems to be a row of totals, and was left out. If it is a place, make it the first row")
              .getMessage());
      return;
    }
    Point2D place = new Point2D.Double(east.signed(row), north.signed(row));
    if (!Double.isFinite(place.getX() + place.getY())) {
      throw row.fault("has no position");
    }
    rows.add(row);
    places.add(place);
    xs.accept(place.getX());
    ys.accept(place.getY());
  }

  /** Whether a row below others starts with a word such as Total, as the first does not. */
  private boolean isLabelledAsSummary(Row row, List<TableColumn> columns) {
    return !rows.isEmpty()
        && Lists.first(columns, column -> !row.cell(column.index).isEmpty())
            .filter(column -> row.cell(column.index).matches(SUMMARY))
            .filter(column -> !rows.get(0).cell(column.index).matches(SUMMARY))
            .isPresent();
  }

  /** Whether a position is the sum of the places so far, and lies beyond them all. */
  private boolean isSum(double x, double y) {

    boolean beyond = x < xs.getMin() || x > xs.getMax() || y < ys.getMin() || y > ys.getMax();
    return places.size() >= FEWEST_SUMMED
        && beyond
        && Math.hypot(x - xs.getSum(), y - ys.getSum()) < 1e-4 * Math.hypot(x, y);
  }
}
