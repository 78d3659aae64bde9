package bmta.command;

import bmta.analysis.maps.MapSet;
import bmta.analysis.maps.MapSource;
import bmta.command.option.ExportOptions;
import bmta.command.option.Option;
import bmta.command.option.OptionValues;
import bmta.data.io.OutputFiles;
import bmta.data.meta.Notices;
import bmta.model.Notice;
import java.nio.file.Path;
import java.util.Optional;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Saves a map as a finished figure, or for Google Earth, a GIS or a spreadsheet. */
@Plugin(
    type = Command.class,
    name = "bmta.map",
    label = "BMTA Export Map",
    headless = true,
    visible = false,
    attrs = @Attr(name = "no-record"),
    description = "Saves a map as a finished figure, or for Google Earth, a GIS or a spreadsheet.")
public final class ExportMapCommand extends ImageCommand {

  @Parameter(
      label = "Output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description =
          "A .png figure, a .kmz file with a time slider, a .tif with a named band for each slice, or a .csv table.")
  public String output;

  @Parameter(
      label = "Slice",
      required = false,
      persist = false,
      choices = {"auto", "all"},
      style = Option.OPEN_LIST,
      description =
          "A slice from 1, a list, a date or a range of dates. auto takes the slice in view for a figure, and else all.")
  public String slice;

  @Parameter(
      label = "Channel",
      required = false,
      persist = false,
      choices = {"auto", "all", "best", "server"},
      style = Option.OPEN_LIST,
      description =
          "A channel's name or number; best for the highest level; server for which channel has it. auto gives a figure the best of signal levels, and else takes all.")
  public String channel;

  @Parameter(
      label = "Classes",
      required = false,
      persist = false,
      choices = {"auto"},
      style = Option.OPEN_LIST,
      description = "The limits between the colours, such as -100,-90,-80 or -110:10:-70.")
  public String classes;

  @Parameter(
      label = "Reach",
      required = false,
      persist = false,
      choices = {"none"},
      style = Option.OPEN_LIST,
      description = "Leaves out the places farther than this from every reading, such as 300m.")
  public String reach;

  @Parameter(
      label = "Title",
      required = false,
      persist = false,
      description = "The heading of the figure or the KMZ file. Without it, the stack's title.")
  public String title;

  @Parameter(
      label = "Transmitters",
      required = false,
      persist = false,
      choices = {"auto", "none", "roi"},
      style = Option.OPENS,
      description =
          "The masts to mark: places such as 825,900;120,40 or 51.9N,8.47W, a table, or roi for the points on the image. auto takes those that a result remembers.")
  public String transmitters;

  @Parameter(
      label = "Background",
      required = false,
      persist = false,
      choices = {"none"},
      style = Option.OPENS,
      description =
          "A floor plan or an aerial picture to draw under a figure, as a file or the title of an image.")
  public String background;

  @Parameter(
      label = "Background scale",
      required = false,
      persist = false,
      description =
          "The size of one of its pixels, such as 3cm. Its lower left corner then lies at 0,0, unless a point places it.")
  public String background_scale;

  @Parameter(
      label = "Background points",
      required = false,
      persist = false,
      description =
          "Two pixels of the background, as x,y;x,y, or one if its scale is given. The default is the points that are selected on it.")
  public String background_points;

  @Parameter(
      label = "Background places",
      required = false,
      persist = false,
      description =
          "Where those lie, in the table's coordinates or as 51.9N,8.47W. Without it, the points that are selected on the stack.")
  public String background_places;

  @Override
  Notices execute(OptionValues given, OutputFiles files) {
    ExportOptions options = new ExportOptions(given);
    Path target = files.claimFile(options.output);
    MapSource source = options.source(cube, StackCommand.class);
    Notices notices = new Notices();
    MapSet maps = options.maps(source, Optional.ofNullable(image), notices);
    switch (options.format) {
      case PNG:
        files.write(target, maps::writeFigure);
        break;
      case KMZ:
        files.write(target, maps::writeKmz);
        if (maps.lacksDates()) {
          notices.add(
              Notice.note(
                  "The slices have no dates, so the time slider gives each a day from 2000-01-01."));
        }
        break;
      case TIF:
        files.write(target, maps::writeBands);
        if (!cube.about.place.isPresent()) {
          notices.add(
              cube.about
                  .lostPlace()
                  .orElse("The stack's place on Earth is not known, so the file has none."));
        }
        break;
      default:
        files.write(target, maps::writeTable);
    }
    options.unused().ifPresent(notices::add);
    outcome = "Saved " + maps.inWords() + " as " + options.output + ".";
    return notices;
  }
}
