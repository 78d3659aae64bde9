package bmta.ui.imagej;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import ij.macro.Interpreter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads {@code key=&variable} as ImageJ's own commands do. */
final class MacroVariables {
  private MacroVariables() {}

  /** The options, with the running macro's values in the place of its variables. */
  static Map<String, String> resolve(Map<String, String> options) {
    Map<String, String> resolved = new LinkedHashMap<>(options);
    resolved.replaceAll(
        (key, value) -> value.matches("&[A-Za-z_]\\w*+") ? value(key, value.substring(1)) : value);
    return resolved;
  }

  private static String value(String key, String name) {
    Interpreter macro = Interpreter.getInstance();
    if (macro == null || !Arrays.asList(macro.getVariableNames()).contains(name)) {
      throw new BmtaException(
          key
              + "=&"
              + name
              + " names no macro variable. Set "
              + name
              + " first, or give the value itself.");
    }
    String text = macro.getStringVariable(name);
    if (text != null) {
      return text;
    }
    // An array reads as the number 0, and the interpreter does not hand out its elements.
    if (Arrays.stream(macro.getVariables())
        .anyMatch(line -> line.matches(name + "( \\(g\\))?\tarray.*"))) {
      throw new BmtaException(
          key + "=&" + name + " is an array. Make it text first, with String.join(" + name + ").");
    }
    return Messages.number(macro.getVariable2(name));
  }
}
