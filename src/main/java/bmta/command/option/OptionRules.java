package bmta.command.option;

import bmta.model.BmtaException;
import java.util.Map;
import java.util.Optional;

/**
 * Which options have an effect beside which others. Commands refuse the rest; dialogs grey them
 * out.
 */
public final class OptionRules {
  /** The method of a command that runs every method. */
  static final String EVERY_METHOD = "every";

  private OptionRules() {}

  /** Why an option has no effect beside the given ones, if so. */
  public static Optional<String> whyNoEffect(String key, Map<String, String> given) {
    String method = given.getOrDefault("method", "auto");
    String basis = given.getOrDefault("basis", "auto");
    boolean automatic = method.equals("auto");
    boolean solved = !automatic || !given.getOrDefault("rank", "auto").matches("(?i)auto|full");
    switch (key) {
      case "alpha":
        return unless(
            !automatic, "alpha has no effect with method=auto. Add method=paper, or leave it out.");
      case "motion":
        return unless(
            !method.equals("paper"),
            "motion has no effect with method=paper. Use method=auto, or leave it out.");
      case "period":
        return unless(
            given.getOrDefault(key, "").equalsIgnoreCase("none")
                || basis.equals("fourier")
                || (basis.equals("auto") && !method.equals("paper")),
            "period has no effect with this basis. Add basis=fourier, or leave it out.");
      case "step":
        return unless(
            solved && "gradient".equals(given.get("solver")),
            "step has no effect without solver=gradient and a rank to fit. Add those, or leave it out.");
      case "column":
        return unless(
            !given.getOrDefault("coordinates", "labels").matches("calibration|labels|metadata"),
            "column has no effect without a file of coordinates. Add coordinates=FILE, or leave it out.");
      case "solver":
      case "iterations":
      case "seed":
        return unless(
            solved,
            key
                + " has no effect with method=auto unless a rank is given. Add rank=r1,r2 or method=paper, or leave it out.");
      default:
        return Optional.empty();
    }
  }

  private static Optional<String> unless(boolean fine, String reason) {
    return fine ? Optional.empty() : Optional.of(reason);
  }

  /** Refuses the first option that has no effect. */
  static void check(Map<String, String> given) {
    for (String key : given.keySet()) {
      Optional<String> reason = whyNoEffect(key, given);
      if (reason.isPresent()) {
        throw new BmtaException(reason.get());
      }
    }
    if (given.containsKey("sampled") && !given.getOrDefault("missing", "auto").equals("auto")) {
      throw new BmtaException(
          "missing and sampled are two ways to say the same. Give one of them.");
    }
  }
}
