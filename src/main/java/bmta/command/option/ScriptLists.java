package bmta.command.option;

import java.io.File;
import java.lang.reflect.Field;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;

/**
 * Lets a script give a list option as an array or a list. SciJava turns those into text such as
 * {@code {1, 5, 9}}, {@code [1, 5, 9]} or, for Jython's tuples, {@code (1, 5, 9)} before a command
 * sees them.
 */
public final class ScriptLists {
  private ScriptLists() {}

  /** Rewrites such text in a command's fields as the list that a user would type. */
  public static void unwrap(Command command) {
    for (Field field : CommandFields.of(command.getClass(), ItemIO.INPUT)) {
      if (field.getType() == String.class
          && !field.getAnnotation(Parameter.class).style().equals(Option.SAVES)) {
        CommandFields.get(command, field)
            .map(String.class::cast)
            .filter(text -> text.matches("\\[.*]|\\{.*}|\\(.*,.*\\)") && !new File(text).exists())
            .ifPresent(text -> CommandFields.set(command, field, plain(text)));
      }
    }
  }

  /** Without brackets and quotes, and with 5.0 as 5, which may be a slice number. */
  private static String plain(String list) {
    return list.substring(1, list.length() - 1)
        .replaceAll("(?:\\bu)?['\"]", "")
        .replaceAll("(?<=\\d)(?:\\.0|L)(?=,|$)", "")
        .replaceFirst(",$", "");
  }
}
