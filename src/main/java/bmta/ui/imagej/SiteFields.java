package bmta.ui.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.plugin.frame.RoiManager;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import javax.swing.Timer;

/**
 * The controls for transmitters, walls and guides. Masts can be clicked, and walls drawn or
 * thresholded, while the dialog is open.
 */
final class SiteFields {
  static final String KEYS = "transmitters walls guide";

  private static final int TICK_MILLISECONDS = 300;

  private SiteFields() {}

  /** Whether the site may change while the options stay the same. */
  static boolean isEditable(Map<String, String> given) {
    return given.containsKey("walls") || "roi".equals(given.get("transmitters"));
  }

  /**
   * Calls back when the overlay, the ROI Manager's count or the threshold of the walls has changed.
   * ImageJ has no event for these, so it looks a few times a second.
   */
  static void watch(CommandDialog dialog, ImagePlus image, Runnable onChange) {
    AtomicReference<List<Object>> seen = new AtomicReference<>(state(dialog.form, image));
    Timer timer =
        new Timer(
            TICK_MILLISECONDS,
            tick -> {
              List<Object> now = state(dialog.form, image);
              if (!now.equals(seen.getAndSet(now))) {
                onChange.run();
              }
            });
    timer.start();
    dialog.onClose(timer::stop);
  }

  private static List<Object> state(OptionForm form, ImagePlus image) {
    Optional<ImageProcessor> plan =
        form.field("walls")
            .value()
            .map(WindowManager::getImage)
            .filter(ImagePlus::isThreshold)
            .map(ImagePlus::getProcessor);
    return Arrays.asList(
        Optional.ofNullable(image.getOverlay()).map(Overlay::size),
        Optional.ofNullable(RoiManager.getInstance2()).map(RoiManager::getCount),
        plan.map(ImageProcessor::getMinThreshold),
        plan.map(ImageProcessor::getMaxThreshold));
  }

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
