package bmta.data.stack;

import bmta.data.text.Coordinates;
import bmta.model.BmtaException;
import java.util.Optional;

/** Where the input slices lie. */
public interface CoordinateSource {
  /** The image's calibration, or the coordinates that a result has stored. */
  CoordinateSource CALIBRATION =
      new CoordinateSource() {
        @Override
        public Coordinates read(HyperstackSeries lanes) {
          return lanes.places.read();
        }

        @Override
        public Optional<String> note(HyperstackSeries lanes) {
          return lanes.coordinatesNote();
        }
      };

  /** The numbers or time stamps in the slice labels. */
  CoordinateSource LABELS = lanes -> Coordinates.ofLabels(lanes.labels());

  /** The times at which the frames were taken, from the image's metadata. */
  CoordinateSource METADATA =
      lanes ->
          lanes
              .places
              .recorded()
              .orElseThrow(
                  () ->
                      new BmtaException(
                          lanes.cube.title
                              + " has no time for each slice of this axis in its metadata. Give coordinates= a list or a file, or labels."));

  /** Coordinates that do not come from the image. */
  static CoordinateSource of(Coordinates given) {
    return lanes -> given;
  }

  /** The coordinates for an image. The caller checks that there is one for each slice. */
  Coordinates read(HyperstackSeries lanes);

  /** What the user should know about these coordinates. */
  default Optional<String> note(HyperstackSeries lanes) {
    return Optional.empty();
  }
}
