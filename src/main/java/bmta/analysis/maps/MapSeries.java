package bmta.analysis.maps;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One quantity along the axis, as it is exported: a channel, or the best of several. */
final class MapSeries {
  /** Empty if it is the stack's only one. */
  final String name;

  /** As the stack has them, for files of numbers. */
  final Planes values;

  /** For pictures: the same, with NaN where the readings say next to nothing. */
  final Planes known;

  /** The measured pixels of each slice, if the stack is a result. */
  final Optional<IntFunction<BitSet>> readings;

  MapSeries(String name, Planes values, Planes known, Optional<IntFunction<BitSet>> readings) {
    this.name = name;
    this.values = values;
    this.known = known;
    this.readings = readings;
  }

  /** A series that is made from some channels by a rule. A place is measured if any of them is. */
  static MapSeries combined(
      String name, List<MapSeries> channels, Function<List<Planes>, Planes> rule) {
    IntFunction<BitSet> readings =
        slice -> {
          BitSet any = new BitSet();
          channels.forEach(own -> any.or(own.readings.get().apply(slice)));
          return any;
        };
    return new MapSeries(
        name,
        rule.apply(channels.stream().map(own -> own.values).collect(Collectors.toList())),
        rule.apply(channels.stream().map(own -> own.known).collect(Collectors.toList())),
        channels.get(0).readings.map(unused -> readings));
  }

  /** The readings to draw as a route: none if they are all that a slice shows. */
  BitSet route(int slice) {
    BitSet route = readings.map(own -> own.apply(slice)).orElseGet(BitSet::new);
    float[] rest = Pixels.hidden(values.get(slice), route);
    return IntStream.range(0, rest.length).allMatch(p -> Float.isNaN(rest[p]))
        ? new BitSet()
        : route;
  }
}
