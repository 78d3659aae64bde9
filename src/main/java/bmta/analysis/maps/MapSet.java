package bmta.analysis.maps;

import bmta.analysis.coverage.BestServer;
import bmta.analysis.report.BackgroundPicture;
import bmta.analysis.report.ColourClasses;
import bmta.analysis.report.Figure;
import bmta.analysis.report.MapChart;
import bmta.analysis.report.Places;
import bmta.analysis.report.SliceNames;
import bmta.analysis.report.Tables;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.plane.Strata;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Messages;
import bmta.data.meta.BandTiff;
import bmta.data.stack.Transmitter;
import bmta.model.BmtaException;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;

/** Some slices of some series of a stack, with all that is drawn on them, ready to be written. */
public final class MapSet {
  /** A figure's maps together are about so wide, and it has twice as many pixels. */
  private static final int FIGURE_SIDE = 860;

  private static final int SMALLEST_MAP = 260;

  /** The colours are chosen from so many values of so many slices of each series. */
  private static final int SAMPLED_VALUES = 5000;

  private static final int SAMPLED_SLICES = 8;

  /** The heading of a figure or a KMZ file. */
  public String title;

  /** The limits of the colour classes; without them, round ones are chosen. */
  public Optional<double[]> limits = Optional.empty();

  public Optional<BackgroundPicture> background = Optional.empty();

  public List<Transmitter> transmitters = Collections.emptyList();

  final List<MapSeries> series;
  final int[] slices;
  final Planes shape;
  final Places places;
  final SliceNames names;

  private final MapSource source;

  /** Whether the values are the numbers of channels. */
  private final boolean servers;

  private final Lazy<ColourClasses> colours = new Lazy<>(this::chooseColours);

  MapSet(MapSource source, List<MapSeries> series, int[] slices, boolean servers) {
    this.source = source;
    this.series = series;
    this.slices = slices;
    this.servers = servers;
    shape = series.get(0).values;
    places = source.places;
    names = source.names;
    title = source.lanes.cube.stem();
  }

  /**
   * The names of the transmitters of some series, by their place in pixels from the top left
   * corner. A series that is no channel, such as the best server, has them all.
   */
  Map<Point2D, String> transmittersOf(List<MapSeries> shown) {
    Map<Point2D, Set<String>> byPlace = new LinkedHashMap<>();
    for (MapSeries own : shown) {
      int channel = source.channelNames().indexOf(own.name);
      for (Transmitter mast : transmitters) {
        if (channel < 0 || mast.serves(channel)) {
          byPlace.computeIfAbsent(mast.place(), place -> new LinkedHashSet<>()).add(mast.name);
        }
      }
    }
    Map<Point2D, String> masts = new LinkedHashMap<>();
    byPlace.forEach((place, sectors) -> masts.put(place, String.join(", ", sectors)));
    return masts;
  }

  String unit() {
    return servers ? "" : source.lanes.description.valueUnit;
  }

  ColourClasses colours() {
    return colours.get();
  }

  /** They suit the whole stack, so that the maps of its slices can be compared. */
  private ColourClasses chooseColours() {
    if (servers) {
      return BestServer.colours(source.channelNames(), series.get(0).known.select(slices));
    }
    return ColourClasses.between(
        limits.orElseGet(() -> ColourClasses.roundLimits(sample())), unit());
  }

  private float[] sample() {
    DoubleStream.Builder values = DoubleStream.builder();
    for (int slice : Strata.spread(shape.count, SAMPLED_SLICES)) {
      series.forEach(own -> sample(own.values.get(slice), values));
    }
    sample(series.get(0).values.get(slices[0]), values);
    return Pixels.floats(values.build().toArray());
  }

  private static void sample(float[] plane, DoubleConsumer values) {
    int[] finite = Pixels.finite(plane).stream().toArray();
    for (int k : Strata.scattered(finite.length, SAMPLED_VALUES)) {
      values.accept(plane[finite[k]]);
    }
  }

  /** A value as a cell of CSV. */
  String valueInWords(float value) {
    return servers
        ? Tables.cell(source.channelNames().get((int) value - 1))
        : Float.toString(value).replaceFirst("\\.0$", "");
  }

  /** Empty for a single survey without a date. */
  String sliceName(int slice) {
    if (names.time(slice).isPresent()) {
      return names.name(slice);
    }
    if (shape.count == 1) {
      return "";
    }
    String number = "slice " + (slice + 1);
    return names.name(slice).equals(Integer.toString(slice + 1))
        ? number
        : number + " at " + names.name(slice);
  }

  private String name(MapSeries own, int slice) {
    String when = sliceName(slice);
    return own.name.isEmpty() || when.isEmpty() ? own.name + when : own.name + ", " + when;
  }

  /** How many maps there are. */
  public int count() {
    return series.size() * slices.length;
  }

  /** Such as "21 maps" or "the map (2024-03-13)". */
  public String inWords() {
    int count = count();
    String name = name(series.get(0), slices[0]);
    return count > 1 ? count + " maps" : name.isEmpty() ? "the map" : "the map (" + name + ")";
  }

  /** Writes a finished figure as PNG. */
  public void writeFigure(Path file) throws IOException {
    Figure figure = new Figure(title, shape).withCoordinates(places);
    boolean estimated = false;
    for (int slice : slices) {
      for (MapSeries own : series) {
        float[] plane = own.known.get(slice);
        MapChart map = new MapChart(name(own, slice), plane, colours().withShares(plane));
        map.readings.or(own.route(slice));
        map.transmitters.putAll(transmittersOf(Collections.singletonList(own)));
        figure.add(map);
        estimated |= !map.readings.isEmpty() || source.isEstimated(slice);
      }
    }
    background.ifPresent(figure::setBackground);
    boolean northUp =
        places.earth().filter(earth -> earth.isInDegrees() && earth.isUpright()).isPresent()
            && places.position(0, 0)[1] > places.position(0, 1)[1];
    figure.caption(
        (estimated ? "Values are estimated where nothing was measured. " : "")
            + "Percentages are shares of the area that has values."
            + (northUp ? " North is up." : ""));
    int columns = (int) Math.ceil(Math.sqrt(count()));
    int side = Math.max(SMALLEST_MAP, FIGURE_SIDE / columns);
    Files.write(file, figure.png(figure.sizeFor(columns, side)));
  }

  /** Writes a KMZ file. */
  public void writeKmz(Path file) throws IOException {
    if (!places.earth().flatMap(earth -> earth.degrees(0, 0)).isPresent()) {
      throw new BmtaException(
          "A KMZ file needs latitudes and longitudes, and those of "
              + Messages.quoted(source.lanes.cube.title)
              + " are not known. Import readings that have them, open a GeoTIFF that names its"
              + " coordinate system, or export a .png figure instead.");
    }
    try (OutputStream out = Files.newOutputStream(file)) {
      new Kmz(this, places.earth().get()).write(out);
    }
  }

  /** Whether a KMZ file has to make up the dates of its time slider. */
  public boolean lacksDates() {
    return shape.count > 1 && !names.time(0).isPresent();
  }

  /** Writes a GeoTIFF with a band for each slice of each series. */
  public void writeBands(Path file) throws IOException {
    List<String> bandNames = new ArrayList<>();
    for (MapSeries own : series) {
      Arrays.stream(slices).forEach(slice -> bandNames.add(name(own, slice)));
    }
    bandNames.replaceAll(name -> name.isEmpty() ? title : name);
    Planes bands =
        shape.with(
            bandNames.size(),
            k -> series.get(k / slices.length).values.get(slices[k % slices.length]));
    BandTiff.write(file, bands, bandNames, unit(), places.earth());
  }

  /** Writes a CSV table. */
  public void writeTable(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      new MapTable(this).write(out);
    }
  }
}
