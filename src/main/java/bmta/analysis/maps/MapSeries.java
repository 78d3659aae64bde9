package bmta.analysis.maps;

import bmta.analysis.coverage.BestServer;
import bmta.core.plane.Planes;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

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

  /** The level or the number of the best of some channels. A place is measured if any is. */
  static MapSeries best(
      String name, List<MapSeries> channels, double floor, Function<BestServer, float[]> part) {
    Function<Function<MapSeries, Planes>, Planes> best =
        kind -> {
          List<Planes> all = channels.stream().map(kind).collect(Collectors.toList());
          return all.get(0).with(all.get(0).count, j -> part.apply(BestServer.of(all, j, floor)));
        };
    IntFunction<BitSet> readings =
        slice -> {
          BitSet any = new BitSet();
          channels.forEach(own -> any.or(own.readings.get().apply(slice)));
          return any;
        };
    return new MapSeries(
        name,
        best.apply(own -> own.values),
        best.apply(own -> own.known),
        channels.get(0).readings.map(unused -> readings));
  }

  /** The readings to draw as a route: none if they are all that a slice shows. */
  BitSet route(int slice) {
    BitSet route = readings.map(own -> own.apply(slice)).orElseGet(BitSet::new);
    float[] plane = values.get(slice);
    for (int p = route.nextClearBit(0); p < plane.length; p = route.nextClearBit(p + 1)) {
      if (!Float.isNaN(plane[p])) {
        return route;
      }
    }
    return new BitSet();
  }
}
