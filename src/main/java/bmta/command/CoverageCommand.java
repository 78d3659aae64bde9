package bmta.command;

import bmta.analysis.coverage.Coverage;
import bmta.analysis.report.Charts;
import bmta.analysis.report.Tables;
import bmta.command.option.Default;
import bmta.command.option.Option;
import bmta.command.option.OptionValues;
import bmta.core.runtime.Messages;
import bmta.data.io.FolderContent;
import bmta.data.io.NpyFormat;
import bmta.data.io.OutputFiles;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.Images;
import bmta.data.stack.Palettes;
import bmta.data.stack.Request;
import bmta.model.Sampling;
import bmta.model.SliceKind;
import ij.ImagePlus;
import ij.gui.Plot;
import ij.measure.Calibration;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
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

  /** One plane for each channel and depth. */
  @Parameter(label = "Map", type = ItemIO.OUTPUT)
  public ImagePlus map;

  @Parameter(label = "BMTA Coverage", type = ItemIO.OUTPUT)
  public ResultsTable table;

  /** Null without a display. */
  @Parameter(label = "Plot", type = ItemIO.OUTPUT)
  public Plot plot;

  @Override
  List<String> execute(OptionValues given, OutputFiles files) {
    Optional<Path> mapFile = given.fileName("output").map(files::claimStack);
    Optional<Path> tableFile = given.fileName("table_output").map(files::claimFile);
    double level = given.number("threshold");
    Request request = continuedRequest(given);
    HyperstackFit fit = request.fit(request.samplings(request::trulyMeasured));
    int[] lanes = fit.measuredLanes();
    List<Coverage> coverages =
        Arrays.stream(lanes)
            .mapToObj(lane -> new Coverage(fit.lane(lane), level))
            .collect(Collectors.toList());

    Calibration scale = new Calibration();
    if (!fit.lanes.layout.axis.isInPlane()) {
      scale = image.getCalibration().copy();
      scale.disableDensityCalibration();
    }
    scale.setValueUnit("share");
    String title = Images.stem(image) + "-coverage";
    map = Images.of(title, fit.lanes.slices(0).with(lanes.length, k -> coverages.get(k).map));
    map.setCalibration(scale);
    map.getProcessor().setLut(Palettes.values());
    map.setDisplayRange(0, 1);
    map.setProp(NpyFormat.RANK, "2");
    tabulate(
        fit,
        coverages,
        scale,
        "area at or above " + (Messages.number(level) + " " + Images.valueUnit(image)).trim());
    mapFile.ifPresent(target -> files.write(target, map, FolderContent.TEXT));
    tableFile.ifPresent(target -> files.write(target, Tables.csv(table)));
    return warnings(request, fit);
  }

  private void tabulate(
      HyperstackFit fit, List<Coverage> coverages, Calibration scale, String what) {
    int[] lanes = fit.measuredLanes();
    double[] places = fit.outputs();
    double[][] areas = new double[lanes.length][places.length];
    table = Tables.empty();
    for (int k = 0; k < lanes.length; k++) {
      Coverage coverage = coverages.get(k);
      map.getStack()
          .setSliceLabel(
              (fit.lanes.name(lanes[k]) + " " + what.replace("area", "share of slices")).trim(),
              k + 1);
      for (int j = 0; j < places.length; j++) {
        areas[k][j] = coverage.covered[j] * scale.pixelWidth * scale.pixelHeight;
        Tables.addSlice(
            table,
            fit.lanes.name(lanes[k]),
            j + 1,
            places[j],
            fit.lane(lanes[k]).sampling().kindOf(j));
        table.addValue("covered_share", coverage.covered[j] / coverage.pixels);
        table.addValue("covered_area", areas[k][j]);
      }
    }
    if (hasDisplay()) {
      Sampling first = fit.lane(lanes[0]).sampling();
      plot =
          Charts.curves(
              "BMTA Covered Area",
              fit.lanes.axisLabel(fit.unit),
              Charts.label(what, scale.getUnit() + "\u00b2"),
              places,
              areas,
              first.outputsOf(SliceKind.MEASURED));
    }
  }
}
