package bmta.command;

import bmta.analysis.coverage.CoverageFigure;
import bmta.analysis.coverage.CoverageQuery;
import bmta.analysis.coverage.CoverageReport;
import bmta.analysis.coverage.CoverageWords;
import bmta.analysis.coverage.Silence;
import bmta.analysis.report.Pens;
import bmta.analysis.report.Tables;
import bmta.command.option.Default;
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
public final class CoverageCommand extends StackCommand {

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
          "A place to watch, as x,y in the image's unit, such as 825,900, or in degrees, such as 51.9N,8.47W. You are told when it has no coverage.")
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

  @Parameter(
      label = "Best level output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description =
          "With several channels, saves the best server's level in each slice as a .tif or .npy file.")
  public String best_output;

  @Parameter(
      label = "Best server output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description = "Saves which channel that is, from 1, likewise.")
  public String server_output;

  @Parameter(
      label = "Server count output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description = "Saves how many channels reach the threshold likewise.")
  public String count_output;

  /** One plane for each channel and depth. */
  @Parameter(label = "Map", type = ItemIO.OUTPUT)
  public ImagePlus map;

  /** The map with its colour and scale bars, beside the graphs. Null without a display. */
  @Parameter(label = "Figure", type = ItemIO.OUTPUT)
  public ImagePlus figure;

  /** With several channels, the highest of their values in each slice; else null. */
  @Parameter(label = "Best level", type = ItemIO.OUTPUT)
  public ImagePlus best;

  /** Likewise, the number of the channel that has it, from 1. */
  @Parameter(label = "Best server", type = ItemIO.OUTPUT)
  public ImagePlus server;

  /** Likewise, how many channels reach the threshold. */
  @Parameter(label = "Server count", type = ItemIO.OUTPUT)
  public ImagePlus count;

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
    Optional<Path> bestFile = given.fileName("best_output").map(files::claimStack);
    Optional<Path> serverFile = given.fileName("server_output").map(files::claimStack);
    Optional<Path> countFile = given.fileName("count_output").map(files::claimStack);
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
    best = image(report.bestLevels(), bestFile, files);
    server = image(report.bestServers(), serverFile, files);
    count = image(report.serverCounts(), countFile, files);
    CoverageWords words = new CoverageWords(report);
    outcome = words.sentence();
    if (hasDisplay()) {
      plot = report.plot();
      figure = new ImagePlus("BMTA Coverage Map", new CoverageFigure(report).picture(1));
    }
    mapFile.ifPresent(target -> files.write(target, shares, FolderContent.TEXT));
    tableFile.ifPresent(target -> files.write(target, Tables.csv(table)));
    figureFile.ifPresent(
        target -> files.write(target, Pens.png(new CoverageFigure(report).picture(2))));
    Notices notes = warnings(request, fit);
    notes.addAll(question.warnings);
    words.doubt().ifPresent(notes::add);
    words.ignorance().ifPresent(notes::add);
    if (selection.filter(own -> !question.uses(own)).isPresent()) {
      notes.add(
          "The selection is not used. Coverage takes an area or a single point, on slices along c, z or t.");
    }
    return notes;
  }

  /** Saves a map of the servers if a file is named, and gives it; null with one channel. */
  private static ImagePlus image(Optional<Cube> cube, Optional<Path> file, OutputFiles files) {
    if (file.isPresent() && !cube.isPresent()) {
      throw new BmtaException(
          "best_output, server_output and count_output need several channels. Import the readings with by=, or leave them out.");
    }
    file.ifPresent(target -> files.write(target, cube.get(), FolderContent.TEXT));
    return cube.map(Images::of).orElse(null);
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
