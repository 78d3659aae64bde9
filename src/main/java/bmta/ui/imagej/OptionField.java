package bmta.ui.imagej;

import bmta.command.option.Option;
import ij.io.OpenDialog;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Insets;
import java.awt.KeyboardFocusManager;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.ListCellRenderer;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import javax.swing.text.JTextComponent;

/** The control for one option: a check box, a list or a text field, with its label and tooltip. */
final class OptionField {
  final Option option;
  final JLabel label;
  final JComponent control;

  /** The control and, for a file, the button that looks for it. */
  final JPanel row = new JPanel(new BorderLayout(4, 0));

  private final Supplier<String> getter;
  private final Consumer<String> setter;

  /** What some choices stand for, shown after them. */
  private final Map<String, String> notes = new HashMap<>();

  /** The list, if the option has choices. */
  private final DefaultComboBoxModel<String> choices = new DefaultComboBoxModel<>();

  private List<String> offered = Collections.emptyList();
  private String initial;

  OptionField(Option option, Optional<Path> folder, Runnable onChange) {
    this.option = option;
    label = new JLabel(option.isSwitch() ? "" : option.label + ":");
    if (option.isSwitch()) {
      JCheckBox box = new JCheckBox(option.label);
      box.addItemListener(event -> onChange.run());
      control = box;
      getter = () -> Boolean.toString(box.isSelected());
      setter = value -> box.setSelected(Boolean.parseBoolean(value));
    } else if (option.choices.isEmpty()) {
      JTextField text = new JTextField(option.style.isEmpty() ? 9 : 26);
      onEdit(text, onChange);
      control = text;
      getter = text::getText;
      setter = text::setText;
    } else {
      option.choices.forEach(choices::addElement);
      JComboBox<String> list = new JComboBox<>(choices);
      ListCellRenderer<? super String> plain = list.getRenderer();
      list.setRenderer(
          (all, value, index, chosen, focused) ->
              plain.getListCellRendererComponent(
                  all,
                  notes.containsKey(value) ? value + " (" + notes.get(value) + ")" : value,
                  index,
                  chosen,
                  focused));
      list.setEditable(!option.style.isEmpty() || option.takesList);
      list.setPrototypeDisplayValue("same (32-bit)");
      list.putClientProperty("html.disable", true);
      JTextField editor = (JTextField) list.getEditor().getEditorComponent();
      list.addItemListener(event -> onChange.run());
      onEdit(editor, onChange);
      control = list;
      getter = () -> list.isEditable() ? editor.getText() : String.valueOf(list.getSelectedItem());
      setter = list::setSelectedItem;
    }
    control.setName(option.key);
    String tip =
        "<html><body style='width:260px'>"
            + option.help
            + "<br><i>In macros: "
            + option.key
            + "</i>";
    control.setToolTipText(tip);
    label.setToolTipText(tip);
    label.setLabelFor(control);
    row.add(control);
    if (!option.isSwitch()
        && (option.style.equals(Option.OPENS) || option.style.equals(Option.SAVES))) {
      row.add(browseButton(folder), BorderLayout.EAST);
    }
    initial = option.defaultValue;
    reset();
  }

  void reset() {
    setter.accept(initial);
  }

  /** Makes a choice the one that the dialog starts with, whatever a macro's default is. */
  void offerFirst(String choice, String note) {
    initial = choice;
    describe(choice, note);
    reset();
  }

  /** Lists more values after the option's own choices, and leaves what was entered as it is. */
  void offer(List<String> values) {
    if (!values.equals(offered)) {
      offered = values;
      String entered = getter.get();
      while (choices.getSize() > option.choices.size()) {
        choices.removeElementAt(option.choices.size());
      }
      values.forEach(choices::addElement);
      set(entered);
    }
  }

  /** Says what a choice stands for here. */
  void describe(String choice, String note) {
    notes.put(choice, note);
    control.repaint();
  }

  /** Adds a unit to the label, unless it is empty. */
  void setUnit(String unit) {
    label.setText(option.label + (unit.isEmpty() ? "" : " (" + unit + ")") + ":");
  }

  private static void onEdit(JTextComponent text, Runnable onChange) {
    text.getDocument()
        .addDocumentListener(
            new DocumentListener() {
              @Override
              public void insertUpdate(DocumentEvent event) {
                onChange.run();
              }

              @Override
              public void removeUpdate(DocumentEvent event) {
                onChange.run();
              }

              @Override
              public void changedUpdate(DocumentEvent event) {}
            });
  }

  private JButton browseButton(Optional<Path> folder) {
    JButton browse = new JButton(option.choices.isEmpty() ? "Browse..." : "File...");
    browse.setMargin(new Insets(0, 4, 0, 4));
    browse.setName(option.key + " file");
    browse.setToolTipText("Choose a file");
    browse.addActionListener(
        event -> {
          JFileChooser chooser =
              new JFileChooser(
                  folder.map(Path::toString).orElseGet(OpenDialog::getDefaultDirectory));
          chooser.setFileSelectionMode(
              option.choices.isEmpty()
                  ? JFileChooser.FILES_AND_DIRECTORIES
                  : JFileChooser.FILES_ONLY);
          Widgets.choose(chooser, row, option.style.equals(Option.SAVES))
              .ifPresent(name -> set(name.replace(File.separatorChar, '/')));
        });
    return browse;
  }

  void set(String value) {
    setter.accept(value);
  }

  /** What the user entered, unless that is nothing or the default. */
  Optional<String> value() {
    return Optional.of(getter.get().trim())
        .filter(text -> !text.isEmpty() && !text.equals(option.defaultValue));
  }

  /** Whether the user is typing into it. */
  boolean isBeingEdited() {
    Component focused = KeyboardFocusManager.getCurrentKeyboardFocusManager().getFocusOwner();
    return focused != null && row.isAncestorOf(focused);
  }

  void setEnabled(boolean enabled) {
    label.setEnabled(enabled);
    Arrays.stream(row.getComponents()).forEach(part -> part.setEnabled(enabled));
  }
}
