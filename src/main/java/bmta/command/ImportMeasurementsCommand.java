package bmta.command;

import bmta.command.option.GridOptionsReader;
import bmta.command.option.Option;
import bmta.command.option.OptionValues;
import bmta.data.image.Images;
import bmta.data.io.FolderContent;
import bmta.data.io.OutputFiles;
import bmta.data.meta.Notices;
import bmta.data.readings.Grid;
import bmta.data.readings.MeasurementTable;
import bmta.data.stack.Cube;
import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Optional;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * Turns a table of place, time and value into a calibrated stack that is NaN where nothing was
 * read.
 */
@Plugin(
    type = Command.class,
    name = "bmta.grid",
    label = "BMTA Import Measurements",
    headless = true,
    visible = false,
    attrs = @Attr(name = "no-record"),
    description = "Turns a table of place, time and value into a stack.")
public final class ImportMeasurementsCommand extends BmtaCommand {
  @Parameter(
      label = "Table",
      required = false,
      persist = false,
      style = Option.OPENS,
      description = "A table with one reading a row, such as a .csv file; or a folder of them.")
  public String input;

  @Parameter(
      label = "X or longitude",
      required = false,
      persist = false,
      choices = {"auto"},
      style = Option.OPEN_LIST,
      description =
          "The column that runs east, by its header or its number. auto goes by the usual headers.")
  public String x;

  @Parameter(
      label = "Y or latitude",
      required = false,
      persist = false,
      choices = {"auto"},
      style = Option.OPEN_LIST,
      description = "The column that runs north, likewise.")
  public String y;

  @Parameter(
      label = "Time",
      required = false,
      persist = false,
      choices = {"auto", "none"},
      style = Option.OPEN_LIST,
      description =
          "The column of times, or of any other coordinate such as frequency. none makes one slice.")
  public String time;

  @Parameter(
      label = "Value",
      required = false,
      persist = false,
      choices = {"auto"},
      style = Option.OPEN_LIST,
      description =
          "The column of readings. Several, or a pattern such as MAC*, get a channel each.")
  public String value;

  @Parameter(
      label = "Split by",
      required = false,
      persist = false,
      choices = {"none"},
      style = Option.OPEN_LIST,
      description =
          "A column such as the cell, access point or band. Each of its values gets a channel, on one grid.")
  public String by;

  @Parameter(
      label = "Pixel size",
      required = false,
      persist = false,
      choices = {"auto"},
      style = Option.OPEN_LIST,
      description =
          "The size of a pixel: in metres for longitude and latitude, else in the columns' unit; or with a unit, such as 1km or 0.25deg.")
  public String cell;

  @Parameter(
      label = "Interval",
      required = false,
      persist = false,
      choices = {"auto"},
      style = Option.OPEN_LIST,
      description =
          "The spacing of the slices: a number, or 30s, 10min, 1h, 1d. Slices start on whole intervals.")
  public String interval;

  @Parameter(
      label = "Extent",
      required = false,
      persist = false,
      style = Option.OPENS,
      description =
          "The area to map: west,south,east,north in the table's x and y, or a layer whose grid is taken.")
  public String extent;

  @Parameter(
      label = "Keep rows where",
      required = false,
      persist = false,
      description = "Keeps some rows, such as network=LTE, or network=LTE,5G;speed>0.")
  public String where;

  @Parameter(
      label = "No-data values",
      required = false,
      persist = false,
      choices = {"auto", "none"},
      style = Option.OPEN_LIST,
      description =
          "Values that mean not measured, such as -200. auto removes none, but warns of values that look like such a code.")
  public String nodata;

  @Parameter(
      label = "Unheard values",
      required = false,
      persist = false,
      description =
          "Values that mean that the receiver listened and heard nothing, such as 100, - or empty; or words in any column, such as NO SERVICE.")
  public String unheard;

  @Parameter(
      label = "Sensitivity",
      required = false,
      persist = false,
      choices = {"auto"},
      style = Option.OPEN_LIST,
      description =
          "The receiver's floor, below which unheard readings lie. auto takes the weakest reading.")
  public String sensitivity;

  @Parameter(
      label = "Bad rows",
      required = false,
      persist = false,
      choices = {"refuse", "skip"},
      description =
          "What becomes of rows that cannot be read. Skipped ones are counted, and the first few named.")
  public String bad_rows;

  @Parameter(
      label = "Strays",
      required = false,
      persist = false,
      choices = {"refuse", "skip", "keep"},
      description = "What becomes of readings far from all the others, in place or time.")
  public String strays;

  @Parameter(
      label = "Positions",
      required = false,
      persist = false,
      choices = {"auto", "degrees", "plane"},
      description = "Whether x and y are longitude and latitude. auto goes by their headers.")
  public String positions;

  @Parameter(
      label = "Dates",
      required = false,
      persist = false,
      choices = {"auto", "dmy", "mdy"},
      description =
          "Whether the day or the month comes first in 01/02/2024. auto looks for a day above 12.")
  public String dates;

  @Parameter(
      label = "Unit of the values",
      required = false,
      persist = false,
      description = "What the values are in, such as dBm.")
  public String value_unit;

  @Parameter(
      label = "Output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description =
          "Saves the stack. A .tif file keeps its unit, its times and its place on Earth.")
  public String output;

  /** Each pixel holds the mean of its readings. */
  @Parameter(label = "Stack", type = ItemIO.OUTPUT)
  public ImagePlus result;

  @Override
  Notices execute(OptionValues given, OutputFiles files) {
    Optional<Path> file = given.fileName("output").map(files::claimStack);
    MeasurementTable table = GridOptionsReader.table(given);
    Grid grid = table.grid(GridOptionsReader.rows(given), GridOptionsReader.cells(given));
    Cube cube = table.stack(grid);
    result = Images.of(cube.with(cube.about.withoutRemarks()));
    outcome = "Gathered " + grid.readings + " readings into " + grid.shape() + ".";
    file.ifPresent(target -> files.write(target, cube, FolderContent.TEXT));
    Notices remarks = cube.about.remarks();
    if (file.filter(target -> !target.toString().matches("(?is).*\\.tiff?")).isPresent()
        && (grid.hasUnheard() || grid.channels.size() > 1)) {
      remarks.add(
          "Only a .tif file keeps the channels' names, and which readings were unheard. To fit or map the stack later, save it as one.");
    }
    return remarks;
  }
}
