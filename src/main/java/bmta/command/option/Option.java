package bmta.command.option;

import bmta.core.runtime.Messages;
import bmta.data.text.Numbers;
import bmta.model.BmtaException;
import java.io.File;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;

/**
 * One option, read from the {@link Parameter} field that declares it. A null field is not given.
 */
public final class Option {
  /**
   * The style of an option that names a file to read; with choices, they are then not the only
   * values.
   */
  public static final String OPENS = "open";

  /** The style of an option that names a file to write. */
  public static final String SAVES = "save";

  /** The style of an option whose choices are not its only values. */
  public static final String OPEN_LIST = "list";

  public final String key;
  public final String label;
  public final String help;
  public final String style;

  /** The default first; empty if any text will do. */
  public final List<String> choices;

  /** Empty if leaving the option out is no value that could be typed. */
  public final String defaultValue;

  /** Whether it takes several values, with commas between them, to try each. */
  public final boolean takesList;

  private final Field field;

  Option(Field field, boolean takesList) {
    this.takesList = takesList;
    this.field = field;
    Parameter parameter = field.getAnnotation(Parameter.class);
    key = field.getName();
    label = parameter.label();
    help = parameter.description();
    style = parameter.style();
    choices = Arrays.asList(parameter.choices());
    Default declared = field.getAnnotation(Default.class);
    defaultValue = declared != null ? declared.value() : choices.isEmpty() ? "" : choices.get(0);
  }

  /** Whether it is just on or off. */
  public boolean isSwitch() {
    return field.getType() == Boolean.class || choices.equals(Arrays.asList("false", "true"));
  }

  /** The values as help shows them, the default first; three dots stand for any other. */
  public String values() {
    if (field.getType() == Boolean.class) {
      return defaultValue + "|" + !Boolean.parseBoolean(defaultValue);
    }
    String named = choices.isEmpty() ? defaultValue : String.join("|", choices);
    return !choices.isEmpty() && style.isEmpty() ? named : named.isEmpty() ? "..." : named + "|...";
  }

  /** Checks a value and gives it its usual spelling. */
  String tidy(String text) {
    return items(text).stream().map(this::tidyItem).collect(Collectors.joining(","));
  }

  /** The values in a list; or the text itself, if it is none. */
  List<String> items(String text) {
    return takesList && !new File(text).exists()
        ? Arrays.asList(text.split(",", -1))
        : Collections.singletonList(text);
  }

  private String tidyItem(String text) {
    String value = text.trim();
    if (value.isEmpty()) {
      throw new BmtaException(key + "= has no value. Give one, or leave the option out.");
    }
    String word = value.toLowerCase(Locale.ROOT);
    if (isSwitch() || choices.contains("true")) {
      word = word.matches("1|yes|on") ? "true" : word.matches("0|no|off") ? "false" : word;
    }
    List<String> allowed = isSwitch() ? Arrays.asList("false", "true") : choices;
    if (allowed.contains(word)) {
      return word;
    }
    if (!allowed.isEmpty() && style.isEmpty()) {
      throw new BmtaException(
          key
              + " must be one of "
              + String.join(", ", allowed)
              + ", but is "
              + Messages.quoted(value)
              + ".");
    }
    return value;
  }

  void set(Command command, String text) {
    String value = tidy(text);
    CommandFields.set(command, field, typed(value));
  }

  private Object typed(String value) {
    if (field.getType() == Boolean.class) {
      return Boolean.valueOf(value);
    }
    if (field.getType() == Double.class) {
      return Numbers.option(key, value);
    }
    return field.getType() == Long.class ? (Object) Numbers.whole(key, value) : value;
  }

  Optional<String> get(Command command) {
    return CommandFields.get(command, field)
        .map(value -> value instanceof Double ? Messages.number((Double) value) : value.toString());
  }
}
