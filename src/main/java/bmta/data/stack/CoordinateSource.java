package bmta.data.stack;

import bmta.data.text.Coordinates;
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
          return lanes.places.note();
        }
      };

  /** The numbers or time stamps in the slice labels. */
  CoordinateSource LABELS = lanes -> Coordinates.ofLabels(lanes.labels());

  /** The times at which the frames were taken, from the image's metadata. */
  CoordinateSource METADATA = lanes -> lanes.places.requireRecorded();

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
