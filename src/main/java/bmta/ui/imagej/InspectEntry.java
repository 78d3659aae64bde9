package bmta.ui.imagej;

import bmta.Bmta;
import bmta.analysis.inspect.FigureFiles;
import bmta.analysis.inspect.Inspection;
import bmta.analysis.inspect.Probe;
import bmta.command.ReconstructCommand;
import bmta.command.option.StoredOptions;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Recipe;
import bmta.model.BmtaException;
import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** {@code BMTA Inspect}: checks its options, and then opens the window or does without one. */
final class InspectEntry {
  private InspectEntry() {}

  /** One lane of a result, with the options that it remembers and the images that are open. */
  static Inspection inspect(HyperstackSeries lanes, int lane) {
    Recipe recipe = new StoredOptions(ReconstructCommand.class, lanes.provenance().get());
    // Images of batch mode are listed now, on the thread that may see them.
    List<ImagePlus> open = ImageJHost.images().collect(Collectors.toList());
    return new Inspection(
        lanes, lane, recipe, () -> open.stream().filter(image -> image.getProcessor() != null));
  }

  /** Takes {@code truth}, the title of the complete stack, and {@code output}, a file to save. */
  static void run(Map<String, String> options) {
    for (String key : options.keySet()) {
      if (!key.equals("truth") && !key.equals("output")) {
        throw new BmtaException(
            "Unknown option " + Messages.quoted(key) + ". The options are truth, output.");
      }
    }
    HyperstackSeries lanes = result(Views.values(ImageJHost.currentImage()));
    Optional<ImagePlus> truth = Optional.ofNullable(options.get("truth")).map(InspectEntry::titled);
    Inspection result = inspect(lanes, lanes.shownLane()).against(truth);
    if (ImageJHost.showsWindows() && !options.containsKey("output")) {
      ImageJHost.onEventThread(() -> Inspector.open(result, truth));
      return;
    }
    IJ.resetEscape();
    Outputs.log(
        Bmta.run(
            Prefs.getThreads(),
            Workers.silent(IJ::escapePressed),
            () -> {
              if (options.containsKey("output")) {
                Probe probe = Probe.selected(result).orElseGet(() -> Probe.middle(result));
                FigureFiles.save(
                    options.get("output"),
                    result,
                    probe,
                    lanes.shownSlice().orElse(result.filledNear(0)));
              }
              return result.verdict();
            }));
  }

  private static HyperstackSeries result(ImagePlus image) {
    return HyperstackSeries.ofResult(image)
        .orElseThrow(
            () ->
                new BmtaException(
                    image.getTitle()
                        + " is no result of BMTA, or has lost slices since."
                        + " Select a result of BMTA Reconstruct; one that was saved as TIFF will do."));
  }

  private static ImagePlus titled(String title) {
    ImagePlus image = WindowManager.getImage(title);
    if (image == null) {
      throw new BmtaException(
          "truth names " + Messages.quoted(title) + ", but no open image has that title.");
    }
    return image;
  }
}
