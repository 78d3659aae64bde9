package bmta.ui.imagej;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.swing.JComboBox;

/** The stacks that Inspect offers as the truth, after "none". Titles need not be unique. */
final class TruthList {
  private final JComboBox<String> list;
  private final List<Optional<ImagePlus>> truths = new ArrayList<>();

  /** Fills an empty list, and chooses the stack if there is one. */
  TruthList(JComboBox<String> list, Optional<ImagePlus> chosen) {
    this.list = list;
    add(Optional.empty());
    add(chosen);
    list.setSelectedIndex(truths.size() - 1);
  }

  /** Adds a stack, unless it is listed. */
  void offer(ImagePlus image) {
    add(Optional.of(image));
  }

  private void add(Optional<ImagePlus> truth) {
    if (!truths.contains(truth)) {
      truths.add(truth);
      list.addItem(truth.map(ImagePlus::getTitle).orElse("none"));
    }
  }

  /** The chosen stack, unless it has been closed. */
  Optional<ImagePlus> chosen() {
    return truths.get(list.getSelectedIndex()).filter(image -> image.getProcessor() != null);
  }
}
