package bmta.command.option;

import bmta.analysis.maps.MapSet;
import bmta.analysis.maps.MapSource;
import bmta.core.runtime.Messages;
import bmta.data.meta.Notices;
import bmta.data.stack.Cube;
import bmta.data.stack.FitOptions;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Request;
import bmta.data.stack.StackAxis;
import bmta.data.text.Coordinates;
import bmta.model.BmtaException;
import ij.ImagePlus;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.scijava.command.Command;

/** Turns the options of Export Map into the maps to write. */
public final class ExportOptions {
  private static final int MOST_LIMITS = 40;
  private static final int MOST_PANELS = 100;

  /** By the extension of the file's name. */
  public enum Format {
    PNG,
    KMZ,
    TIF,
    CSV
  }

  public final String output;
  public final Format format;

  private final OptionValues given;

  /** Refuses an unknown format. */
  public ExportOptions(OptionValues given) {
    this.given = given;
    output = given.text("output");
    String name = output.toUpperCase(Locale.ROOT).replaceFirst("TIFF$", "TIF");
    format =
        Arrays.stream(Format.values())
            .filter(kind -> name.endsWith("." + kind))
            .findFirst()
            .orElseThrow(
                () ->
                    new BmtaException(
                        (output.isEmpty() ? "output= is missing." : "Cannot write " + output + ".")
                            + " Name a .png, .kmz, .tif or .csv file."));
  }

  /**
   * The stack along its axis, which is never that of its channels.
   *
   * @param maker the command whose options a result stores
   */
  public MapSource source(Cube cube, Class<? extends Command> maker) {
    HyperstackSeries lanes =
        HyperstackSeries.ofResult(cube)
            .filter(result -> !result.isResliced())
            .orElseGet(
                () ->
                    new HyperstackSeries(
                        cube, cube.size(StackAxis.T) > 1 ? StackAxis.T : StackAxis.Z));
    FitOptions options = new FitOptions();
    lanes
        .provenance()
        .ifPresent(stored -> options.settings = new StoredOptions(maker, stored).settings());
    options.site = (own, remarks) -> SiteReader.remembered(own, own);
    OptionalDouble reach =
        FitOptionsReader.reach(given)
            .map(distance -> OptionalDouble.of(lanes.pixelsIn("reach", distance)))
            .orElse(OptionalDouble.empty());
    return new MapSource(new Request(lanes, options), reach);
  }

  /** The chosen maps, with all that is drawn on them. The image may have selected points. */
  public MapSet maps(MapSource source, Optional<ImagePlus> image, Notices remarks) {
    MapSet maps = select(source, slices(source));
    if (format == Format.PNG && maps.count() > MOST_PANELS) {
      throw new BmtaException(
          "A figure cannot show "
              + maps.count()
              + " maps. Choose up to "
              + MOST_PANELS
              + " with slice= and channel=.");
    }
    maps.title = given.has("title") ? given.text("title") : maps.title;
    maps.limits = given.fileName("classes").map(ExportOptions::limits);
    maps.background = new BackgroundReader(given, source, image).read();
    maps.transmitters = new SiteReader(given).transmitters(source.lanes, remarks);
    return maps;
  }

  /** Says which options the format has no use for, if any. */
  public Optional<String> unused() {
    boolean background = format != Format.PNG && given.fileName("background").isPresent();
    return Optional.of("background has no effect on this format. Only a .png figure shows it.")
        .filter(unused -> background);
  }

  private int[] slices(MapSource source) {
    if (given.isAuto("slice") && format == Format.PNG) {
      return new int[] {source.lanes.shownSlice()};
    }
    return given
        .fileName("slice")
        .map(text -> source.names.slices("slice", text))
        .orElseGet(() -> IntStream.range(0, source.lanes.layout.length()).toArray());
  }

  private MapSet select(MapSource source, int[] slices) {
    if (!given.isAuto("channel")) {
      return source.select(given.text("channel"), slices);
    }
    if (format == Format.PNG) {
      return source.selectMain(slices);
    }
    return format == Format.KMZ ? source.selectAllAndBest(slices) : source.select("all", slices);
  }

  private static double[] limits(String text) {
    double[] limits = Arrays.stream(Coordinates.parse("classes", text).values).sorted().toArray();
    if (limits.length > MOST_LIMITS || Arrays.stream(limits).distinct().count() < limits.length) {
      throw new BmtaException(
          "classes must be up to "
              + MOST_LIMITS
              + " different limits, such as -100,-90,-80, but is "
              + Messages.quoted(text)
              + ".");
    }
    return limits;
  }
}
