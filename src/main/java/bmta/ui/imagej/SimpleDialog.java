package bmta.ui.imagej;

import bmta.command.BmtaCommand;
import ij.gui.GenericDialog;
import java.awt.BorderLayout;
import java.util.Map;
import java.util.Optional;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.scijava.plugin.Plugin;

/** The dialog of a command that needs no more than a list of options. */
final class SimpleDialog {
  private SimpleDialog() {}

  /** The options, or nothing if the user cancels. */
  static Optional<Map<String, String>> ask(BmtaCommand command, String... keys) {
    Plugin plugin = command.getClass().getAnnotation(Plugin.class);
    GenericDialog dialog = new GenericDialog(plugin.label());
    OptionForm form = new OptionForm(command, () -> {});
    JPanel content = new JPanel(new BorderLayout(0, 8));
    JLabel purpose = new JLabel(plugin.description());
    purpose.setBorder(BorderFactory.createEmptyBorder(0, 10, 0, 10));
    content.add(purpose, BorderLayout.NORTH);
    content.add(form.grid(1, keys));
    OptionForm.embed(content, dialog);
    dialog.addHelp(HelpText.of(command, ""));
    dialog.showDialog();
    return dialog.wasCanceled() ? Optional.empty() : Optional.of(form.givenOrDefault(keys[0]));
  }
}
