package bmta.ui.imagej;

import ij.ImagePlus;
import java.awt.BorderLayout;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;

/** The tabs of the Reconstruct dialog, above a line that names every setting hidden behind them. */
final class ReconstructOptions {
  private static final String MODEL_TAB = "Basis, kernel and rank";
  private static final String[][] TABS = {
    {
      "Slices and result",
      "coordinates at fill reach axis type domain bounds keep uncertainty report"
    },
    {"Site", SiteFields.KEYS},
    {"Input", "nodata channels column damaged"},
    {MODEL_TAB, "method alpha motion basis order period kernel bandwidth rank"},
    {"Solver and more", "solver step iterations seed symmetric virtual"}
  };

  private static final Color CHANGED = new Color(0x9a4a00);

  final JPanel panel = new JPanel(new BorderLayout(0, 2));
  final JTabbedPane tabs = new JTabbedPane();
  private final OptionForm form;
  private final JLabel hidden = Widgets.label("hidden", " ");

  /** Adds the fields to a dialog, and gives them the values of the last use. */
  ReconstructOptions(CommandDialog dialog, ImagePlus image) {
    form = dialog.form;
    for (String[] tab : TABS) {
      tabs.addTab(tab[0], form.grid(3, tab[1]));
    }
    hidden.setForeground(CHANGED);
    panel.add(tabs);
    panel.add(hidden, BorderLayout.SOUTH);
    form.field("type")
        .offerFirst("same", image.getBitDepth() == 24 ? "RGB" : image.getBitDepth() + "-bit");
    Dialogs.offerMasks(form, image);
    SiteFields.offerLayers(form, image);
    form.field("damaged")
        .offer(Dialogs.layers(image, planes -> planes == 1 || planes == image.getStackSize()));
    form.field("at").offer(Arrays.asList("2x", "4x"));
    form.onChange(this::changed);
    dialog.onAccept(DialogPreferences::store);
    DialogPreferences.restore(form);
  }

  /** Whether the tab of the basis and the kernel is in front. */
  boolean showsModel() {
    return tabs.getTitleAt(tabs.getSelectedIndex()).equals(MODEL_TAB);
  }

  private void changed() {
    form.greyOut();
    Map<String, String> given = form.given();
    List<String> settings = new ArrayList<>();
    Arrays.stream(TABS)
        .skip(1)
        .flatMap(tab -> Arrays.stream(tab[1].split(" ")))
        .filter(given::containsKey)
        .forEach(
            key -> settings.add(DialogWording.setting(form.field(key).option, given.get(key))));
    hidden.setText(
        settings.isEmpty()
            ? " "
            : "Not the default, until you press Reset: " + String.join(", ", settings));
  }
}
