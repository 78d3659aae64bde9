package bmta.analysis.report;

import bmta.data.image.Calibrations;
import bmta.data.stack.HyperstackSeries;
import bmta.model.Place;
import ij.gui.PointRoi;
import ij.measure.Calibration;
import ij.measure.ResultsTable;
import java.util.List;
import java.util.stream.Collectors;

/** The places worth measuring, best first, as a table, as a selection and in words. */
public final class SuggestedPlaces {
  private static final int NAMED = 2;

  private final HyperstackSeries lanes;
  private final Places names;
  private final List<Place> places;

  /** The slices must be the image's own planes. */
  public SuggestedPlaces(HyperstackSeries lanes, List<Place> places) {
    this.lanes = lanes;
    this.places = places;
    names = new Places(lanes);
  }

  /** A row for each place: in the image's unit, in pixels and, if that is known, on Earth. */
  public ResultsTable table() {
    ResultsTable table = Tables.empty();
    Calibration scale = Calibrations.of(lanes.view);
    for (Place place : places) {
      table.incrementCounter();
      table.addValue("x", scale.getX(place.x()));
      table.addValue("y", scale.getY(place.y(), lanes.values.height));
      table.addValue("column", place.x());
      table.addValue("row", place.y());
      lanes.description.place.ifPresent(
          earth -> {
            double[] middle = earth.at(place.x() + 0.5, place.y() + 0.5);
            table.addValue(earth.isInDegrees() ? "latitude" : "northing", middle[1]);
            table.addValue(earth.isInDegrees() ? "longitude" : "easting", middle[0]);
          });
      table.addValue("gain", place.gain());
    }
    Tables.addUnit(table, "length_unit", names.isScaled() ? names.unit() : "");
    return table;
  }

  /** Points that are numbered as the table's rows, and show on every slice. */
  public PointRoi selection() {
    PointRoi points =
        new PointRoi(
            places.stream().mapToInt(Place::x).toArray(),
            places.stream().mapToInt(Place::y).toArray(),
            places.size());
    points.setOptions("large white hybrid label");
    points.setName("BMTA Suggestions");
    return points;
  }

  /** The first few, such as "825 m, 900 m; 50 m, 75 m". */
  public String inWords() {
    return places.stream()
            .limit(NAMED)
            .map(place -> names.name(place.x(), place.y()))
            .collect(Collectors.joining("; "))
        + (places.size() > NAMED ? "; and the rest of the table" : "");
  }
}
