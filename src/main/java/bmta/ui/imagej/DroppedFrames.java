package bmta.ui.imagej;

import bmta.analysis.inspect.Preview;
import bmta.command.option.FitOptionsReader;
import bmta.command.option.OptionValues;
import bmta.model.BmtaException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Frames that jumps in the time stamps reveal, and the coordinates that show them. */
final class DroppedFrames {
  final String coordinates;
  final int count;

  private DroppedFrames(String coordinates, int count) {
    this.coordinates = coordinates;
    this.count = count;
  }

  /**
   * Looks at the chosen coordinates, or else at those that the image carries. It reads no pixels.
   * More new frames than old ones mean uneven sampling rather than drops.
   */
  static Optional<DroppedFrames> find(Preview preview, OptionValues given, int length) {
    if (given.has("at")) {
      return Optional.empty();
    }
    return (given.has("coordinates")
            ? Stream.of(given.text("coordinates"))
            : Stream.of("calibration", "metadata", "labels"))
        .map(source -> new DroppedFrames(source, inserted(preview, given, source)))
        .filter(found -> found.count > 0 && found.count <= length)
        .findFirst();
  }

  private static int inserted(Preview preview, OptionValues given, String source) {
    Map<String, String> trial = new HashMap<>();
    trial.put("coordinates", source);
    trial.put("at", "regular");
    try {
      return preview.addedBy(FitOptionsReader.read(given.with(trial)));
    } catch (BmtaException noStamps) {
      return 0;
    }
  }
}
