package bmta.core.partial;

import bmta.core.estimate.Findings;
import bmta.core.runtime.Lazy;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/**
 * The fitted model of a stack with holes. Pixels that some sample has and pixels that none has are
 * tried and blended apart.
 */
final class HoleModel {
  /**
   * The fewest hold-outs that can check a band. For pixels that no sample has, they must lie at
   * this many different places.
   */
  private static final int ENOUGH = 12;

  final Readings readings;
  final Stratum visited;
  final Stratum unvisited;
  private final HoleFit fit;
  private final Lazy<float[]> leastDeviations;

  HoleModel(HoleFit fit, Stratum visited, Stratum unvisited) {
    this.fit = fit;
    this.visited = visited;
    this.unvisited = unvisited;
    readings = fit.readings;
    leastDeviations = new Lazy<>(fit::leastDeviations);
  }

  /**
   * New planes for some rising samples, which are valid at their holes.
   *
   * @param from all readings or, in cross-validation, some of them
   */
  Estimate[] fill(Readings from, int[] samples, boolean deviations) {
    double[] positions = readings.positionsOf(samples);
    Estimate[] slices = new Estimate[samples.length];
    Arrays.setAll(slices, t -> Estimate.of(readings.planes.pixels(), deviations));
    UnaryOperator<Candidate> binding = binding(from);
    visited.predict(
        binding,
        positions,
        Arrays.stream(samples).mapToObj(from::lacking).toArray(BitSet[]::new),
        slices);
    fillUnvisited(binding, positions, slices);
    return slices;
  }

  /** Writes the wanted pixels that no sample has. */
  void fillUnvisited(UnaryOperator<Candidate> binding, double[] positions, Estimate[] slices) {
    BitSet[] wanted = new BitSet[positions.length];
    Arrays.fill(wanted, readings.unvisited);
    unvisited.predict(binding, positions, wanted, slices);
    if (slices[0].hasDeviations() && !readings.unvisited.isEmpty()) {
      float[] least = leastDeviations.get();
      for (Estimate slice : slices) {
        readings.unvisited.stream()
            .forEach(p -> slice.deviations[p] = Math.max(slice.deviations[p], least[p]));
      }
    }
  }

  /** Gives each candidate for all readings or for some of them. */
  UnaryOperator<Candidate> binding(Readings from) {
    Map<Candidate, Candidate> bound = new ConcurrentHashMap<>();
    return candidate ->
        from.equals(readings) ? candidate : bound.computeIfAbsent(candidate, own -> own.on(from));
  }

  /** The stratum that has most of the holes. */
  Stratum main() {
    double beyond = (double) readings.count * readings.unvisited.cardinality();
    return 2 * beyond > readings.toFill() ? unvisited : visited;
  }

  /** Says where the band could not be checked. */
  Optional<String> warning() {
    if (!readings.unvisited.isEmpty()
        && readings.places < Math.min(ENOUGH, readings.planes.pixels() / 2)) {
      return Optional.of(
          "Only "
              + readings.places
              + (readings.places == 1 ? " place has" : " places have")
              + " readings, so the uncertainty away from them cannot be checked, and may be far too small. Measure at "
              + ENOUGH
              + " places or more, or use fill=gaps.");
    }
    long checked =
        main().trials.get(0).holdOuts.stream()
            .filter(one -> !one.censored)
            .mapToLong(HoldOut::key)
            .distinct()
            .count();
    return checked < Math.min(ENOUGH, readings.toFill() / 2)
        ? Optional.of(
            "The partly measured slices have so few readings with a value that the uncertainty of their holes cannot be checked. Measure more of them.")
        : Optional.empty();
  }

  /**
   * Adds each candidate's share in the blend, the factor on its band, and the figures of the fit.
   */
  void describe(Findings findings) {
    findings.figure("filled_pixels", readings.toFill());
    Blend blend = main().blend(candidate -> true);
    Map<String, Double> shares = new LinkedHashMap<>();
    for (int k = 0; k < blend.shares.length; k++) {
      shares.merge(blend.members.get(k).candidate.name(), blend.shares[k], Double::sum);
    }
    shares.forEach((name, share) -> findings.figure("fill_share_" + name, share));
    findings.figure("fill_band_factor", blend.factor);
    fit.describe(main(), findings);
  }

  /** The periods of the cycles, in the user's coordinates. */
  double[] periods() {
    return fit.periods();
  }
}
