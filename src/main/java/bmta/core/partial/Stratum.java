package bmta.core.partial;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** One kind of pixel to fill, with the candidates that were tried on hold-outs of that kind. */
final class Stratum {
  final List<Trial> trials;
  private final double price;

  /** By the candidates that serve a slice. */
  private final Map<List<Trial>, Blend> blends = new ConcurrentHashMap<>();

  /** One of the candidates must serve everywhere. The rest is as for {@link Blend#of}. */
  Stratum(List<Trial> trials, double price) {
    this.trials = trials;
    this.price = price;
  }

  /** The blend of the candidates that pass a test. */
  Blend blend(Predicate<Candidate> serves) {
    List<Trial> serving =
        trials.stream().filter(trial -> serves.test(trial.candidate)).collect(Collectors.toList());
    return blends.computeIfAbsent(serving, key -> Blend.of(key, price));
  }

  /**
   * Writes the wanted pixels of some rising slices.
   *
   * @param binding gives the candidate that stands for one that was tried
   */
  void predict(
      UnaryOperator<Candidate> binding, double[] positions, BitSet[] wanted, Estimate[] slices) {
    Map<Blend, List<Integer>> byBlend = new LinkedHashMap<>();
    for (int t = 0; t < positions.length; t++) {
      double position = positions[t];
      if (!wanted[t].isEmpty()) {
        Blend blend = blend(candidate -> binding.apply(candidate).serves(position));
        byBlend.computeIfAbsent(blend, unused -> new ArrayList<>()).add(t);
      }
    }
    byBlend.forEach(
        (blend, some) ->
            blend.predict(
                binding,
                some.stream().mapToDouble(t -> positions[t]).toArray(),
                some.stream().map(t -> wanted[t]).toArray(BitSet[]::new),
                some.stream().map(t -> slices[t]).toArray(Estimate[]::new)));
  }
}
