package bmta.analysis.compare;

import bmta.core.runtime.Messages;
import bmta.model.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A method with one choice from each list of settings, and the scores that it has got. */
public final class Contender {
  final ComparedMethod method;

  /** The value of each listed option, by its key; none if the method runs without them. */
  final Map<String, String> choices;

  final Settings settings;

  /** By the number of samples, one for each draw. */
  final NavigableMap<Integer, List<Score>> scores = new TreeMap<>();

  /** The settings are those that the choices give. */
  public Contender(ComparedMethod method, Map<String, String> choices, Settings settings) {
    this.method = method;
    this.choices = choices;
    this.settings = settings;
  }

  void enter(Comparison comparison, Hiding hiding) {
    scores
        .computeIfAbsent(hiding.sampled.length, unused -> new ArrayList<>())
        .add(comparison.score(method, settings, hiding));
  }

  /** The mean of a figure over the draws with so many samples. */
  double mean(int samples, ToDoubleFunction<Score> figure) {
    return scores.get(samples).stream().mapToDouble(figure).average().getAsDouble();
  }

  /** The error with the most samples, which is the nearest case to using all that was measured. */
  double error() {
    return mean(scores.lastKey(), Score::rmseHidden);
  }

  /** The score on the first such draw, which the pictures show. */
  Score shown() {
    return scores.lastEntry().getValue().get(0);
  }

  /** Such as {@code paper kernel=gaussian order=5}. */
  String name() {
    return nameWithout("");
  }

  /** The same less one option. */
  String nameWithout(String key) {
    return Messages.name(method)
        + choices.keySet().stream()
            .filter(own -> !own.equals(key))
            .map(own -> " " + own + "=" + choices.get(own))
            .collect(Collectors.joining());
  }
}
