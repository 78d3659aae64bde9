package bmta.ui.imagej;

import bmta.data.readings.Columns;
import java.awt.Color;
import java.awt.Dimension;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  /** What names a column in an option: its header if that is its own, or else its number. */
  static String name(List<String> headers, int column) {
    String header = headers.get(column);
    return header.isEmpty() || headers.indexOf(header) < column
        ? Integer.toString(column + 1)
        : header;
  }

  /** Shows rows, with no column marked. */
  void show(List<String> names, List<List<String>> rows) {
    headers = names;
    roles.clear();
    cells.setDataVector(
        rows.stream().limit(ROWS).map(List::toArray).toArray(Object[][]::new), names.toArray());
    boolean fits = names.size() * COLUMN_WIDTH * 2 / 3 <= panel.getWidth();
    view.setAutoResizeMode(fits ? JTable.AUTO_RESIZE_SUBSEQUENT_COLUMNS : JTable.AUTO_RESIZE_OFF);
    head();
  }

  /** Marks the columns that would be used. */
  void mark(Columns columns) {
    roles.put(columns.x, columns.degrees ? "Longitude" : "X");
    roles.put(columns.y, columns.degrees ? "Latitude" : "Y");
    roles.put(columns.value, "Value");
    columns.time.ifPresent(column -> roles.put(column, "Time"));
    columns.clock.ifPresent(column -> roles.put(column, "Time of day"));
    head();
  }

  private void head() {
    for (int c = 0; c < headers.size(); c++) {
      TableColumn column = view.getColumnModel().getColumn(c);
      column.setHeaderValue((roles.containsKey(c) ? roles.get(c) + ": " : "") + name(headers, c));
      column.setPreferredWidth(roles.containsKey(c) ? COLUMN_WIDTH : COLUMN_WIDTH / 2);
    }
    panel.repaint();
  }
}
