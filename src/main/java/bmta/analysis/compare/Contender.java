package bmta.analysis.compare;

import bmta.core.runtime.Messages;
import java.util.Map;
import java.util.stream.Collectors;

/** A method with one choice from each list of settings. */
public final class Contender {
  public final ComparedMethod method;

  /** The value of each listed option, by its key; none if the method runs without them. */
  public final Map<String, String> choices;

  /** Has those settings. */
  final Comparison comparison;

  /** Takes the fields. */
  public Contender(ComparedMethod method, Map<String, String> choices, Comparison comparison) {
    this.method = method;
    this.choices = choices;
    this.comparison = comparison;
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
