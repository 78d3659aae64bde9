package bmta.ui.imagej;

import bmta.command.BmtaCommand;
import bmta.command.option.OptionRules;
import bmta.command.option.Options;
import ij.ImageJ;
import ij.Prefs;
import ij.gui.GenericDialog;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Container;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Panel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.swing.JComponent;
import javax.swing.JPanel;

/** The controls for some of a command's options. */
final class OptionForm {
  private final Options options;
  private final Runnable onChange;
  private final Map<String, OptionField> fields = new LinkedHashMap<>();

  OptionForm(BmtaCommand command, Runnable onChange) {
    options = new Options(command);
    this.onChange = onChange;
  }

  /** A grid of controls, filled column by column. */
  JPanel grid(int columns, String... keys) {
    JPanel grid = new JPanel(new GridBagLayout());
    int rows = (keys.length + columns - 1) / columns;
    GridBagConstraints cell = new GridBagConstraints();
    for (int k = 0; k < keys.length; k++) {
      OptionField field = new OptionField(options.get(keys[k]), onChange);
      fields.put(keys[k], field);
      cell.gridy = k % rows;
      cell.gridx = 2 * (k / rows);
      cell.insets = new Insets(3, 10, 3, 4);
      cell.anchor = GridBagConstraints.EAST;
      cell.fill = GridBagConstraints.NONE;
      cell.weightx = 0;
      grid.add(field.label, cell);
      cell.gridx++;
      cell.insets = new Insets(3, 0, 3, 6);
      cell.fill = GridBagConstraints.HORIZONTAL;
      cell.weightx = 1;
      grid.add(field.row, cell);
    }
    return grid;
  }

  OptionField field(String key) {
    return fields.get(key);
  }

  /** Greys out the options that have no effect beside the others. */
  void greyOut() {
    Map<String, String> entered = new LinkedHashMap<>();
    fields.forEach((key, field) -> field.value().ifPresent(value -> entered.put(key, value)));
    fields.forEach(
        (key, field) -> field.setEnabled(!OptionRules.whyNoEffect(key, entered).isPresent()));
  }

  /** The options that differ from their defaults and are not greyed out. */
  Map<String, String> given() {
    Map<String, String> given = new LinkedHashMap<>();
    fields.forEach(
        (key, field) ->
            field
                .value()
                .filter(unused -> field.control.isEnabled())
                .ifPresent(value -> given.put(key, value)));
    return given;
  }

  /**
   * The same, or the first option's default: a recorded call without options would open the dialog.
   */
  Map<String, String> givenOrDefault(String key) {
    Map<String, String> given = given();
    if (given.isEmpty() && !field(key).option.defaultValue.isEmpty()) {
      given.put(key, field(key).option.defaultValue);
    }
    return given;
  }

  /** Puts Swing controls into an ImageJ dialog, in its font and colour. */
  static void embed(JComponent content, GenericDialog dialog) {
    style(content, ImageJ.SansSerif12.deriveFont((float) (12 * Prefs.getGuiScale())));
    Panel holder = new Panel(new BorderLayout());
    holder.add(content);
    dialog.setBackground(content.getBackground());
    dialog.addPanel(holder, GridBagConstraints.CENTER, new Insets(6, 0, 0, 0));
  }

  private static void style(Component component, Font font) {
    component.setFont(font);
    if (component instanceof Container) {
      Arrays.stream(((Container) component).getComponents()).forEach(child -> style(child, font));
    }
  }
}
