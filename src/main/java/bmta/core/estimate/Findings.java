package bmta.core.estimate;

import bmta.model.Check;
import bmta.model.Report;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects what estimators have to say for the report. */
public final class Findings {
  private final Map<String, String> settings = new LinkedHashMap<>();
  private final Map<String, Double> diagnostics = new LinkedHashMap<>();
  private double[] history = {};

  /** A setting in effect. */
  public void setting(String key, String value) {
    settings.put(key, value);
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
