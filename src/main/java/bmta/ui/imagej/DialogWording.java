package bmta.ui.imagej;

import bmta.command.BmtaCommand;
import bmta.command.option.Option;
import bmta.command.option.Options;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites a message for someone at a dialog, who sees labels where a macro has keys. */
final class DialogWording implements UnaryOperator<String> {
  /**
   * Quoted text, which is the user's own; {@code key=value}; or a word in lower case that starts a
   * sentence, as only a key does.
   */
  private static final Pattern MENTION =
      Pattern.compile(
          "\"[^\"]*+\"|(?<![^\\s(])([a-z_]++)=(\\S*?)(?=[.,;:)]?(?:\\s|$))|(?m:^|(?<=\\. ))([a-z_]++)(?= )");

  private final Map<String, Option> options = new HashMap<>();

  DialogWording(BmtaCommand command) {
    new Options(command).all().forEach(option -> options.put(option.key, option));
  }

  @Override
  public String apply(String message) {
    StringBuffer text = new StringBuffer();
    Matcher mention = MENTION.matcher(message);
    while (mention.find()) {
      boolean valued = mention.group(1) != null;
      Option option = options.get(mention.group(valued ? 1 : 3));
      String words =
          option == null ? mention.group() : setting(option, valued ? mention.group(2) : "");
      mention.appendReplacement(text, Matcher.quoteReplacement(words));
    }
    return mention.appendTail(text).toString();
  }

  /** An option as it looks on screen, in quotes, with its value unless that is empty. */
  static String setting(Option option, String value) {
    String shown = value;
    if (option.isSwitch() && value.matches("true|false")) {
      shown = value.equals("true") ? "on" : "off";
    }
    return "\u201c" + option.label + (shown.isEmpty() ? "" : ": " + shown) + "\u201d";
  }
}
