package bmta.command.option;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.scijava.ItemIO;
import org.scijava.command.Command;

/** The options that one command declares. */
public final class Options {

  private final Map<String, Option> declared = new LinkedHashMap<>();
  private final List<String> omitted;

  /** Reads the declarations. */
  public Options(Command command) {
    this(command.getClass());
  }

  /** The same, without an instance. */
  public Options(Class<? extends Command> type) {
    Inherits inherits = type.getAnnotation(Inherits.class);
    omitted = Arrays.asList(inherits == null ? new String[0] : inherits.except());
    List<String> listed = Arrays.asList(inherits == null ? new String[0] : inherits.asLists());
    for (Field field : CommandFields.of(type, ItemIO.INPUT)) {
      if (!field.getName().equals("image") && !field.getName().equals("img")) {
        declared.put(field.getName(), new Option(field, listed.contains(field.getName())));
      }
    }
  }

  /** Those that the command takes, in a new list. */
  public List<Option> all() {
    return declared.values().stream()
        .filter(option -> !omitted.contains(option.key))
        .collect(Collectors.toList());
  }

  /** Their keys, likewise. */
  public List<String> keys() {
    return all().stream().map(option -> option.key).collect(Collectors.toList());
  }

  /** One of them; any other key is the user's error. */
  public Option get(String key) {
    if (omitted.contains(key)) {
      throw new BmtaException(key + " has no effect on this command. Leave it out.");
    }
    Option option = declared.get(key);
    if (option == null) {
      throw new BmtaException(
          "Unknown option "
              + Messages.quoted(key)
              + ". The options are "
              + String.join(", ", keys())
              + ".");
    }
    return option;
  }

  boolean omits(String key) {
    return omitted.contains(key);
  }

  /** Of a key that the code names, even an omitted one. */
  Option declaration(String key) {
    return Objects.requireNonNull(declared.get(key), key);
  }

  /** Checks values against the declarations, and gives them their usual spelling and order. */
  public OptionValues check(Map<String, String> values) {
    values.keySet().forEach(this::get);
    Map<String, String> tidy = new LinkedHashMap<>();
    declared.values().stream()
        .filter(option -> values.containsKey(option.key))
        .forEach(option -> tidy.put(option.key, option.tidy(values.get(option.key))));
    return new OptionValues(this, tidy);
  }

  /** Checks values and puts them in a command's fields. */
  public static void set(Command command, Map<String, String> values) {
    Options options = new Options(command);
    values.forEach((key, value) -> options.get(key).set(command, value));
  }

  /** The options that a command's fields hold. */
  public static OptionValues given(Command command) {
    Options options = new Options(command);
    Map<String, String> values = new LinkedHashMap<>();
    options.declared.forEach(
        (key, option) -> option.get(command).ifPresent(value -> values.put(key, value)));
    return options.check(values);
  }
}
