package bmta.data.readings;

import bmta.core.runtime.Lists;
import bmta.data.readings.Tally.Reason;
import bmta.data.text.TimeColumn;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;

/** What may be wrong with the stack that a table makes, and the option that would mend it. */
final class TableWarnings {
  private TableWarnings() {}

  static List<String> of(Grid grid) {
    Overview overview = grid.overview;
    Readings readings = overview.readings;
    Tally tally = overview.tally;
    List<String> warnings = new ArrayList<>(readings.table.warnings);
    lostRows(readings, tally, warnings);
    overview.odd.warning().ifPresent(warnings::add);
    tally
        .unheardRows
        .warning(tally.rows() * readings.columns.values.size(), overview.odd.areLevels())
        .ifPresent(warnings::add);
    if (!readings.given.unheard.isEmpty() && overview.unheard == 0) {
      warnings.add("No value is one of those that unheard= names. Write them as the table does.");
    }
    if (!readings.times.isPresent() && !readings.columns.timeless) {
      warnings.add(
          "No header says which column holds the times, so all readings make one slice. Name it with time=, or give time=none.");
    }
    readings.times.flatMap(TimeColumn::warning).ifPresent(warnings::add);
    if (grid.isOneSurvey()) {
      warnings.add(
          "Hardly any place was visited twice, so the slices differ in where was measured, and not in what changed."
              + " For one map of all readings, give time=none.");
    }
    new Pooling(grid).warning().ifPresent(warnings::add);
    if (grid.width * grid.height == 1 && overview.places.get() > 1) {
      warnings.add(
          "All readings fall in one pixel. Give a smaller cell=; or positions=degrees, if x and y are longitude and latitude.");
    }
    return warnings;
  }

  private static void lostRows(Readings readings, Tally tally, List<String> warnings) {
    if (!tally.rowLikeComments.isEmpty()) {
      warnings.add(
          "Skipped as comments, though they have the cells of a row: "
              + tally.lines(tally.rowLikeComments)
              + ". If a name starts with #, put it in quotation marks.");
    }
    if (tally.count(Reason.BAD) > tally.used()) {
      warnings.add(
          "Most rows cannot be read, and were skipped. To see why, leave out bad_rows=skip.");
    }
    List<String> idle =
        Lists.filter(readings.table.sources(), source -> !tally.usableSources.contains(source));
    idle.replaceAll(source -> Paths.get(source).getFileName().toString());
    if (!idle.isEmpty()) {
      warnings.add(
          "No row has a position, a time and a value in "
              + Lists.some(idle, 5)
              + ". If those are logs too, give their columns the headers of the others.");
    }
  }
}
