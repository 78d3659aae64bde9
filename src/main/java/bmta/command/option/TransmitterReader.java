package bmta.command.option;

import bmta.analysis.report.Places;
import bmta.core.runtime.Messages;
import bmta.data.meta.EarthPlace;
import bmta.data.meta.Notices;
import bmta.data.readings.PlaceTable;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.StackAxis;
import bmta.data.stack.Transmitter;
import bmta.data.text.Headers;
import bmta.data.text.Row;
import bmta.data.text.TableColumn;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import bmta.model.Notice;
import java.awt.geom.Point2D;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads {@code transmitters=} as typed places or as a table, and puts them on a stack's grid. */
final class TransmitterReader {
  static final String KEY = "transmitters";

  /** So many diagonals of the plane away, a transmitter is in other coordinates than the stack. */
  private static final double FARTHEST = 100;

  private static final String CHANNEL = "channel|c|cell|pci|cid|band|ap|bssid|mac";

  private final HyperstackSeries lanes;
  private final Places places;
  private final Notices remarks;

  /** Of the channels. Those without names have their numbers. */
  private final List<String> names;

  TransmitterReader(HyperstackSeries lanes, Notices remarks) {
    this.lanes = lanes;
    this.remarks = remarks;
    places = new Places(lanes);
    int channels = lanes.layout.axis == StackAxis.C ? 1 : lanes.layout.size(StackAxis.C);
    names =
        lanes.cube.channelNames().size() == channels
            ? lanes.cube.channelNames()
            : IntStream.rangeClosed(1, channels)
                .mapToObj(Integer::toString)
                .collect(Collectors.toList());
  }

  List<Transmitter> read(String text) {
    if (new File(text).isFile()) {
      return tabled(new PlaceTable(TextFiles.path(text)));
    }
    if (!text.matches("(?i)[-+\\d.,;\\s\\u00b0\\u2212NSEW]++")) {
      throw new BmtaException(
          "transmitters must be places such as 825,900;120,40 or 51.9N,8.47W, a table, or roi, but is "
              + Messages.quoted(text)
              + ", and there is no such file.");
    }
    return Arrays.stream(text.split(";", 0)).map(this::typed).collect(Collectors.toList());
  }

  /** Bare degrees would pass for metres from the corner, so they are refused. */
  private Transmitter typed(String text) {
    if (places.earth().filter(EarthPlace::isInDegrees).isPresent()
        && !places.inDegrees(KEY, text).isPresent()) {
      Point2D pair = Places.pair(KEY, text);
      Point2D swapped = new Point2D.Double(pair.getY(), pair.getX());
      if (Stream.of(pair, swapped).anyMatch(own -> isNear(places.fromDegrees(KEY, own)))) {
        throw new BmtaException(
            "The transmitter at "
                + text.trim()
                + " seems to be in degrees. Write those with their hemispheres, as in 51.9N,8.47W.");
      }
    }
    return at(places.onAxes(KEY, text), text, Transmitter.ALL_CHANNELS, "");
  }

  private boolean isNear(Point2D point) {
    int width = lanes.values.width;
    int height = lanes.values.height;
    return point.distance(width / 2.0, height / 2.0) <= FARTHEST * Math.hypot(width, height);
  }

  /** The transmitter at a point that {@link Places} gave for some text. */
  private Transmitter at(Point2D point, String text, int channel, String name) {
    if (!isNear(point)) {
      throw new BmtaException(
          "The transmitter at "
              + text.trim()
              + " lies far from the map, which runs "
              + places.extent()
              + ". Give it in those coordinates.");
    }
    // A place on Earth is exact. Without one, ImageJ's numbers for a pixel stand for its centre.
    double shift = places.earth().isPresent() ? 0.5 : 0;
    return new Transmitter(point.getX() - shift, point.getY() - shift, channel, name);
  }

  private List<Transmitter> tabled(PlaceTable table) {
    List<TableColumn> columns = channelColumns(table);
    Optional<TableColumn> label =
        table.others.stream().filter(own -> Headers.says(own.header, "name|id|site")).findFirst();
    List<Transmitter> masts = new ArrayList<>();
    for (int k = 0; k < table.rows.size(); k++) {
      Row row = table.rows.get(k);
      Point2D place = table.places.get(k);
      Point2D point = table.degrees ? places.fromDegrees(KEY, place) : places.fromAxes(place);
      String text = Messages.number(place.getX()) + "," + Messages.number(place.getY());
      Optional<String> name = label.map(own -> row.cell(own.index));
      if (columns.stream().allMatch(own -> TableColumn.isBlank(row.cell(own.index)))) {
        masts.add(at(point, text, Transmitter.ALL_CHANNELS, name.orElse("")));
      }
      for (TableColumn column : columns) {
        named(row.cell(column.index)).stream()
            .forEach(c -> masts.add(at(point, text, c, name.orElse(names.get(c)))));
      }
    }
    table.warnings.forEach(remarks::add);
    remarkOn(masts, columns);
    return masts;
  }

  /** The channels that a cell names. A group's name stands for each of its columns of values. */
  private BitSet named(String cell) {
    BitSet channels = new BitSet();
    for (int c = 0; c < names.size(); c++) {
      channels.set(c, names.get(c).equalsIgnoreCase(cell));
    }
    boolean exact = !channels.isEmpty();
    for (int c = 0; c < names.size() && !exact; c++) {
      channels.set(c, names.get(c).startsWith(cell + " "));
    }
    return channels;
  }

  private BitSet named(PlaceTable table, TableColumn column) {
    BitSet channels = new BitSet();
    table.rows.forEach(row -> channels.or(named(row.cell(column.index))));
    return channels;
  }

  /**
   * The columns that name channels, such as one for each band. Numbers may match by chance, as a
   * floor's or an azimuth does, so they count only under a channel's header, or if they name most.
   */
  private List<TableColumn> channelColumns(PlaceTable table) {
    List<TableColumn> words = new ArrayList<>();
    List<TableColumn> numbers = new ArrayList<>();
    boolean unnamed = lanes.cube.channelNames().isEmpty();
    for (TableColumn column : table.others) {
      int matches = named(table, column).cardinality();
      if (matches > 0 && !column.holdsNumbers()) {
        words.add(column);
      } else if (matches > 0
          && (Headers.says(column.header, CHANNEL) || (!unnamed && 2 * matches > names.size()))) {
        numbers.add(column);
      }
    }
    if (words.isEmpty() && !(unnamed && names.size() == 1)) {
      numbers.stream()
          .max(
              Comparator.comparing((TableColumn own) -> named(table, own).cardinality())
                  .thenComparing(own -> Headers.says(own.header, CHANNEL)))
          .ifPresent(words::add);
    }
    return words;
  }

  private void remarkOn(List<Transmitter> masts, List<TableColumn> columns) {
    if (columns.isEmpty() && masts.size() > 1 && names.size() > 1) {
      remarks.add(
          "No column of the transmitters names a channel, so all "
              + masts.size()
              + " serve every one. To tell them apart, add a column 'channel' with names such as "
              + Messages.quoted(names.get(0))
              + ".");
    }
    if (columns.isEmpty() && masts.size() > 1 && names.size() == 1) {
      remarks.add(
          Notice.note("all " + masts.size() + " transmitters of the table serve the one channel."));
    }
    List<String> unserved =
        IntStream.range(0, names.size())
            .filter(c -> masts.stream().noneMatch(mast -> mast.serves(c)))
            .mapToObj(names::get)
            .collect(Collectors.toList());
    if (!unserved.isEmpty()) {
      remarks.add(
          Notice.note(
              "the table has no transmitter for these channels: "
                  + unserved.stream().limit(8).collect(Collectors.joining(", "))
                  + (unserved.size() > 8 ? " and more." : ".")));
    }
  }
}
