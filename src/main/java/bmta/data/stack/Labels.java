package bmta.data.stack;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Slice labels that say whether a slice was measured, after what they said before. */
final class Labels {
  static final String PARTLY = "partly measured";

  /** A plane of a lane that has no measurement at all. */
  static final String BLANK = "left blank";

  private static final Pattern MARK =
      Pattern.compile(
          "^([^\n]*?)(?: \\| |^)(?:measured|left blank|(partly measured|reconstructed|extrapolated))(?=\n|$)");

  private Labels() {}

  /** A label less any mark. */
  static String own(String label) {
    return MARK.matcher(label).replaceFirst("$1");
  }

  /** The mark of a label, if it says that any of the plane was estimated. */
  static Optional<String> estimated(String label) {
    return Optional.of(MARK.matcher(label)).filter(Matcher::find).map(mark -> mark.group(2));
  }

  /** A label with a mark at the end of its first line, which is the one that ImageJ shows. */
  static String marked(String label, String mark) {
    int end = label.contains("\n") ? label.indexOf('\n') : label.length();
    return label.substring(0, end) + (end > 0 ? " | " : "") + mark + label.substring(end);
  }
}
