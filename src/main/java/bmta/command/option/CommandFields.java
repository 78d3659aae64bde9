package bmta.command.option;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;

/** The {@link Parameter} fields of a command, reached without a SciJava context. */
public final class CommandFields {
  private CommandFields() {}

  /** The inputs or the outputs, those of superclasses first. */
  static List<Field> of(Class<?> type, ItemIO direction) {
    List<Field> fields =
        type.getSuperclass() == null ? new ArrayList<>() : of(type.getSuperclass(), direction);
    for (Field field : type.getDeclaredFields()) {
      Parameter parameter = field.getAnnotation(Parameter.class);
      if (parameter != null && parameter.type() == direction) {
        fields.add(field);
      }
    }
    return fields;
  }

  /** The outputs of one type that a command has made, by label, in the order of declaration. */
  public static <T> Map<String, T> outputs(Command command, Class<T> type) {
    Map<String, T> outputs = new LinkedHashMap<>();
    for (Field field : of(command.getClass(), ItemIO.OUTPUT)) {
      get(command, field)
          .filter(type::isInstance)
          .ifPresent(
              value -> outputs.put(field.getAnnotation(Parameter.class).label(), type.cast(value)));
    }
    return outputs;
  }

  static Optional<Object> get(Command command, Field field) {
    try {
      return Optional.ofNullable(field.get(command));
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(field + " must be public", e);
    }
  }

  static void set(Command command, Field field, Object value) {
    try {
      field.set(command, value);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(field + " must be public", e);
    }
  }
}
