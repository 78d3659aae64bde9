package bmta.ui.imagej;

import ij.ImagePlus;

/** The controls for transmitters, walls and guides. */
final class SiteFields {
  static final String KEYS = "transmitters walls guide";

  private SiteFields() {}

  /** Lists the open images that could be walls or guides of a stack. */
  static void offerLayers(OptionForm form, ImagePlus stack) {
    form.field("walls").offer(Dialogs.layers(stack, planes -> planes == 1));
    form.field("guide")
        .offer(
            Dialogs.layers(
                stack,
                planes ->
                    planes == 1
                        || planes == stack.getStackSize()
                        || planes == stack.getNSlices() * stack.getNFrames()));
  }
}
