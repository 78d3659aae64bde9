package bmta.analysis.compare;

import bmta.analysis.report.Figure;
import ij.measure.ResultsTable;
import java.util.Map;

/** What Compare Methods reports, whether it hid slices or the readings of a survey. */
public interface Standings {
  /** The errors of each method. */
  ResultsTable table();

  /** Names the method with the least error. */
  String sentence();

  /** The options of Reconstruct that did better than those that were given. */
  Map<String, String> bestOptions();

  /** Each method's maps, above graphs of the errors. */
  Figure figure();
}
