package bmta.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a reconstruction chose and how far it can be trusted. */
public final class Report {
  private final Map<String, String> settings;
  private final Map<String, Double> diagnostics;
  private final double[] history;
  private final List<Check> checks;
  private final double[] predictedErrors;

  /**
   * Takes what the getters return, and copies it.
   *
   * @param settings the settings in effect, by option key
   * @param diagnostics figures of the fit, by name
   * @param history the residual after each sweep
   * @param checks the leave-one-out checks
   * @param predictedErrors one for each output slice
   */
  public Report(
      Map<String, String> settings,
      Map<String, Double> diagnostics,
      double[] history,
      List<Check> checks,
      double[] predictedErrors) {
    this.settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    this.diagnostics = Collections.unmodifiableMap(new LinkedHashMap<>(diagnostics));
    this.history = history.clone();
    this.checks = Collections.unmodifiableList(new ArrayList<>(checks));
    this.predictedErrors = predictedErrors.clone();
  }

  /** The settings in effect, given or fitted, by option key. */
  public Map<String, String> settings() {
    return settings;
  }

  /** Figures that describe the fit, by name. */
  public Map<String, Double> diagnostics() {
    return diagnostics;
  }

  /** The Tucker fit's relative squared residual after each sweep; empty without a rank cut. */
  public double[] history() {
    return history.clone();
  }

  /** The leave-one-out check of each sampled slice; empty for a single sample. */
  public List<Check> checks() {
    return checks;
  }

  /** The predicted root-mean-square error of each output slice. */
  public double[] predictedErrors() {
    return predictedErrors.clone();
  }
}
