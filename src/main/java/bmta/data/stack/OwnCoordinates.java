package bmta.data.stack;

import bmta.core.runtime.Lazy;
import bmta.data.meta.Description;
import bmta.data.meta.FrameTimes;
import bmta.data.text.Coordinates;
import bmta.data.text.LabelNumbers;
import bmta.model.BmtaException;
import java.util.Arrays;
import java.util.Optional;

/** Where an image itself says that its slices lie. */
final class OwnCoordinates {
  private final HyperstackSeries lanes;

  private final LaneLayout layout;
  private final Description description;
  private final Lazy<Optional<Coordinates>> recorded = new Lazy<>(this::findRecorded);
  private final Lazy<Optional<String>> note = new Lazy<>(this::findNote);

  OwnCoordinates(HyperstackSeries lanes) {
    this.lanes = lanes;

    layout = lanes.layout;
    description = lanes.description;
  }

  /**
   * A result's stored ones, or the calibration's. Those of the description also know their time
   * stamps.
   */
  Coordinates read() {
    Optional<Coordinates> described = described();
    if (!placing().isPresent()) {
      boolean holds = described.isPresent() && !lanes.provenance().isPresent();
      return holds ? described.get() : lanes.cube.coordinates(layout.axis);
    }
    Provenance stored = placing().get();
    return described
        .filter(own -> Arrays.equals(own.values, stored.coordinates))
        .orElse(Coordinates.of(stored.coordinates).in(stored.unit));
  }

  private Optional<Coordinates> described() {
    return description.coordinates.filter(own -> own.values.length == layout.length());
  }

  /** When the slices were taken, if they are frames and the image's metadata says. */
  Optional<Coordinates> recorded() {
    return recorded.get();
  }

  Coordinates requireRecorded() {
    if (!recorded().isPresent()) {
      throw new BmtaException(
          lanes.cube.title
              + " has no time for each slice of this axis in its metadata. Give coordinates= a list or a file, or labels.");
    }
    return recorded().get();
  }

  private Optional<Coordinates> findRecorded() {
    Cube view = lanes.view;
    return layout.axis == StackAxis.T || layout.lanes() == 1
        ? FrameTimes.of(
            description, view.title, layout.length(), view.stored.count, view.size(StackAxis.C))
        : Optional.empty();
  }

  /** What the image remembers, unless the user has given it another spacing since. */
  private Optional<Provenance> placing() {
    double spacing = lanes.cube.spacing(layout.axis);
    return lanes
        .provenance()
        .filter(own -> Math.abs(spacing - own.spacing) <= 1e-4 * Math.abs(own.spacing));
  }

  /** What to tell a user who leaves the coordinates to an image that has, or had, other ones. */
  Optional<String> note() {
    return note.get();
  }

  private Optional<String> findNote() {
    if (Provenance.of(lanes.cube).isPresent()) {
      return storedNote();
    }
    if (described().isPresent() || lanes.cube.about.axes.containsKey(layout.axis.dimension)) {
      return Optional.empty();
    }
    if (description.coordinates.isPresent() && layout.lanes() == 1) {
      return Optional.of(
          "The coordinates that came with this stack are not one for each slice, so slices count as evenly spaced. If they are not, give coordinates=.");
    }
    if (!description.coordinatesFile.isEmpty()) {
      return Optional.of(
          "The slices count as evenly spaced. If the file with them holds their coordinates, use coordinates="
              + description.coordinatesFile
              + ".");
    }
    return Labels.own(description.labels.apply(0)).isEmpty()
        ? Optional.empty()
        : LabelNumbers.hint(lanes.labels());
  }

  private Optional<String> storedNote() {
    if (!areUneven(lanes.madeAlongAxis())) {
      return Optional.empty();
    }
    return Optional.of(
        placing().isPresent()
            ? "The uneven coordinates stored with this result were used. If you have reordered its slices, give coordinates=."
            : "This result has changed since it was made, so its stored coordinates were not used and slices count as evenly spaced. If they are not, give coordinates=.");
  }

  private static boolean areUneven(Optional<Provenance> stored) {
    return stored.isPresent() && !Coordinates.of(stored.get().coordinates).isEven();
  }

  /** Whether this is a result whose uneven coordinates no longer count. */
  boolean areLost() {
    return !placing().isPresent() && areUneven(lanes.provenance());
  }
}
