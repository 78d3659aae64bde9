package bmta.analysis.maps;

import bmta.analysis.report.Tables;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import bmta.data.meta.EarthPlace;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.ZoneOffset;
import java.util.BitSet;
import java.util.Optional;

/** Maps as CSV, with a row for the middle of each pixel that has a value. */
final class MapTable {
  private static final MathContext PLACE_DIGITS = new MathContext(11);

  private final MapSet maps;
  private final boolean dated;
  private final boolean named;

  MapTable(MapSet maps) {
    this.maps = maps;
    dated = maps.names.time(0).isPresent();
    named = !maps.series.get(0).name.isEmpty();
  }

  void write(Writer out) throws IOException {
    boolean degrees = maps.places.earth().filter(EarthPlace::isInDegrees).isPresent();
    boolean result = maps.series.get(0).readings.isPresent();
    out.write(
        (degrees ? "longitude,latitude" : "x,y")
            + (dated ? ",time" : maps.shape.count > 1 ? ",slice,coordinate" : "")
            + (named ? ",channel" : "")
            + ",value"
            + (maps.unit().isEmpty() ? "" : ",unit")
            + (result ? ",kind\n" : "\n"));
    for (int slice : maps.slices) {
      for (MapSeries series : maps.series) {
        Workers.checkpoint();
        write(out, series, slice);
      }
    }
  }

  private void write(Writer out, MapSeries series, int slice) throws IOException {
    String when =
        dated
            ? "," + maps.names.time(slice).get().toInstant(ZoneOffset.UTC)
            : maps.shape.count > 1
                ? "," + (slice + 1) + "," + Messages.number(maps.names.coordinate(slice))
                : "";
    String channel = named ? "," + Tables.cell(series.name) : "";
    String unit = maps.unit().isEmpty() ? "" : "," + Tables.cell(maps.unit());
    float[] values = series.values.get(slice);
    float[] known = series.known.get(slice);
    Optional<BitSet> readings = series.readings.map(own -> own.apply(slice));
    for (int p = 0; p < values.length; p++) {
      if (!Float.isNaN(values[p])) {
        int row = p / maps.shape.width;
        double[] place = maps.places.position(p % maps.shape.width + 0.5, row + 0.5);
        out.write(plain(place[0]) + "," + plain(place[1]) + when + channel + ",");
        out.write(maps.valueInWords(values[p]) + unit);
        if (readings.isPresent()) {
          String filled = Float.isNaN(known[p]) ? ",unknown" : ",estimated";
          out.write(readings.get().get(p) ? ",measured" : filled);
        }
        out.write('\n');
      }
    }
  }

  private static String plain(double coordinate) {
    return BigDecimal.valueOf(coordinate).round(PLACE_DIGITS).stripTrailingZeros().toPlainString();
  }
}
