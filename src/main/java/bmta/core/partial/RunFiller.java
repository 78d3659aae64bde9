package bmta.core.partial;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Fills one run of samples. A predictor works on several of them at once, and only once. */
final class RunFiller {
  private final PartialSamples readings;
  private final Predictors predictors;
  private final int first;
  private final boolean deviations;
  private final BitSet[] holes;

  /** What each predictor has given for samples of the run that are still to come. */
  private final Map<LocalKriging, Estimate[]> waiting = new HashMap<>();

  RunFiller(PartialSamples readings, Predictors predictors, int[] samples, boolean deviations) {
    this.readings = readings;
    this.predictors = predictors;
    this.deviations = deviations;
    first = samples[0];
    holes = Arrays.stream(samples).mapToObj(i -> readings.lacking(i)).toArray(BitSet[]::new);
  }

  static Estimate blank(PartialSamples readings, boolean deviations) {
    int pixels = readings.planes.pixels();
    return new Estimate(new float[pixels], deviations ? new float[pixels] : null);
  }

  /** A plane with values at the holes of one sample. */
  Estimate fill(int sample) {
    Estimate slice = blank(readings, deviations);
    if (readings.holes(sample) > 0) {
      apply(blendOf(sample), sample, holes[sample - first], slice);
    }
    predictors.unvisited().ifPresent(blend -> apply(blend, sample, readings.beyond, slice));
    waiting.values().forEach(estimates -> estimates[sample - first] = null);
    return slice;
  }

  private PredictorBlend blendOf(int sample) {
    return predictors.at(readings.positions[sample], true);
  }

  private void apply(PredictorBlend blend, int sample, BitSet pixels, Estimate slice) {
    Estimate[] members =
        blend.members.stream().map(member -> estimate(member, sample)).toArray(Estimate[]::new);
    blend.apply(members, pixels, slice);
  }

  private Estimate estimate(Trial member, int sample) {
    LocalKriging kriging = member.kriging;
    Estimate[] estimates = waiting.computeIfAbsent(kriging, unused -> new Estimate[holes.length]);
    if (estimates[sample - first] == null) {
      int[] together = kriging.runOf(sample);
      BitSet[] wanted =
          Arrays.stream(together).mapToObj(i -> wanted(kriging, i)).toArray(BitSet[]::new);
      boolean needed = deviations || Arrays.stream(together).anyMatch(i -> blendOf(i).leans());
      Estimate[] made = kriging.predict(readings.positionsOf(together), wanted, -1, needed);
      System.arraycopy(made, 0, estimates, together[0] - first, made.length);
    }
    return estimates[sample - first];
  }

  private BitSet wanted(LocalKriging kriging, int sample) {
    BitSet wanted = new BitSet();
    if (blendOf(sample).uses(kriging)) {
      wanted.or(holes[sample - first]);
    }
    if (predictors.unvisited().filter(blend -> blend.uses(kriging)).isPresent()) {
      wanted.or(readings.beyond);
    }
    return wanted;
  }
}
