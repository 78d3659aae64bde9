package bmta.ui.imagej;

import bmta.data.readings.Columns;
import bmta.data.text.Table;
import java.awt.Color;
import java.awt.Dimension;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.swing.JComponent;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.DefaultTableModel;
import javax.swing.table.TableCellRenderer;
import javax.swing.table.TableColumn;

/** The first rows of a table of readings, under headers that say what each column is taken for. */
final class FirstRows {
  private static final int ROWS = 50;
  private static final int ROWS_IN_VIEW = 4;
  private static final int COLUMN_WIDTH = 150;
  private static final Color USED = new Color(0xdcebf7);

  private final DefaultTableModel cells = new DefaultTableModel();
  private final JTable view = new JTable(cells);
  final JScrollPane panel = new JScrollPane(view);

  /** By column. */
  private final Map<Integer, String> roles = new HashMap<>();

  private List<String> headers = Collections.emptyList();

  FirstRows() {
    view.setName("rows");
    view.setEnabled(false);
    view.setPreferredScrollableViewportSize(
        new Dimension(COLUMN_WIDTH, (ROWS_IN_VIEW + 2) * view.getRowHeight()));
    view.getTableHeader().setReorderingAllowed(false);
    DefaultTableCellRenderer plain = new DefaultTableCellRenderer();
    plain.putClientProperty("html.disable", true);
    view.setDefaultRenderer(
        Object.class,
        (table, value, chosen, focused, row, column) -> {
          plain.setBackground(roles.containsKey(column) ? USED : Color.WHITE);
          return plain.getTableCellRendererComponent(table, value, false, false, row, column);
        });
    TableCellRenderer heads = view.getTableHeader().getDefaultRenderer();
    if (heads instanceof JComponent) {
      ((JComponent) heads).putClientProperty("html.disable", true);
    }
  }

  /** Shows no table. */
  void clear() {
    show(Collections.emptyList(), Collections.emptyList());
  }

  /** The cells of the first rows of a table. */
  static List<List<String>> of(Table table) {
    return table.sample.stream()
        .limit(ROWS)
        .map(
            row ->
                table.columns.stream()
                    .map(column -> row.cell(column.index))
                    .collect(Collectors.toList()))
        .collect(Collectors.toList());
  }

  /** Shows rows, with no column marked. */
  void show(List<String> names, List<List<String>> rows) {
    headers = names;
    roles.clear();
    cells.setDataVector(rows.stream().map(List::toArray).toArray(Object[][]::new), names.toArray());
    boolean fits = names.size() * COLUMN_WIDTH * 2 / 3 <= panel.getWidth();
    view.setAutoResizeMode(fits ? JTable.AUTO_RESIZE_SUBSEQUENT_COLUMNS : JTable.AUTO_RESIZE_OFF);
    head();
  }

  /** Marks the columns that would be used. */
  void mark(Columns columns) {
    roles.put(columns.x.index, columns.degrees ? "Longitude" : "X");
    roles.put(columns.y.index, columns.degrees ? "Latitude" : "Y");
    columns.values.forEach(column -> roles.put(column.index, "Value"));
    columns.by.forEach(column -> roles.put(column.index, "Split by"));
    columns.time.ifPresent(times -> roles.put(times.column.index, "Time"));
    columns
        .time
        .flatMap(times -> times.clock)
        .ifPresent(clock -> roles.put(clock.index, "Time of day"));
    head();
  }

  private void head() {
    for (int c = 0; c < headers.size(); c++) {
      TableColumn column = view.getColumnModel().getColumn(c);
      column.setHeaderValue((roles.containsKey(c) ? roles.get(c) + ": " : "") + headers.get(c));
      column.setPreferredWidth(roles.containsKey(c) ? COLUMN_WIDTH : COLUMN_WIDTH / 2);
    }
    panel.repaint();
  }
}
