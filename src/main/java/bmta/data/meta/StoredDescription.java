package bmta.data.meta;

import bmta.data.text.Coordinates;
import bmta.model.Notice;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The parts of a {@link Description} for which ImageJ and its TIFF files have no place, as the
 * properties that they keep. It is used only where an image enters or leaves.
 */
public final class StoredDescription {
  private static final String PREFIX = "BMTA.described.";
  private static final String RANK = "BMTA.npy_dimensions";
  private static final String VARIABLE = "BMTA.mat_variable";

  /** After this key comes that of the option that would settle the warnings, if there is one. */
  private static final String WARNINGS = PREFIX + "warnings";

  private static final String NOTE = "Note: ";

  private StoredDescription() {}

  /** Adds keys and values, which take turns, to the description. */
  public static void read(String[] pairs, Description about) {
    for (int k = 0; pairs != null && k + 1 < pairs.length; k += 2) {
      if (pairs[k].startsWith(WARNINGS)) {
        String option = pairs[k].substring(WARNINGS.length()).replace(".", "");
        for (String line : lines(pairs[k + 1])) {
          Notice notice =
              line.startsWith(NOTE)
                  ? Notice.note(line.substring(NOTE.length()))
                  : Notice.warning(line);
          about.warnings.add(notice.settledBy(option));
        }
      } else {
        String text = pairs[k + 1];
        about.properties.put(pairs[k], () -> text);
      }
    }
    about.noData = NumberList.parse(about.takeProperty(PREFIX + "nodata"));
    about.place = EarthPlace.parse(about.takeProperty(PREFIX + "place"));
    if (about.noData.length == 0 && !about.place.isPresent()) {
      about.source.ifPresent(file -> GeoTiff.readIfThere(file, about));
    }
    about.coordinates = coordinates(about.takeProperty(PREFIX + "coordinates"));
    about.recorded = coordinates(about.takeProperty(PREFIX + "recorded"));
    about.coordinatesFile = about.takeProperty(PREFIX + "coordinates_file");
    about.inferences.addAll(lines(about.takeProperty(PREFIX + "inferences")));
    about.channelNames = lines(about.takeProperty(PREFIX + "channels"));
    about.arrayRank = (int) Arrays.stream(NumberList.parse(about.takeProperty(RANK))).sum();
    about.variable = about.takeProperty(VARIABLE);
  }

  /** All properties of a description. */
  public static Map<String, String> write(Description about) {
    Map<String, String> all = new TreeMap<>();
    about.properties.forEach((key, text) -> all.put(key, text.get()));
    all.put(PREFIX + "nodata", NumberList.format(about.noData));
    all.put(PREFIX + "place", about.place.map(EarthPlace::toText).orElse(""));
    all.put(PREFIX + "coordinates", about.coordinates.map(StoredDescription::text).orElse(""));
    all.put(PREFIX + "recorded", about.recorded.map(StoredDescription::text).orElse(""));
    all.put(PREFIX + "coordinates_file", about.coordinatesFile);
    all.put(PREFIX + "inferences", String.join("\n", about.inferences));
    all.put(PREFIX + "channels", String.join("\n", about.channelNames));
    all.put(RANK, about.arrayRank == 0 ? "" : Integer.toString(about.arrayRank));
    all.put(VARIABLE, about.variable);
    for (Notice notice : about.warnings.list()) {
      String key = WARNINGS + (notice.option().isEmpty() ? "" : "." + notice.option());
      String line = (notice.isWarning() ? "" : NOTE) + notice.text();
      all.merge(key, line, (earlier, next) -> earlier + "\n" + next);
    }
    all.values().removeIf(String::isEmpty);
    return all;
  }

  private static List<String> lines(String text) {
    return text.isEmpty() ? Collections.emptyList() : Arrays.asList(text.split("\n", -1));
  }

  private static Optional<Coordinates> coordinates(String text) {
    String[] parts = text.split("\n", -1);
    double[] values = NumberList.parse(parts[0]);
    if (parts.length != 4 || values.length == 0) {
      return Optional.empty();
    }
    Coordinates plain =
        parts[2].isEmpty()
            ? Coordinates.of(values).in(parts[1])
            : Coordinates.since(parts[2], values);
    return Optional.of(plain.noting(parts[3]));
  }

  private static String text(Coordinates places) {
    return String.join(
        "\n", NumberList.format(places.values), places.unit, places.start(), places.note);
  }
}
