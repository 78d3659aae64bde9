package bmta.ui.imagej;

import bmta.analysis.report.Selections;
import bmta.command.CompareCommand;
import ij.ImagePlus;
import java.util.Arrays;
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

  private CompareDialog() {}

  static CommandDialog of(ImagePlus image) {
    CommandDialog dialog = new CommandDialog(new CompareCommand(), image, "");
    OptionForm form = dialog.form;
    JPanel content = new JPanel();
    content.setLayout(new BoxLayout(content, BoxLayout.Y_AXIS));
    for (String[] group : GROUPS) {
      String[] keys = group[1].split(" ");
      JPanel grid = form.grid(keys.length == 4 ? 2 : 3, keys);
      grid.setBorder(BorderFactory.createTitledBorder(group[0]));
      content.add(grid);
    }
    dialog.setContent(content);
    SiteFields.offerLayers(form, image);
    form.recordAtLeast("hide");
    Runnable update = () -> greyOut(form, image);
    form.onChange(update);
    update.run();
    Selections.area(image).flatMap(Selections::unused).ifPresent(dialog::showNote);
    return dialog;
  }

  private static void greyOut(OptionForm form, ImagePlus image) {
    boolean single = image.getNSlices() * image.getNFrames() == 1 && image.getNChannels() < 3;
    String way = form.field("hide").value().orElse(single ? "blocks" : "auto");
    enable(form, way.matches("auto|slices"), "samples", "sampled");
    enable(
        form,
        way.matches("auto|slices|outages"),
        "draws",
        "readings",
        "share",
        "basis",
        "order",
        "kernel",
        "bandwidth");
    enable(form, way.matches("auto|outages"), "outage");
    enable(form, way.matches("auto|blocks"), "block");
    enable(form, way.matches("auto|blocks|random"), "folds");
  }

  private static void enable(OptionForm form, boolean enabled, String... keys) {
    Arrays.stream(keys).forEach(key -> form.field(key).setEnabled(enabled));
  }
}
