package bmta.command;

import bmta.analysis.compare.SampleData;
import bmta.command.option.Default;
import bmta.command.option.Option;
import bmta.command.option.OptionValues;
import bmta.core.runtime.Limits;
import bmta.data.io.FolderContent;
import bmta.data.io.OutputFiles;
import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Makes a stack to try BMTA on. */
@Plugin(
    type = Command.class,
    name = "bmta.sample",
    label = "BMTA Sample Data",
    headless = true,
    visible = false,
    attrs = @Attr(name = "no-record"),
    description = "Makes a stack to try BMTA on.")
public final class SampleDataCommand extends BmtaCommand {
  @Parameter(
      label = "Sample",
      required = false,
      persist = false,
      choices = {"radio", "radio-moving", "synthetic", "hessian"},
      description =
          "The paper's radio map, one with travelling transmitters, the paper's synthetic tensor, or Hessians along a reaction path.")
  public String name;

  @Default("1")
  @Parameter(
      label = "Keep every",
      required = false,
      persist = false,
      description =
          "Keeps every so many slices, and the last, and sets the others to NaN. 1 keeps all.")
  public Long every;

  @Default("0")
  @Parameter(
      label = "Seed",
      required = false,
      persist = false,
      description = "Seeds the generator. The Hessians are always the same.")
  public Long seed;

  @Parameter(
      label = "Output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description = "Saves the stack as a .tif or .npy file, or as a folder of text matrices.")
  public String output;

  @Parameter(label = "Stack", type = ItemIO.OUTPUT)
  public ImagePlus result;

  @Override
  List<String> execute(OptionValues given, OutputFiles files) {
    int step = given.count("every", Limits.SLICES);
    Optional<Path> file = given.fileName("output").map(files::claimStack);
    result =
        SampleData.make(
            given.choice("name", SampleData.Kind.class).get(), given.whole("seed"), step);
    outcome = "Made " + result.getTitle() + ", with " + result.getStackSize() + " slices.";
    file.ifPresent(target -> files.write(target, result, FolderContent.TEXT));
    return Collections.emptyList();
  }
}
