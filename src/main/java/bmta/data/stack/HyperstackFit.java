package bmta.data.stack;

import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.SliceKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The reconstruction of every lane of an image. */
public final class HyperstackFit {
  public final HyperstackSeries lanes;
  public final Settings settings;
  public final Sites sites;

  /** The unit of the coordinates; empty if unknown. */
  public final String unit;

  /** The lanes that stay blank, as a depth does that is black in every frame. */
  final BitSet blank = new BitSet();

  private final List<Reconstruction> results = new ArrayList<>();

  /** Lanes without any measurement. Zeros stand in for them in the fit, and NaN comes out. */
  private final BitSet empty = new BitSet();

  /**
   * Fits the lanes, the channels of each scene together. An absent sampling marks an empty lane.
   */
  HyperstackFit(Request request, List<Optional<Sampling>> samplings) {
    lanes = request.lanes;
    settings = request.settings;
    sites = request.sites;
    unit = request.unit;
    for (int lane = 0; lane < lanes.count(); lane++) {
      empty.set(lane, !samplings.get(lane).isPresent());
      blank.set(lane, empty.get(lane) || request.isLeftBlank(lane));
    }
    for (int first = 0; first < lanes.count(); first += lanes.channels()) {
      results.addAll(
          SceneFit.around(lanes, first, samplings::get, settings, sites, UnaryOperator.identity()));
    }
  }

  /** The reconstruction of one lane. */
  public Reconstruction lane(int lane) {
    return results.get(lane);
  }

  /** The lanes that have measurements. */
  public int[] measuredLanes() {
    return IntStream.range(0, results.size()).filter(lane -> !empty.get(lane)).toArray();
  }

  boolean isEmpty(int lane) {
    return empty.get(lane);
  }

  /** Makes the decisions that the first filled slice waits for, while progress is still shown. */
  public void warmUp() {
    for (Reconstruction result : results.subList(0, lanes.channels())) {
      Arrays.stream(result.sampling().outputsOf(SliceKind.RECONSTRUCTED, SliceKind.EXTRAPOLATED))
          .findFirst()
          .ifPresent(result::slice);
    }
  }

  /** Where the output slices lie. */
  public double[] outputs() {
    return results.get(0).sampling().outputs();
  }

  /** Each warning once, with its lanes unless all have it. */
  public List<String> warnings() {
    Map<String, List<String>> places = new LinkedHashMap<>();
    for (int lane = 0; lane < results.size(); lane++) {
      List<String> own =
          empty.get(lane)
              ? Collections.singletonList("No slice is measured, so all stay NaN.")
              : results.get(lane).warnings();
      for (String warning : own) {
        places.computeIfAbsent(warning, unused -> new ArrayList<>()).add(lanes.name(lane));
      }
    }
    List<String> warnings = new ArrayList<>();
    places.forEach(
        (warning, names) ->
            warnings.add(
                names.size() >= results.size()
                    ? warning
                    : InputWarnings.firstFew(names) + ": " + warning));
    return warnings;
  }
}
