package bmta.data.stack;

import bmta.Bmta;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.model.Observations;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The one way from an image to the core. A scene is the lanes that are channels of one place. They
 * are always fitted together, because they share motion: alone, a channel gives another result.
 */
public final class SceneFit {
  private SceneFit() {}

  /** Fits the channels of a scene, each with its own sampling. */
  public static List<Reconstruction> of(
      List<Planes> channels, List<Sampling> samplings, Settings settings) {
    return Bmta.reconstruct(
        channels.stream().map(PlaneView::of).collect(Collectors.toList()), samplings, settings);
  }

  /**
   * Fits the scene that a lane belongs to, and gives all its channels.
   *
   * @param samplings by lane of the image; absent for a lane without any measurement, for which
   *     zeros stand in. At least one is present.
   * @param sites as they are in the view
   * @param view applied to each channel's slices, to shrink or select them
   */
  public static List<Reconstruction> around(
      HyperstackSeries lanes,
      int lane,
      IntFunction<Optional<Sampling>> samplings,
      Settings settings,
      Sites sites,
      UnaryOperator<Planes> view) {
    List<Observations> channels = new ArrayList<>();
    int first = lane - lane % lanes.channels();
    for (int channel = first; channel < first + lanes.channels(); channel++) {
      Planes slices = view.apply(lanes.slices(channel));
      Optional<Sampling> sampling = samplings.apply(channel);
      if (sampling.isPresent()) {
        channels.add(
            counted(Observations.of(PlaneView.of(slices), sampling.get()), lanes, channel, view)
                .withSite(sites.of(lanes, channel)));
      } else {
        Planes zeros = slices.with(slices.count, unused -> new float[slices.pixels()]);
        channels.add(Observations.of(PlaneView.of(zeros), firstPresent(samplings, lanes.count())));
      }
    }
    return Bmta.reconstruct(channels, settings);
  }

  /** Adds the counts of a lane's readings, if it came from a table. */
  private static Observations counted(
      Observations values, HyperstackSeries lanes, int lane, UnaryOperator<Planes> view) {
    Optional<CellStatistics> known = CellStatistics.of(lanes);
    if (!known.isPresent()) {
      return values;
    }
    CellStatistics cells = known.get();
    Observations counted = values.withCounts(zeroed(view.apply(cells.counts(lanes, lane))));
    return cells.hasUnheard()
        ? counted.withUnheard(zeroed(view.apply(cells.unheard(lanes, lane))), cells.floor)
        : counted;
  }

  /** The counts with 0 for NaN, which only kept empty cells out of a view's means. */
  private static PlaneView zeroed(Planes counts) {
    return PlaneView.of(
        counts.with(
            counts.count,
            slice -> {
              float[] plane = counts.get(slice).clone();
              for (int p = 0; p < plane.length; p++) {
                plane[p] = Float.isNaN(plane[p]) ? 0 : plane[p];
              }
              return plane;
            }));
  }

  private static Sampling firstPresent(IntFunction<Optional<Sampling>> samplings, int lanes) {
    return IntStream.range(0, lanes)
        .mapToObj(samplings)
        .filter(Optional::isPresent)
        .findFirst()
        .get()
        .get();
  }

  /** One lane as a fit of the whole image gives it. The arguments are those of {@link #around}. */
  public static Reconstruction lane(
      HyperstackSeries lanes,
      int lane,
      IntFunction<Optional<Sampling>> samplings,
      Settings settings,
      Sites sites,
      UnaryOperator<Planes> view) {
    return around(lanes, lane, samplings, settings, sites, view).get(lane % lanes.channels());
  }
}
