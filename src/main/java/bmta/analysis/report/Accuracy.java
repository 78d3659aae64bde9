package bmta.analysis.report;

import bmta.model.Check;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The leave-one-out errors of a fit, pooled over its checks. All are NaN without a check. */
public final class Accuracy {
  public final double error;
  public final double linearError;

  /** On the pixels that change most; NaN if none changes. */
  public final double activeError;

  public final double activeLinearError;

  /** Takes the root of each error's mean square. */
  public Accuracy(List<Check> checks) {
    error = pooled(checks, Check::error);
    linearError = pooled(checks, Check::linearError);
    activeError = pooled(checks, Check::activeError);
    activeLinearError = pooled(checks, Check::activeLinearError);
  }

  private static double pooled(List<Check> checks, ToDoubleFunction<Check> error) {
    return Math.sqrt(
        checks.stream()
            .mapToDouble(error)
            .filter(value -> !Double.isNaN(value))
            .map(value -> value * value)
            .average()
            .orElse(Double.NaN));
  }

  /** The errors by their names in reports. */
  Map<String, Double> byName() {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("loo_error", error);
    figures.put("loo_error_linear", linearError);
    figures.put("loo_error_active", activeError);
    figures.put("loo_error_active_linear", activeLinearError);
    return figures;
  }

  /** All four in words, given the unit of the values; empty without a check. */
  public String inWords(String valueUnit) {
    if (Double.isNaN(error)) {
      return "";
    }
    String unit = Quantities.unitOfDifference(valueUnit);
    String overall =
        "Leave-one-out RMS error: BMTA "
            + Quantities.of(error, 3, unit)
            + ", linear interpolation "
            + Quantities.of(linearError, 3, unit)
            + ".";
    if (Double.isNaN(activeError)) {
      return overall;
    }
    return overall
        + "\nOn the most active pixels: BMTA "
        + Quantities.of(activeError, 3, unit)
        + ", linear interpolation "
        + Quantities.of(activeLinearError, 3, unit)
        + ".";
  }
}
