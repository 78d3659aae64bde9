package bmta.command;

import bmta.analysis.compare.SampleData;
import bmta.command.option.Default;
import bmta.command.option.Option;
import bmta.command.option.OptionValues;
import bmta.core.runtime.Limits;
import bmta.data.image.Images;
import bmta.data.io.FolderContent;
import bmta.data.io.OutputFiles;
import bmta.data.meta.Notices;
import bmta.model.BmtaException;
import ij.ImagePlus;
import java.nio.file.Path;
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
      choices = {
        "radio",
        "radio-moving",
        "radio-daily",
        "radio-daily-truth",
        "town",
        "town-walls",
        "town-truth",
        "synthetic",
        "hessian",
        "drive-test",
        "drive-truth",
        "office-survey",
        "office-plan"
      },
      description =
          "The paper's radio map; one with travelling transmitters; one with a daily cycle and an outage; 200 readings in a town, and its buildings; the paper's synthetic tensor; Hessians along a reaction path; a simulated drive test; or an indoor survey and its floor plan. A truth is the whole map behind a sample.")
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
      description =
          "Saves the stack as a .tif, .npy or .mat file, or as a folder of text matrices. A .csv file gets the table of a drive test or a survey.")
  public String output;

  @Parameter(label = "Stack", type = ItemIO.OUTPUT)
  public ImagePlus result;

  @Override
  Notices execute(OptionValues given, OutputFiles files) {
    int step = given.count("every", Limits.SLICES);
    SampleData.Kind kind = given.choice("name", SampleData.Kind.class).get();
    Optional<String> target = given.fileName("output");
    Optional<String> table = target.filter(name -> name.matches("(?is).*\\.csv"));
    Optional<String> readings =
        table.flatMap(unused -> SampleData.table(kind, given.whole("seed")));
    if (table.isPresent() && (!readings.isPresent() || step > 1)) {
      throw new BmtaException(
          "Only name=drive-test and office-survey have a table, and it is saved whole. Choose one and leave every= out, or name a .tif file.");
    }
    Optional<Path> file = target.map(table.isPresent() ? files::claimFile : files::claimStack);
    result = SampleData.make(kind, given.whole("seed"), step);
    if (table.isPresent()) {
      files.write(file.get(), readings.get());
    } else {
      file.ifPresent(stack -> files.write(stack, Images.cube(result), FolderContent.TEXT));
    }
    int slices = result.getNSlices() * result.getNFrames();
    outcome = "Made " + result.getTitle() + (slices > 1 ? ", with " + slices + " slices." : ".");
    return new Notices();
  }
}
