package bmta.command;

import bmta.analysis.chemistry.Elements;
import bmta.analysis.chemistry.FrequencyReport;
import bmta.analysis.chemistry.PathFrequencies;
import bmta.analysis.report.Selections;
import bmta.analysis.report.Tables;
import bmta.command.option.Default;
import bmta.command.option.Option;
import bmta.command.option.OptionValues;
import bmta.data.io.OutputFiles;
import bmta.data.meta.Notices;
import bmta.data.stack.Request;
import ij.gui.Plot;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.Optional;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Gives harmonic frequencies and the zero-point energy along a path of Hessians. */
@Plugin(
    type = Command.class,
    name = "bmta.frequencies",
    label = "BMTA Frequencies",
    headless = true,
    visible = false,
    attrs = @Attr(name = "no-record"),
    description = "Gives harmonic frequencies and the zero-point energy along a path of Hessians.")
public final class FrequenciesCommand extends StackCommand {
  @Parameter(
      label = "Masses",
      required = false,
      persist = false,
      description =
          "Each atom's element or mass in dalton, in the Hessians' order, such as O,H,D. Without it, those of the files.")
  public String masses;

  @Default("false")
  @Parameter(
      label = "Project out the path",
      required = false,
      persist = false,
      description =
          "true also leaves out the motion along the path, as variational transition-state theory does.")
  public Boolean project_path;

  @Parameter(
      label = "Output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description = "Saves the table as CSV.")
  public String output;

  @Parameter(
      label = "Uncertainty output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description = "Saves each frequency's standard deviation as CSV.")
  public String uncertainty_output;

  @Parameter(label = "BMTA Frequencies", type = ItemIO.OUTPUT)
  public ResultsTable table;

  /** Null without a display, or for a single slice. */
  @Parameter(label = "Modes", type = ItemIO.OUTPUT)
  public Plot modes;

  /** Null likewise. */
  @Parameter(label = "Zero-point energy", type = ItemIO.OUTPUT)
  public Plot plot;

  @Override
  Notices execute(OptionValues given, OutputFiles files) {
    Optional<Path> file = given.fileName("output").map(files::claimFile);
    Optional<Path> deviationFile = given.fileName("uncertainty_output").map(files::claimFile);
    Optional<double[]> listed =
        given.has("masses") ? Optional.of(Elements.masses(masses)) : Optional.empty();
    Request request = continuedRequest(given);
    PathFrequencies path = new PathFrequencies(request, listed, given.flag("project_path"));
    FrequencyReport report = new FrequencyReport(path, request.unit);
    table = report.table();
    outcome = report.outcome();
    file.ifPresent(target -> files.write(target, Tables.csv(table)));
    deviationFile.ifPresent(target -> files.write(target, Tables.csv(report.deviationTable())));
    if (hasDisplay() && table.size() > 1) {
      modes = report.modePlot();
      plot = report.energyPlot();
    }
    Notices notes = request.warnings();
    listed.ifPresent(known -> notes.settle("masses"));
    notes.addAll(path.warnings);
    selection(given).flatMap(Selections::unused).ifPresent(notes::add);
    return notes;
  }
}
