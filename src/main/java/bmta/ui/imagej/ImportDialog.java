package bmta.ui.imagej;

import bmta.analysis.report.Figure;
import bmta.analysis.report.GridFigure;
import bmta.command.ImportMeasurementsCommand;
import bmta.command.option.GridOptionsReader;
import bmta.command.option.OptionValues;
import bmta.command.option.Options;
import bmta.data.readings.Columns;
import bmta.data.readings.Grid;
import bmta.data.readings.MeasurementTable;
import bmta.data.readings.TableOptions;
import bmta.data.text.TableColumn;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.swing.JPanel;

/** The dialog of Import Measurements. The table is read off the event thread. */
final class ImportDialog {
  private static final String INTRODUCTION =
      "<p>Choose a table with one reading a row, or a folder of them. Its first rows show which columns would be used, and the map and"
          + " the graph show where and when the readings fall. Grey pixels have none. <i>Split by</i> gives each cell or access point a channel.</p>"
          + "<p>Then run BMTA Reconstruct on the stack. To map places that were never measured, set its <i>Fill</i> to everywhere.</p>";

  private static final String[] COLUMNS = {"x", "y", "time", "value"};

  final CommandDialog dialog;
  private final OptionForm form;
  private final FirstRows rows = new FirstRows();

  private final LatestJobExecutor background;

  /** Only the background thread uses these three. The table keeps what it has surveyed. */
  private MeasurementTable table;

  private String tableName = "";

  /** Whether the table has not yet made a grid. */
  private boolean fresh;

  ImportDialog() {
    dialog = new CommandDialog(new ImportMeasurementsCommand(), null, INTRODUCTION);
    form = dialog.form;
    background = dialog.background(this::showProgress);
    dialog.preview.setPreferredSize(new Dimension(760, 220));
    JPanel top = new JPanel(new BorderLayout(0, 4));
    top.add(form.grid(2, "input", "extent"), BorderLayout.NORTH);
    top.add(rows.panel);
    top.add(
        form.grid(
            4,
            "x y time value by cell interval where nodata unheard sensitivity value_unit strays bad_rows positions dates"),
        BorderLayout.SOUTH);
    JPanel content = new JPanel(new BorderLayout(0, 4));
    content.add(top, BorderLayout.NORTH);
    content.add(dialog.preview);
    dialog.setContent(content);
    form.onChange(this::refresh);

    refresh();
  }

  private void refresh() {
    Map<String, String> given = form.given();
    if (!given.containsKey("input")) {
      background.cancel();
      rows.clear();
      dialog.preview.clear();
      dialog.showNote("Choose a table with one reading a row: its place, its time and its value.");
      return;
    }
    dialog.showStale();
    background.submit(screen -> preview(given, screen));
  }

  /**
   * Each step is shown as soon as it is known, so the rows are there if a later step is refused.
   */
  private void preview(Map<String, String> typed, Consumer<Runnable> screen) {
    OptionValues given = new Options(ImportMeasurementsCommand.class).check(typed);
    if (!tableName.equals(typed.get("input"))) {
      screen.accept(rows::clear);
      table = GridOptionsReader.table(given);
      tableName = typed.get("input");
      fresh = true;
    }
    MeasurementTable read = table;
    List<String> names = names(read.table.columns);
    List<List<String>> first = FirstRows.of(read.table);
    screen.accept(() -> showRows(names, first));
    TableOptions chosen = GridOptionsReader.rows(given);
    Columns columns = read.columns(chosen);
    List<String> splits = names(columns.by);
    splits.addAll(names(columns.splits()));
    screen.accept(
        () -> {
          rows.mark(columns);
          form.field("by").offer(splits);
        });
    Grid grid = read.grid(chosen, GridOptionsReader.cells(given));
    if (fresh && grid.isOneSurvey() && !typed.containsKey("time")) {
      screen.accept(() -> form.field("time").set(TableOptions.NO_TIME));
    }
    fresh = false;
    Figure figure = GridFigure.of(grid);
    String skipped = grid.skipped().isEmpty() ? "" : "; " + grid.skipped();
    String verdict =
        grid.readings
            + " readings make "
            + grid.shapeInPixels()
            + skipped
            + ".\n"
            + String.join(" ", read.describe(grid).warnings.lines());
    screen.accept(
        () -> {
          dialog.preview.set(figure::draw);
          dialog.showNote(verdict.trim());
        });
  }

  private static List<String> names(List<TableColumn> columns) {
    return columns.stream().map(TableColumn::name).collect(Collectors.toList());
  }

  private void showRows(List<String> names, List<List<String>> first) {
    rows.show(names, first);
    Arrays.stream(COLUMNS).forEach(key -> form.field(key).offer(names));
  }

  private void showProgress(String stage, double fraction) {
    dialog.showNote(stage + ": " + (int) (100 * fraction) + "%");
    dialog.showStale();
  }
}
