package bmta.analysis.maps;

import bmta.analysis.report.SliceNames;
import bmta.core.linalg.Indices;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Messages;
import bmta.data.stack.HyperstackFit;
import bmta.model.BmtaException;
import bmta.model.Sampling;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;

/** The two lists of output slices that a change map compares. Both rise, and share no slice. */
public final class TwoPeriods {
  final int[] before;
  final int[] after;
  private final SliceNames names;

  /**
   * Reads the options. Without the later period, it is the {@link UnusualPeriod} after the earlier.
   * Without the earlier, it is all before the later.
   */
  public TwoPeriods(HyperstackFit fit, Optional<String> earlier, Optional<String> later) {
    int count = fit.outputs().length;
    if (count < 2) {
      throw new BmtaException(
          "A change needs two slices or more, and this stack has one. Import the readings with their times.");
    }
    names = SliceNames.of(fit);
    Optional<int[]> first = earlier.map(text -> names.slices("before", text));
    int earliest = first.map(own -> own[own.length - 1] + 1).orElse(1);
    after = later.map(text -> names.slices("after", text)).orElseGet(() -> unusual(fit, earliest));
    before = first.orElseGet(() -> Indices.all(after[0]));
    if (before.length == 0 || after.length == 0) {
      throw new BmtaException(
          "No slice is left for the other period. Give both before= and after=, such as before=1-7 after=8-14.");
    }
    int[] both = Indices.among(before, after);
    if (both.length > 0) {
      throw new BmtaException(
          "before and after both have "
              + Messages.someSlices(both)
              + ". Give periods that do not overlap.");
    }
  }

  /** The later period and the earlier, with a word between them. */
  String inWords(String link) {
    return inWords(after) + " " + link + " " + inWords(before);
  }

  private String inWords(int[] slices) {
    int last = slices[slices.length - 1];
    return last - slices[0] + 1 == slices.length
        ? names.span(slices[0], last)
        : Messages.someSlices(slices);
  }

  /** Each measured slice, at the output slice that is nearest to it; the others are blank. */
  private static Planes readings(Planes inputs, Sampling sampling) {
    int[] sources = new int[sampling.outputCount()];
    Arrays.fill(sources, -1);
    double[] coordinates = sampling.coordinates();
    for (int slice : sampling.sampled()) {
      sources[sampling.nearestOutput(coordinates[slice])] = slice;
    }
    return inputs.with(
        sources.length,
        j -> sources[j] < 0 ? Pixels.blank(inputs.pixels()) : inputs.get(sources[j]));
  }

  private static int[] unusual(HyperstackFit fit, int earliest) {
    return UnusualPeriod.of(
        Arrays.stream(fit.measuredLanes())
            .mapToObj(lane -> readings(fit.lanes.slices(lane), fit.lane(lane).sampling()))
            .collect(Collectors.toList()),
        earliest);
  }
}
