package bmta.analysis.report;

import bmta.core.runtime.Messages;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.HyperstackSeries;
import bmta.data.text.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What the knowledge of a site gained in cross-validation, and the propagation that was fitted. */
public final class SiteGains {
  private static final String ALL = "gain_site";
  private static final String EXPONENT = "path_loss_exponent";
  private static final String WALL_LOSS = "wall_loss";
  private static final String[] KINDS = {"transmitters", "walls", "guide"};

  private SiteGains() {}

  /** The unit of {@code wall_loss} in reports, such as dB/m. */
  static String wallLossUnit(HyperstackSeries lanes) {
    String unit = Quantities.unitOfDifference(lanes.description.valueUnit);
    return (unit.isEmpty() ? "1" : unit) + "/" + lanes.groundSize(0).unit;
  }

  /**
   * The core's diagnostics, with the wall loss for each unit of length instead of each pixel.
   *
   * @param stride how many of the stack's pixels each of the fit's is wide
   */
  public static Map<String, Double> calibrated(
      Map<String, Double> diagnostics, HyperstackSeries lanes, int stride) {
    Quantity pixel = lanes.groundSize(0);
    Map<String, Double> figures = new LinkedHashMap<>(diagnostics);
    figures.computeIfPresent(WALL_LOSS, (name, loss) -> loss / (stride * pixel.value));
    return figures;
  }

  /** Sentences on a fit, with the means over its channels; empty if it was given no site. */
  static String of(HyperstackFit fit) {
    if (fit.sites.isUnknown()) {
      return "";
    }
    List<Map<String, Double>> lanes =
        Arrays.stream(fit.measuredLanes())
            .mapToObj(lane -> calibrated(fit.lane(lane).diagnostics(), fit.lanes, 1))
            .filter(figures -> figures.containsKey(ALL))
            .collect(Collectors.toList());
    Map<String, Double> means =
        lanes.stream()
            .flatMap(figures -> figures.entrySet().stream())
            .collect(
                Collectors.groupingBy(
                    Map.Entry::getKey, Collectors.averagingDouble(Map.Entry::getValue)));
    String which = lanes.size() > 1 ? ", in the mean of " + lanes.size() + " channels" : "";
    return inWords(means, fit.lanes, which);
  }

  /** The same for some {@link #calibrated} figures. The clause says whose they are. */
  public static String inWords(Map<String, Double> figures, HyperstackSeries lanes, String which) {
    if (!figures.containsKey(ALL)) {
      return "The site was not used: it serves only to fill holes among enough readings.";
    }
    List<String> kinds = new ArrayList<>();
    for (String kind : KINDS) {
      if (figures.containsKey("gain_" + kind)) {
        kinds.add(kind + " " + percent(figures.get("gain_" + kind)));
      }
    }
    return "The site removes "
        + percent(figures.get(ALL))
        + " of the squared error on hidden readings"
        + which
        + (kinds.size() > 1 ? " (each beside the others: " + String.join(", ", kinds) + ")" : "")
        + propagation(figures, lanes)
        + ".";
  }

  /** An exponent of path loss means something only for levels in decibels. */
  private static String propagation(Map<String, Double> figures, HyperstackSeries lanes) {
    String unit = lanes.description.valueUnit;
    String text = "";
    if (figures.containsKey(EXPONENT) && (unit.isEmpty() || unit.startsWith("dB"))) {
      text += "; path-loss exponent " + Messages.rounded(figures.get(EXPONENT), 2);
    }
    if (figures.containsKey(WALL_LOSS)) {
      String per = wallLossUnit(lanes).replaceFirst("^1/", "per ");
      text += "; wall loss " + Messages.rounded(figures.get(WALL_LOSS), 2) + " " + per;
    }
    return text;
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
