package bmta.ui.imagej;

import bmta.analysis.inspect.Inspection;
import bmta.analysis.inspect.PixelSelection;
import bmta.command.InspectCommand;
import bmta.command.ReconstructCommand;
import bmta.command.option.InspectOptions;
import bmta.command.option.OptionValues;
import bmta.command.option.Options;
import java.util.Map;
import java.util.Optional;

/** {@code BMTA Inspect}: opens the window, or runs the command where none is wanted. */
final class InspectEntry {
  private InspectEntry() {}

  static void run(Map<String, String> given) {
    OptionValues checked = new Options(InspectCommand.class).check(given);
    if (checked.has("output") || !ImageJHost.showsWindows()) {
      new CommandRunner(InspectCommand::new).run(Optional.of(given));
      return;
    }
    InspectOptions options =
        new InspectOptions(
            ReconstructCommand.class, Views.values(ImageJHost.currentImage()), checked);
    Inspection result = options.shownLane().against(options.truth);
    PixelSelection selection = PixelSelection.first(result);
    ImageJHost.onEventThread(() -> Inspector.open(options, result, selection));
  }
}
