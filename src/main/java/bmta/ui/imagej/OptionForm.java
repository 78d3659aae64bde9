package bmta.ui.imagej;

import bmta.command.BmtaCommand;
import bmta.command.option.OptionRules;
import bmta.command.option.Options;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JPanel;

/** The controls for some of a command's options. */
final class OptionForm {
  /** Where the file choosers of the fields that are added from now on open: the image's folder. */
  Optional<Path> folder = Optional.empty();

  private final Options options;
  private final Map<String, OptionField> fields = new LinkedHashMap<>();
  private Runnable onChange = () -> {};
  private Runnable onAccept = () -> {};
  private Consumer<Map<String, String>> onRecord = given -> {};

  OptionForm(BmtaCommand command) {
    options = new Options(command);
  }

  /** Adds something to do after any control has changed. */
  void onChange(Runnable action) {
    onChange = both(onChange, action);
  }

  /** Adds something to do when the user has pressed OK. */
  void onAccept(Runnable action) {
    onAccept = both(onAccept, action);
  }

  private static Runnable both(Runnable first, Runnable second) {
    return () -> {
      first.run();
      second.run();
    };
  }

  /** Adds a step that completes the options before they are run and recorded. */
  void onRecord(Consumer<Map<String, String>> step) {
    onRecord = step.andThen(onRecord);
  }

  /**
   * Names the option whose default is recorded if nothing else is: a call without options would
   * open the dialog.
   */
  void recordAtLeast(String key) {
    onRecord(
        given -> {
          if (given.isEmpty() && !field(key).option.defaultValue.isEmpty()) {
            given.put(key, field(key).option.defaultValue);
          }
        });
  }

  /** A grid of controls, filled column by column. */
  JPanel grid(int columns, String... keys) {
    JPanel grid = new JPanel(new GridBagLayout());
    int rows = (keys.length + columns - 1) / columns;
    GridBagConstraints cell = new GridBagConstraints();
    for (int k = 0; k < keys.length; k++) {
      OptionField field = new OptionField(options.get(keys[k]), folder, () -> onChange.run());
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

  /** The options to run and record. */
  Map<String, String> recorded() {
    Map<String, String> given = given();
    onRecord.accept(given);
    return given;
  }

  /** Tells that the user has pressed OK. */
  void accepted() {
    onAccept.run();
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
