package bmta.ui.imagej;

import bmta.command.option.OptionText;
import ij.Prefs;
import java.io.File;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The dialog's settings from one use to the next. Macros never see them. */
final class DialogPreferences {
  /** The number is the version of the stored text. */
  private static final String KEY = "bmta.reconstruct.1";

  /** Those that say nothing about one particular stack. */
  private static final List<String> KEYS =
      Arrays.asList(
          "method",
          "basis",
          "order",
          "kernel",
          "alpha",
          "rank",
          "solver",
          "motion",
          "type",
          "uncertainty",
          "report");

  private DialogPreferences() {}

  static void restore(OptionForm form) {
    OptionText.parse(Prefs.get(KEY, ""))
        .forEach(
            (key, value) -> {
              if (KEYS.contains(key)) {
                form.field(key).set(value);
              }
            });
  }

  static void store(Map<String, String> given) {
    Map<String, String> general = new LinkedHashMap<>(given);
    general.keySet().retainAll(KEYS);
    general.computeIfPresent("basis", (key, basis) -> new File(basis).isFile() ? null : basis);
    Prefs.set(KEY, OptionText.format(general));
  }
}
