package bmta.core.estimate;

import bmta.core.runtime.Messages;
import bmta.model.Check;
import bmta.model.Report;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Collects what estimators have to say for the report. */
public final class Findings {
  private final Map<String, String> settings = new LinkedHashMap<>();
  private final Map<String, Double> diagnostics = new LinkedHashMap<>();
  private double[] history = {};

  /** A setting in effect. */
  public void setting(String key, String value) {
    settings.put(key, value);
  }

  /** The periods of the cycles, if there are any, from periods in some unit. */
  public void periods(double[] periods, double unit) {
    if (periods.length > 0) {
      setting(
          "period",
          Arrays.stream(periods)
              .mapToObj(period -> Messages.rounded(period * unit, 4))
              .collect(Collectors.joining(",")));
    }
  }

  /** A figure of the fit. */
  public void figure(String name, double value) {
    diagnostics.put(name, value);
  }

  /** The solver's objective after each sweep. */
  public void history(double[] objective) {
    history = objective;
  }

  /** The finished report. */
  public Report report(List<Check> checks, double[] predictedErrors) {
    return new Report(settings, diagnostics, history, checks, predictedErrors);
  }
}
