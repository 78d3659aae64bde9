package bmta.ui.imagej;

import bmta.command.BmtaCommand;
import bmta.command.option.Option;
import bmta.command.option.OptionRules;
import bmta.command.option.Options;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import javax.swing.JPanel;

/** The controls for some of a command's options. */
final class OptionForm {
  /** Where the file choosers of the fields that are added from now on open: the image's folder. */
  Optional<Path> folder = Optional.empty();

  private final Options options;
  private final Map<String, OptionField> fields = new LinkedHashMap<>();
  private final List<Runnable> onChange = new ArrayList<>();

  OptionForm(BmtaCommand command) {
    options = new Options(command);
  }

  /** Adds something to do after any control has changed. */
  void onChange(Runnable action) {
    onChange.add(action);
  }

  /** Greys out some fields, whose keys have spaces between them, unless a condition holds. */
  void enableWhen(BooleanSupplier condition, String keys) {
    Runnable update =
        () ->
            Arrays.stream(keys.split(" "))
                .forEach(key -> field(key).setEnabled(condition.getAsBoolean()));
    onChange(update);
    update.run();
  }

  /** A grid of controls, filled column by column. An item may hold several keys, with spaces. */
  JPanel grid(int columns, String... items) {
    String[] keys = String.join(" ", items).split(" ", -1);
    JPanel grid = new JPanel(new GridBagLayout());
    int rows = (keys.length + columns - 1) / columns;
    GridBagConstraints cell = new GridBagConstraints();
    for (int k = 0; k < keys.length; k++) {
      OptionField field =
          new OptionField(options.get(keys[k]), folder, () -> onChange.forEach(Runnable::run));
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
    if (entered.containsKey("sampled")) {
      field("missing").setEnabled(false);
    }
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
   * The options to run and record. A call without any would open the dialog, so it then gets the
   * default of the first field.
   */
  Map<String, String> orFirstDefault(Map<String, String> given) {
    Option first = fields.values().iterator().next().option;
    return given.isEmpty() && !first.defaultValue.isEmpty()
        ? Collections.singletonMap(first.key, first.defaultValue)
        : given;
  }

  /** Sets some options, and leaves all others at their defaults. */
  void show(Map<String, String> given) {
    reset();
    given.keySet().stream()
        .filter(fields::containsKey)
        .forEach(key -> field(key).set(given.get(key)));
  }

  /** Puts every control back to what a first-time user sees. */
  void reset() {
    fields.values().forEach(OptionField::reset);
  }
}
