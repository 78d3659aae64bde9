package bmta.command;

import bmta.analysis.inspect.FigureFiles;
import bmta.analysis.inspect.InspectView;
import bmta.analysis.inspect.Inspection;
import bmta.analysis.inspect.PixelSelection;
import bmta.command.option.InspectOptions;
import bmta.command.option.Option;
import bmta.command.option.OptionValues;
import bmta.data.image.Images;
import bmta.data.image.Sliders;
import bmta.data.io.OutputFiles;
import bmta.data.meta.Notices;
import java.nio.file.Path;
import java.util.Optional;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Judges a result, against its truth if there is one, and saves it as a figure or a movie. */
@Plugin(
    type = Command.class,
    name = "bmta.inspect",
    label = "BMTA Inspect",
    headless = true,
    visible = false,
    attrs = @Attr(name = "no-record"),
    description = "Shows a result with its uncertainty, and its error against a truth.")
public final class InspectCommand extends ImageCommand {

  @Parameter(
      label = "Truth",
      required = false,
      persist = false,
      style = Option.OPENS,
      description =
          "The complete stack, for the error against it: an open image's title, or a file.")
  public String truth;

  @Parameter(
      label = "Output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description =
          "Saves the slice in view as a .png figure, or all as an .avi movie, and opens no window.")
  public String output;

  /** ImageJ's image is inspected as it is, and {@link InspectOptions} refuses a missing one. */
  @Override
  Optional<Path> takeInput() {
    return img == null ? Optional.empty() : super.takeInput();
  }

  @Override
  Notices execute(OptionValues given, OutputFiles files) {
    InspectOptions options =
        new InspectOptions(ReconstructCommand.class, img == null ? image : Images.of(cube), given);
    Inspection result = options.shownLane().against(options.truth);
    int slice = new Sliders(result.image, result.lanes).slice().orElse(result.filledNear(0));
    if (options.output.isPresent()) {
      String name = options.output.get();
      OutputFiles.Content figure =
          FigureFiles.content(
              name,
              result,
              PixelSelection.first(result),
              slice,
              InspectView.COURSE,
              Optional.empty());
      files.write(files.claimFile(name), figure);
    }
    outcome = result.verdict();
    return new Notices();
  }
}
