package bmta.command;

import bmta.analysis.maps.ChangeReport;
import bmta.analysis.maps.TwoPeriods;
import bmta.analysis.report.Selections;
import bmta.analysis.report.Tables;
import bmta.command.option.Option;
import bmta.command.option.OptionValues;
import bmta.data.image.Images;
import bmta.data.io.FolderContent;
import bmta.data.io.OutputFiles;
import bmta.data.meta.Notices;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.Request;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.awt.Dimension;
import java.nio.file.Path;
import java.util.Optional;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Maps what changed between two periods by more than the uncertainty, and since when. */
@Plugin(
    type = Command.class,
    name = "bmta.change",
    label = "BMTA Change Map",
    headless = true,
    visible = false,
    attrs = @Attr(name = "no-record"),
    description = "Maps what changed between two periods by more than the uncertainty.")
public final class ChangeMapCommand extends StackCommand {
  private static final Dimension FIGURE = new Dimension(900, 580);

  @Parameter(
      label = "Before",
      required = false,
      persist = false,
      choices = {"auto"},
      style = Option.OPEN_LIST,
      description =
          "The earlier period, as slices such as 1-7 or dates such as 2024-03-04..2024-03-10. auto takes every slice before the later period.")
  public String before;

  @Parameter(
      label = "After",
      required = false,
      persist = false,
      choices = {"auto"},
      style = Option.OPEN_LIST,
      description =
          "The later period, likewise. auto finds the run of slices that differs most from the rest.")
  public String after;

  @Parameter(
      label = "Output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description =
          "Saves the difference where it exceeds the uncertainty, and 0 elsewhere, as a .tif or .npy file.")
  public String output;

  @Parameter(
      label = "Difference output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description = "Saves the difference at every place likewise.")
  public String difference_output;

  @Parameter(
      label = "Onset output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description = "Saves the slice, from 1, in which each change began likewise.")
  public String onset_output;

  @Parameter(
      label = "Table output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description = "Saves the areas that changed as CSV.")
  public String table_output;

  @Parameter(
      label = "Figure output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description = "Saves the three maps and the graph as a .png file.")
  public String figure_output;

  /** The difference where it exceeds the uncertainty, and 0 elsewhere; a plane for each channel. */
  @Parameter(label = "Map", type = ItemIO.OUTPUT)
  public ImagePlus map;

  /** The mean after less the mean before. */
  @Parameter(label = "Difference", type = ItemIO.OUTPUT)
  public ImagePlus difference;

  /** The slice, from 1, in which each change began; NaN where there is none. */
  @Parameter(label = "Onset", type = ItemIO.OUTPUT)
  public ImagePlus onset;

  /** The three maps, above the values of the area that changed most. Null without a display. */
  @Parameter(label = "Figure", type = ItemIO.OUTPUT)
  public ImagePlus figure;

  @Parameter(label = "BMTA Changes", type = ItemIO.OUTPUT)
  public ResultsTable table;

  @Override
  Notices execute(OptionValues given, OutputFiles files) {
    Optional<Path> mapFile = given.fileName("output").map(files::claimStack);
    Optional<Path> differenceFile = given.fileName("difference_output").map(files::claimStack);
    Optional<Path> onsetFile = given.fileName("onset_output").map(files::claimStack);
    Optional<Path> tableFile = given.fileName("table_output").map(files::claimFile);
    Optional<Path> figureFile = given.fileName("figure_output").map(files::claimFile);
    Request request = continuedRequest(given);
    HyperstackFit fit = request.fit(request.samplings(request::trulyMeasured));
    TwoPeriods periods = new TwoPeriods(fit, given.fileName("before"), given.fileName("after"));
    ChangeReport report = new ChangeReport(fit, periods);
    map = Images.of(report.significant());
    difference = Images.of(report.difference());
    onset = Images.of(report.onset());
    table = report.table();
    outcome = report.sentence();
    if (hasDisplay()) {
      figure = new ImagePlus("BMTA Change Figure", report.figure().picture(FIGURE, 1));
    }
    mapFile.ifPresent(file -> files.write(file, report.significant(), FolderContent.TEXT));
    differenceFile.ifPresent(file -> files.write(file, report.difference(), FolderContent.TEXT));
    onsetFile.ifPresent(file -> files.write(file, report.onset(), FolderContent.TEXT));
    tableFile.ifPresent(file -> files.write(file, Tables.csv(table)));
    figureFile.ifPresent(file -> files.write(file, report.figure().png(FIGURE)));
    Notices notices = warnings(request, fit);
    selection(given).flatMap(Selections::unused).ifPresent(notices::add);
    return notices;
  }
}
