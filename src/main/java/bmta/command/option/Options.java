package bmta.command.option;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import ij.ImagePlus;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.scijava.ItemIO;
import org.scijava.command.Command;

/** The options of one command. */
public final class Options {
  private final Command command;
  private final Map<String, Option> declared = new LinkedHashMap<>();
  private final List<String> omitted;

  /** Reads the declarations. */
  public Options(Command command) {
    this.command = command;
    Omits omits = command.getClass().getAnnotation(Omits.class);
    omitted = omits == null ? Collections.emptyList() : Arrays.asList(omits.value());
    for (Field field : CommandFields.of(command.getClass(), ItemIO.INPUT)) {
      if (field.getType() != ImagePlus.class) {
        declared.put(field.getName(), new Option(field));
      }
    }
  }

  /** Those that the command takes. */
  public List<Option> all() {
    return declared.values().stream()
        .filter(option -> !omitted.contains(option.key))
        .collect(Collectors.toList());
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
              + all().stream().map(known -> known.key).collect(Collectors.joining(", "))
              + ".");
    }
    return option;
  }

  /** Checks the values and puts them in the command's fields. */
  public void set(Map<String, String> values) {
    values.forEach((key, value) -> get(key).set(command, value));
  }

  /** The options that the command's fields hold, checked and in their usual spelling. */
  public Map<String, String> given() {
    Map<String, String> given = new LinkedHashMap<>();
    declared.forEach(
        (key, option) -> option.get(command).ifPresent(value -> given.put(get(key).key, value)));
    return given;
  }
}
