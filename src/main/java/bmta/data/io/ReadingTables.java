package bmta.data.io;

import bmta.data.text.TextMatrix;
import bmta.model.BmtaException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Refuses text that is a list of readings, whose places would otherwise become pixels. */
final class ReadingTables {
  private static final String UNIT = "(?:[ _(\\[].*+)?";
  private static final String EAST = "(?i)(?:.*[ _])?(?:x|lon|long|lng|longitude|easting)" + UNIT;
  private static final String NORTH = "(?i)(?:.*[ _])?(?:y|lat|latitude|northing)" + UNIT;
  private static final String AXIS =
      "(?i)(?:freq|frequency|wavelength|wavenumber|hz|[kmg]hz)" + UNIT;

  private ReadingTables() {}

  static void refuse(Path file, TextMatrix table) {
    double[][] rows = table.values;
    if (isSweep(table)) {
      throw new BmtaException(
          file
              + " is a spectrum sweep, as rtl_power writes: each row starts with a time and frequencies, which are no pixels."
              + " Keep only the columns of levels.");
    }
    boolean square = rows.length == rows[0].length;
    boolean headed = count(table, EAST) == 1 && count(table, NORTH) == 1 && table.header.length > 2;
    if ((headed && !(square && count(table, "(?i)[xyz]") == 3)) || isGridOfPoints(rows)) {
      throw new BmtaException(
          file
              + " is a table of readings, one a row with its position, and no matrix of pixels."
              + " Use Import Measurements, or grid on the command line.");
    }
    if (count(table, AXIS) == 1 && rows[0].length > 1) {
      throw new BmtaException(
          file
              + " has a column of frequencies or wavelengths, which are no pixels. Keep only the columns of values.");
    }
  }

  private static long count(TextMatrix table, String form) {
    return Arrays.stream(table.header).filter(name -> name.matches(form)).count();
  }

  private static long distinct(double[][] rows, int column) {
    return Arrays.stream(rows).mapToDouble(row -> row[column]).distinct().count();
  }

  /** After the time come the lowest and highest frequency, the step, and the number of samples. */
  private static boolean isSweep(TextMatrix table) {
    return table.rowsAreDated
        && table.values[0].length > 4
        && Arrays.stream(table.values)
            .allMatch(
                row ->
                    row[1] > row[0]
                        && row[2] > 0
                        && row[2] <= row[1] - row[0]
                        && row[3] == Math.rint(row[3]));
  }

  /** Whether the first two of a few columns run through every pair of their values once. */
  private static boolean isGridOfPoints(double[][] rows) {
    int width = rows[0].length;
    return (width == 3 || width == 4)
        && Math.min(distinct(rows, 0), distinct(rows, 1)) > 2
        && distinct(rows, 0) * distinct(rows, 1) == rows.length
        && IntStream.range(0, rows.length)
                .mapToObj(r -> rows[r][0] + " " + rows[r][1])
                .distinct()
                .count()
            == rows.length;
  }
}
