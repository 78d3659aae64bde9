package bmta.data.stack;

import bmta.core.runtime.Messages;
import bmta.model.SliceKind;
import java.util.regex.Pattern;

/** Slice labels that say whether a slice was measured, after what they said before. */
final class Labels {
  private static final Pattern MARK =
      Pattern.compile(
          "^([^\n]*?)(?: \\| |^)(?:(?:partly )?measured|reconstructed|extrapolated)(?=\n|$)");

  private Labels() {}

  /** A label less any mark. */
  static String own(String label) {
    return MARK.matcher(label).replaceFirst("$1");
  }

  /** A label with the mark at the end of its first line, which is the one that ImageJ shows. */
  static String marked(String label, SliceKind kind, boolean partly) {
    int end = label.contains("\n") ? label.indexOf('\n') : label.length();
    return label.substring(0, end)
        + (end > 0 ? " | " : "")
        + (partly ? "partly " : "")
        + Messages.name(kind)
        + label.substring(end);
  }
}
