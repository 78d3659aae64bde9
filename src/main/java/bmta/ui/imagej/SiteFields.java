package bmta.ui.imagej;

import bmta.analysis.inspect.SliceStates;
import bmta.command.option.DrawnSite;
import bmta.data.image.Images;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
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

  /** Offers what is drawn on the image as its site, if it has holes that a site could help fill. */
  static void offer(Offers offers, OptionForm form, ImagePlus image, SliceStates slices) {
    if (slices.slices(SliceStates.State.MEASURED).length == slices.length()) {
      return;
    }
    List<Roi> shapes = DrawnSite.shapes(Images.cube(image).about.display);
    int masts = shapes.stream().filter(PointRoi.class::isInstance).mapToInt(Roi::size).sum();
    if (masts > 0 && !form.given().containsKey("transmitters")) {
      offers.add(
          "masts",
          masts == 1 ? "The point is a mast" : "The " + masts + " points are masts",
          () -> form.field("transmitters").set("roi"));
    }
    if (form.given().containsKey("transmitters")
        && !form.given().containsKey("walls")
        && !shapes.stream().allMatch(PointRoi.class::isInstance)) {
      offers.add("drawn", "The shapes are walls", () -> form.field("walls").set("roi"));
    }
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
