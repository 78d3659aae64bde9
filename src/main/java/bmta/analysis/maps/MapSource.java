package bmta.analysis.maps;

import bmta.analysis.coverage.BestServer;
import bmta.analysis.report.Places;
import bmta.analysis.report.SliceNames;
import bmta.analysis.report.UnknownPlaces;
import bmta.core.plane.Distances;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Messages;
import bmta.data.stack.CellStatistics;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Request;
import bmta.model.BmtaException;
import bmta.model.SliceKind;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A stack as the series that can be exported. Its values stay as they are. A result is fitted again
 * only to learn which of its places are unknown.
 */
public final class MapSource {
  public final HyperstackSeries lanes;
  public final Places places;
  public final SliceNames names;

  private final Request request;
  private final OptionalDouble reach;
  private final Lazy<HyperstackFit> fit;

  /**
   * Reads nothing yet.
   *
   * @param request has the settings of the result, if the stack is one
   * @param reach in pixels; places farther from every reading are left out
   */
  public MapSource(Request request, OptionalDouble reach) {
    this.request = request;
    this.reach = reach;
    lanes = request.lanes.asShown();
    places = new Places(lanes);
    double[] coordinates = request.coordinates.values;
    names = new SliceNames(lanes, coordinates, coordinates, request.unit);
    fit = new Lazy<>(() -> request.fit(request.samplings(request::trulyMeasured)));
  }

  private int shownLane() {
    return lanes.laneOf(lanes.description.display.shownPlane);
  }

  /** The first of the lanes that are the channels of the place in view. */
  private int firstChannel() {
    return shownLane() - shownLane() % lanes.channels();
  }

  private List<MapSeries> channels() {
    return IntStream.range(firstChannel(), firstChannel() + lanes.channels())
        .mapToObj(this::lane)
        .collect(Collectors.toList());
  }

  List<String> channelNames() {
    return lanes.channelNames(shownLane());
  }

  /** Whether BMTA estimated a whole slice. */
  boolean isEstimated(int slice) {
    return lanes
        .provenance()
        .filter(stored -> stored.kindOf(shownLane(), slice) != SliceKind.MEASURED)
        .isPresent();
  }

  /**
   * The maps of some slices.
   *
   * @param channel a value of the option {@code channel}, other than auto
   */
  public MapSet select(String channel, int[] slices) {
    switch (channel) {
      case "all":
        return maps(all(), slices);
      case "best":
        return maps(Stream.of(bestLevel()), slices);
      case "server":
        return new MapSet(this, Collections.singletonList(bestServer()), slices, true);
      default:
        return maps(Stream.of(lane(laneNamed(channel))), slices);
    }
  }

  /** The one map that says most: the best server's level if there are servers, or that in view. */
  public MapSet selectMain(int[] slices) {
    return maps(Stream.of(hasServers() ? bestLevel() : lane(shownLane())), slices);
  }

  /** Every channel, after the best server's level if there are servers. */
  public MapSet selectAllAndBest(int[] slices) {
    return maps(hasServers() ? Stream.concat(Stream.of(bestLevel()), all()) : all(), slices);
  }

  private MapSet maps(Stream<MapSeries> series, int[] slices) {
    return new MapSet(this, series.collect(Collectors.toList()), slices, false);
  }

  private Stream<MapSeries> all() {
    return IntStream.range(0, lanes.count()).mapToObj(this::lane);
  }

  /** Signal levels are in decibels, though a table of them may not say so. */
  private boolean hasServers() {
    String unit = lanes.description.valueUnit;
    boolean named = !lanes.cube.channelNames().isEmpty();
    return lanes.channels() > 1 && (unit.startsWith("dB") || (unit.isEmpty() && named));
  }

  private MapSeries bestLevel() {
    return MapSeries.combined("level of the best server", channels(), BestServer::levels);
  }

  private MapSeries bestServer() {
    double floor = CellStatistics.floorOf(lanes);
    return MapSeries.combined("best server", channels(), all -> BestServer.numbers(all, floor));
  }

  /** A name goes before a number, since cells are often named by numbers. */
  private int laneNamed(String channel) {
    List<String> all = channelNames();
    int index = all.indexOf(channel);
    if (index < 0 && channel.matches("\\d{1,9}")) {
      index = Integer.parseInt(channel) - 1;
    }
    if (index < 0 || index >= all.size()) {
      throw new BmtaException(
          "There is no channel "
              + Messages.quoted(channel)
              + ". Give a number from 1 to "
              + all.size()
              + (all.size() > 1 ? ", or a name: " + Messages.quoted(String.join(", ", all)) : "")
              + ".");
    }
    return firstChannel() + index;
  }

  private MapSeries lane(int lane) {
    Planes stored = lanes.slices(lane);
    Lazy<Planes> measured =
        new Lazy<>(() -> request.lanes.slices(lane).select(request.trulyMeasured(lane)));
    Planes values = reach.isPresent() ? withinReach(stored, measured.get()) : stored;
    if (!lanes.marks().isPresent() || !lanes.provenance().get().holdsSamples) {
      return new MapSeries(lanes.name(lane), values, values, Optional.empty());
    }
    Lazy<UnknownPlaces> unknown =
        new Lazy<>(
            () ->
                new UnknownPlaces(measured.get(), values, j -> fit.get().lane(lane).deviation(j)));
    boolean limited = reach.isPresent() || request.settings.reach().isPresent();
    Planes known =
        limited ? values : values.with(values.count, j -> unknown.get().hide(values.get(j)));
    IntFunction<BitSet> readings =
        j ->
            lanes.provenance().get().kindOf(lane, j) == SliceKind.MEASURED
                ? withValues(request.lanes.slices(lane).get(j))
                : new BitSet();
    return new MapSeries(lanes.name(lane), values, known, Optional.of(readings));
  }

  private static BitSet withValues(float[] plane) {
    BitSet pixels = new BitSet();
    IntStream.range(0, plane.length).filter(p -> !Float.isNaN(plane[p])).forEach(pixels::set);
    return pixels;
  }

  private Planes withinReach(Planes values, Planes measured) {
    BitSet visited = new BitSet();
    IntStream.range(0, measured.count).forEach(k -> visited.or(withValues(measured.get(k))));
    float[] distances = Distances.to(visited, values.width, values.height);
    BitSet far = new BitSet();
    IntStream.range(0, distances.length)
        .filter(p -> distances[p] > reach.getAsDouble())
        .forEach(far::set);
    return values.with(values.count, j -> Pixels.hidden(values.get(j), far));
  }
}
