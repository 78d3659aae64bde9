package bmta.ui.imagej;

import bmta.analysis.report.Selections;
import bmta.command.CompareCommand;
import ij.ImagePlus;
import javax.swing.BorderFactory;
import javax.swing.BoxLayout;
import javax.swing.JPanel;

/** The dialog of Compare Methods. It greys out what does not suit the way of hiding. */
final class CompareDialog {
  private static final String[][] GROUPS = {
    {"What is hidden", "hide methods seed samples sampled draws outage readings share block folds"},
    {"Settings to try: type several with commas, such as 3,5,8", "basis order kernel bandwidth"},
    {"Settings for all", "period rank alpha"},
    {"Site", SiteFields.KEYS},
    {"Input", Dialogs.SLICES}
  };

  /** Some ways of hiding, and the options that serve only those. */
  private static final String[][] USES = {
    {"auto|slices", "samples sampled"},
    {"auto|slices|outages", "draws readings share basis order kernel bandwidth"},
    {"auto|outages", "outage"},
    {"auto|blocks", "block"},
    {"auto|blocks|random", "folds"}
  };

  private CompareDialog() {}

  static CommandDialog of(ImagePlus image) {
    CommandDialog dialog = new CommandDialog(new CompareCommand(), image, "");
    OptionForm form = dialog.form;
    JPanel content = new JPanel();
    content.setLayout(new BoxLayout(content, BoxLayout.Y_AXIS));
    for (String[] group : GROUPS) {
      JPanel grid = form.grid(group[1].split(" ").length == 4 ? 2 : 3, group[1]);
      grid.setBorder(BorderFactory.createTitledBorder(group[0]));
      content.add(grid);
    }
    dialog.setContent(content);
    SiteFields.offerLayers(form, image);
    boolean single = image.getNSlices() * image.getNFrames() == 1 && image.getNChannels() < 3;
    for (String[] use : USES) {
      form.enableWhen(
          () -> form.field("hide").value().orElse(single ? "blocks" : "auto").matches(use[0]),
          use[1]);
    }
    Selections.area(image).flatMap(Selections::unused).ifPresent(dialog::showNote);
    return dialog;
  }
}
