package bmta.command;

import bmta.analysis.coverage.CoverageQuery;
import bmta.analysis.coverage.CoverageReport;
import bmta.analysis.coverage.Silence;
import bmta.analysis.report.Pens;
import bmta.analysis.report.Tables;
import bmta.command.option.Default;
import bmta.command.option.OnCommandLine;
import bmta.command.option.Option;
import bmta.command.option.OptionValues;
import bmta.core.runtime.Messages;
import bmta.data.image.Images;
import bmta.data.io.FolderContent;
import bmta.data.io.OutputFiles;
import bmta.data.meta.Notices;
import bmta.data.stack.Cube;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.Request;
import bmta.model.BmtaException;
import bmta.model.Domain;
import ij.ImagePlus;
import ij.gui.Plot;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.awt.Dimension;
import java.nio.file.Path;
import java.util.Optional;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Maps where and when a radio map reaches a threshold. */
@Plugin(
    type = Command.class,
    name = "bmta.coverage",
    label = "BMTA Coverage",
    headless = true,
    visible = false,
    attrs = @Attr(name = "no-record"),
    description = "Maps where and when a radio map reaches a threshold.")
@OnCommandLine(tableFile = "table_output")
public final class CoverageCommand extends StackCommand {

  private static final Dimension FIGURE = new Dimension(860, 470);

  @Default("-90")
  @Parameter(
      label = "Threshold",
      required = false,
      persist = false,
      description =
          "A place is covered when its value is at or above this, in the stack's own unit, such as dBm.")
  public Double threshold;

  @Default("true")
  @Parameter(
      label = "Use the selection",
      required = false,
      persist = false,
      description =
          "true counts only a selected area, or watches a selected point. false ignores the selection.")
  public Boolean roi;

  @Parameter(
      label = "Place",
      required = false,
      persist = false,
      description =
          "A place to watch, as x,y in the image's unit, such as 825,900, or in degrees, such as 51.9N,8.47W. You are told when it is out.")
  public String place;

  @Parameter(
      label = "Output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description = "Saves the map of each place's covered share of slices as a .tif or .npy file.")
  public String output;

  @Parameter(
      label = "Table output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description = "Saves the covered area of each slice as CSV.")
  public String table_output;

  @Parameter(
      label = "Figure output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description = "Saves the map with its colour and scale bars, and the graphs, as a .png file.")
  public String figure_output;

  /** One plane for each channel and depth. */
  @Parameter(label = "Map", type = ItemIO.OUTPUT)
  public ImagePlus map;

  /** The map with its colour and scale bars, beside the graphs. Null without a display. */
  @Parameter(label = "Figure", type = ItemIO.OUTPUT)
  public ImagePlus figure;

  @Parameter(label = "BMTA Coverage", type = ItemIO.OUTPUT)
  public ResultsTable table;

  /** Null without a display. */
  @Parameter(label = "Plot", type = ItemIO.OUTPUT)
  public Plot plot;

  @Override
  Notices execute(OptionValues given, OutputFiles files) {
    Optional<Path> mapFile = given.fileName("output").map(files::claimStack);
    Optional<Path> tableFile = given.fileName("table_output").map(files::claimFile);
    Optional<Path> figureFile = given.fileName("figure_output").map(files::claimFile);
    Request request = continuedRequest(given);
    Optional<Roi> selection = selection(given).filter(unused -> given.flag("roi"));
    CoverageQuery question =
        new CoverageQuery(
            request.lanes,
            threshold(given, request),
            selection.filter(unused -> !request.lanes.isResliced()),
            Optional.ofNullable(place));
    HyperstackFit fit = request.fit(request.samplings(request::trulyMeasured));
    boolean listed = given.has("sampled") || !given.isAuto("missing");
    CoverageReport report =
        new CoverageReport(
            fit,
            lane ->
                new Silence(
                    request.lanes.slices(lane),
                    request.coordinates.values,
                    request.trulyMeasured(lane),
                    !listed),
            question);
    Cube shares = report.map();
    map = Images.of(shares);
    table = report.table();
    outcome = report.words.sentence();
    if (hasDisplay()) {
      plot = report.plot();
      figure = new ImagePlus("BMTA Coverage Map", report.figure().picture(FIGURE, 1));
    }
    mapFile.ifPresent(target -> files.write(target, shares, FolderContent.TEXT));
    tableFile.ifPresent(target -> files.write(target, Tables.csv(table)));
    figureFile.ifPresent(
        target -> files.write(target, Pens.png(report.figure().picture(FIGURE, 2))));
    Notices notes = warnings(request, fit);
    notes.addAll(question.warnings);
    report.words.doubt().ifPresent(notes::add);
    report.words.ignorance().ifPresent(notes::add);
    if (selection.filter(own -> !question.uses(own)).isPresent()) {
      notes.add(
          "The selection is not used. Coverage takes an area or a single point, on slices along c, z or t.");
    }
    return notes;
  }

  /** Every power reaches a threshold that is not above zero, so that one is meant in decibels. */
  private double threshold(OptionValues given, Request request) {
    double level = given.number("threshold");
    boolean powers =
        request.settings.domain() == Domain.LOG
            || request.lanes.description.valueUnit.matches("[pnu\u00b5\u03bcmk]?W|(?i:watts?)");
    if (powers && level <= 0) {
      throw new BmtaException(
          "threshold is "
              + Messages.number(level)
              + ", which is no power in watts. Give it in the stack's own unit: "
              + Messages.number(level)
              + " dBm is "
              + Messages.rounded(Math.pow(10, level / 10 - 3), 3)
              + " W.");
    }
    return level;
  }
}
