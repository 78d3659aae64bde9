package bmta.data.io;

import bmta.core.runtime.Limits;
import bmta.core.runtime.Messages;
import bmta.data.meta.Description;
import bmta.data.meta.EarthPlace;
import bmta.data.meta.FileBytes;
import bmta.data.meta.Sidecars;
import bmta.data.stack.Cube;
import bmta.data.stack.PixelType;
import bmta.data.stack.StoredPlanes;
import bmta.data.text.Numbers;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An ESRI ASCII grid: one plane, with its corner, cell size and no-data value in a header. */
public final class AsciiGridFormat implements StackFormat {
  private static final Pattern START =
      Pattern.compile("(?is)[\\s\"]*+n(?:cols|rows)[\\s\",;]++\\d.*");
  private static final Pattern KEY =
      Pattern.compile(
          "(?i)\\G[\\s\",;]*+(ncols|nrows|[xy]llc(?:orner|enter)|cellsize|d[xy]|nodata(?:_value)?)[\\s\",;]++([^\\s\";]++)");

  @Override
  public boolean reads(Path path) {
    return Files.isRegularFile(path)
        && START.matcher(Numbers.plain(TextFiles.decode(FileBytes.head(path, 128)))).matches();
  }

  @Override
  public Cube open(Path file, StackFiles formats) throws IOException {
    String text = Numbers.plain(TextFiles.read(file));
    Map<String, Double> header = new HashMap<>();
    int end = 0;
    for (Matcher key = KEY.matcher(text); key.find(); end = key.end()) {
      header.put(
          key.group(1).toLowerCase(Locale.ROOT).replace("_value", ""), number(key.group(2), file));
    }
    int width = header.getOrDefault("ncols", 0.0).intValue();
    int height = header.getOrDefault("nrows", 0.0).intValue();
    Limits.checkStack(width, height, 1);
    Description about = new Description();
    double hole = header.getOrDefault("nodata", Double.NaN);
    // A plane of floats cannot hold a larger one.
    boolean huge = Math.abs(hole) > Float.MAX_VALUE;
    about.noData = Double.isNaN(hole) || huge ? new double[0] : new double[] {hole};
    double[] values =
        Pattern.compile("\\s++")
            .splitAsStream(text.substring(end))
            .filter(cell -> !cell.isEmpty())
            .mapToDouble(cell -> number(cell, file))
            .map(value -> huge && (float) value == (float) hole ? Double.NaN : value)
            .toArray();
    if (values.length != width * height) {
      throw new BmtaException(
          String.format(
              "%s has %s values, but its header says %s rows of %s. Write it again.",
              file, values.length, height, width));
    }
    new Sidecars(file).describe(width, height, place(header, width, height), about);
    StoredPlanes stack =
        StoredPlanes.of(width, height, 1, PixelType.FLOAT64, index -> values.clone());
    return new Cube(file.getFileName().toString(), stack, about);
  }

  private static double number(String cell, Path file) {
    return Numbers.machine(cell.replace(',', '.'))
        .findFirst()
        .orElseThrow(
            () ->
                new BmtaException(
                    file + " has " + Messages.quoted(cell) + ", where a number belongs. Mend it."));
  }

  private static Optional<EarthPlace> place(Map<String, Double> header, int width, int height) {
    double dx = header.getOrDefault("dx", header.getOrDefault("cellsize", Double.NaN));
    double dy = header.getOrDefault("dy", dx);
    double west =
        header.getOrDefault("xllcorner", header.getOrDefault("xllcenter", Double.NaN) - dx / 2);
    double south =
        header.getOrDefault("yllcorner", header.getOrDefault("yllcenter", Double.NaN) - dy / 2);
    return dx > 0 && dy > 0 && Double.isFinite(west + south + dx + dy)
        ? Optional.of(EarthPlace.ofUnknownSystem(width, height, west, south + height * dy, dx, dy))
        : Optional.empty();
  }
}
