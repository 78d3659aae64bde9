package bmta.command.option;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Options as text: {@code key=value}, {@code key=[a b]}, and {@code flag} for {@code flag=true}.
 */
public final class OptionText {
  private static final Pattern KEY = Pattern.compile("-{0,2}([^\\s=]*+)(\\s*+=)?");
  private static final Pattern CLOSING = Pattern.compile("](?=\\s*+$|\\s++[A-Za-z_]++(?:=|\\s|$))");
  private static final Pattern WORD = Pattern.compile("\\S*+");

  /** What may follow a list that was typed with spaces but without brackets. */
  private static final Pattern MORE =
      Pattern.compile("\\s++(?!--?[A-Za-z])[-+\\d,;:.\\u2013][^\\s=]*+(?!=)");

  private OptionText() {}

  /** A macro's option string. */
  public static Map<String, String> parse(String text) {
    Map<String, String> options = new LinkedHashMap<>();
    int at = 0;
    while (at < text.length()) {
      if (Character.isWhitespace(text.charAt(at))) {
        at++;
        continue;
      }
      Matcher key = from(KEY, text, at);
      key.lookingAt();
      int start = key.end();
      int closing = key.group(2) != null && text.startsWith("[", start) ? closing(text, start) : -1;
      at = key.group(2) == null ? start : closing > 0 ? closing + 1 : endOfValue(text, start);
      put(
          options,
          key.group(1),
          key.group(2) == null
              ? "true"
              : closing > 0 ? text.substring(start + 1, closing) : text.substring(start, at));
    }
    return options;
  }

  /**
   * The bracket that ends a value: the balancing one, or failing that the first before an option.
   */
  private static int closing(String text, int opening) {
    int first = -1;
    int depth = 0;
    int counted = opening;
    for (Matcher closing = from(CLOSING, text, opening); closing.find(); ) {
      for (; counted < closing.end(); counted++) {
        depth += text.charAt(counted) == '[' ? 1 : text.charAt(counted) == ']' ? -1 : 0;
      }
      if (depth <= 0) {
        return closing.start();
      }
      first = first < 0 ? closing.start() : first;
    }
    return first;
  }

  private static int endOfValue(String text, int start) {
    Matcher word = from(WORD, text, start);
    int end = word.lookingAt() ? word.end() : start;
    for (Matcher more = from(MORE, text, end); more.lookingAt(); more.region(end, text.length())) {
      end = more.end();
    }
    return end;
  }

  private static Matcher from(Pattern pattern, String text, int start) {
    return pattern.matcher(text).region(start, text.length());
  }

  /** The arguments of a command line, which the shell has cut already. */
  public static Map<String, String> parse(List<String> arguments) {
    Map<String, String> options = new LinkedHashMap<>();
    for (String argument : arguments) {
      String[] parts = argument.replaceFirst("^--", "").split("=", 2);
      String value = parts.length == 1 ? "true" : parts[1];
      boolean bracketed = value.startsWith("[") && value.endsWith("]") && !new File(value).exists();
      put(options, parts[0], bracketed ? value.substring(1, value.length() - 1) : value);
    }
    return options;
  }

  private static void put(Map<String, String> options, String key, String value) {
    String name = key.toLowerCase(Locale.ROOT);
    if (options.put(name, value) != null) {
      throw new BmtaException("The option " + Messages.quoted(name) + " is given twice. Keep one.");
    }
  }

  /** The text that {@link #parse(String)} reads back as the same options. */
  public static String format(Map<String, String> options) {
    StringJoiner text = new StringJoiner(" ");
    options.forEach(
        (key, value) ->
            text.add(key + "=" + (value.matches("[^\\s\\[]\\S*+") ? value : "[" + value + "]")));
    return text.toString();
  }
}
