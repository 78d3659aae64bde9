package bmta.data.io;

import bmta.core.runtime.Messages;
import bmta.data.meta.Description;
import bmta.data.stack.CoordinateSource;
import bmta.data.stack.Cube;
import bmta.data.stack.HyperstackSeries;
import bmta.data.text.Coordinates;
import bmta.data.text.TextFiles;
import bmta.data.text.TextMatrix;
import bmta.model.BmtaException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The coordinates of a folder or a .npy file, in a text file that goes with it. BMTA uses those
 * that it wrote itself, and names any other, since that could be for anything.
 */
final class CoordinateFiles {
  /** Not .txt, so that a script that takes every text matrix in the folder passes it by. */
  static final String IN_FOLDER = "coordinates.csv";

  private static final String MARK = "# Coordinates, written by BMTA";
  private static final Pattern HEADER =
      Pattern.compile(MARK + "(?:; unit (.*?))?(?:; since (\\S++))?\\R");

  /** These bound the search among the other files of a folder. A row's length is in bytes. */
  private static final int MOST_TRIED = 8;

  private static final int LONGEST_ROW = 200;

  private CoordinateFiles() {}

  /** The name of the file of coordinates that goes with an array. */
  static Path beside(Path array) {
    return array.resolveSibling(
        array.getFileName().toString().replaceFirst("\\.\\w++$", "") + ".coords.txt");
  }

  static boolean isOwn(Path file) {
    return Files.isRegularFile(file)
        && file.toFile().length() < 1 << 25
        && TextFiles.read(file).startsWith(MARK);
  }

  /** The coordinates that a cube remembers, unless they are just the slice numbers. */
  static Optional<Coordinates> of(Cube cube) {
    Optional<HyperstackSeries> result = HyperstackSeries.ofResult(cube);
    return (result.isPresent()
            ? result.filter(lanes -> !lanes.isResliced()).map(CoordinateSource.CALIBRATION::read)
            : cube.about.coordinates)
        .filter(
            places ->
                IntStream.range(0, places.values.length).anyMatch(k -> places.values[k] != k + 1));
  }

  static String text(Coordinates places) {
    String header =
        MARK
            + (places.unit.isEmpty() ? "" : "; unit " + places.unit)
            + (places.start().isEmpty() ? "" : "; since " + places.start());
    return Arrays.stream(places.values)
        .mapToObj(Messages::number)
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  /** Adds what the files that may hold coordinates say to the description of a stack. */
  static void describe(List<Path> files, Description about) {
    for (Path file : files) {
      Matcher header = HEADER.matcher(isOwn(file) ? TextFiles.read(file) : "");
      if (header.lookingAt()) {
        double[] values =
            Arrays.stream(TextMatrix.read(file).values).mapToDouble(row -> row[0]).toArray();
        Coordinates places =
            header.group(2) != null
                ? Coordinates.since(header.group(2), values)
                : Coordinates.of(values).in(header.group(1) == null ? "" : header.group(1));
        about.coordinates = Optional.of(places.noting("coordinates from " + file.getFileName()));
      } else if (Files.isRegularFile(file) && about.coordinatesFile.isEmpty()) {
        about.coordinatesFile = file.toString();
      }
    }
  }

  /** Names a file that has one coordinate for each frame, whatever it is called. */
  static void nameAmong(Stream<Path> others, int slices, Description about) {
    if (about.coordinatesFile.isEmpty() && !about.coordinates.isPresent()) {
      others
          .filter(file -> StackFiles.extension(file).matches("txt|csv|tsv|dat|log"))
          .filter(file -> file.toFile().length() <= LONGEST_ROW * (slices + 10L))
          .sorted()
          .limit(MOST_TRIED)
          .filter(file -> suits(file, slices))
          .findFirst()
          .ifPresent(file -> about.coordinatesFile = file.toString());
    }
  }

  /** A frame may have several files. */
  private static boolean suits(Path file, int slices) {
    try {
      int count = Coordinates.read(TextFiles.read(file), file.toString()).values.length;
      return count > 2 && slices % count == 0;
    } catch (BmtaException e) {
      // It is for something else.
      return false;
    }
  }
}
