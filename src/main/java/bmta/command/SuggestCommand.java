package bmta.command;

import bmta.analysis.report.Quantities;
import bmta.analysis.report.Selections;
import bmta.analysis.report.Tables;
import bmta.command.option.Default;
import bmta.command.option.Omits;
import bmta.command.option.Option;
import bmta.command.option.OptionValues;
import bmta.core.runtime.Messages;
import bmta.data.io.OutputFiles;
import bmta.data.stack.Request;
import bmta.data.stack.SceneFit;
import bmta.model.BmtaException;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.SliceKind;
import bmta.model.Suggestion;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Finds the slices most worth measuring next. */
@Plugin(
    type = Command.class,
    name = "bmta.suggest",
    label = "BMTA Suggest Slices",
    headless = true,
    visible = false,
    attrs = @Attr(name = "no-record"),
    description = "Finds the slices most worth measuring next.")
@Omits({"method", "alpha", "rank", "solver", "step", "iterations", "seed", "motion", "keep"})
public final class SuggestCommand extends StackCommand {

  private static final int MOST = 10_000;
  private static final int NAMED = 4;

  @Default("3")
  @Parameter(
      label = "Slices to suggest",
      required = false,
      persist = false,
      description =
          "How many slices you will measure before you ask again. They are chosen as a set.")
  public Long count;

  @Parameter(
      label = "Output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description = "Saves the table as CSV.")
  public String output;

  @Parameter(label = "BMTA Suggestions", type = ItemIO.OUTPUT)
  public ResultsTable table;

  @Override
  List<String> execute(OptionValues given, OutputFiles files) {
    int wanted = given.count("count", MOST);
    Optional<Path> file = given.fileName("output").map(files::claimFile);
    Request request = continuedRequest(given);
    List<Optional<Sampling>> samplings = request.samplings(request::trulyMeasured);
    int lane =
        IntStream.range(0, samplings.size())
            .filter(k -> samplings.get(k).filter(SuggestCommand::hasGaps).isPresent())
            .findFirst()
            .orElseThrow(
                () ->
                    new BmtaException(
                        "Every slice is measured already. Name the gaps with missing= or sampled=,"
                            + " or the places that could be measured with at=, such as at=0:0.5:10."));
    Reconstruction fit =
        SceneFit.lane(
            request.lanes, lane, samplings::get, request.settings, UnaryOperator.identity());
    double[] places = fit.sampling().outputs();
    table = Tables.empty();
    for (Suggestion suggestion : fit.suggest(wanted)) {
      table.incrementCounter();
      table.addValue("slice", suggestion.output() + 1);
      table.addValue("coordinate", places[suggestion.output()]);
      table.addValue("gain", suggestion.gain());
    }
    Tables.addUnit(table, "coordinate_unit", request.unit);
    outcome = inWords(table, request.unit);
    file.ifPresent(target -> files.write(target, Tables.csv(table)));
    List<String> notes = request.warnings();
    Selections.unused(image).ifPresent(notes::add);
    if (samplings.size() > 1) {
      notes.add(
          "The suggestions are for "
              + request.lanes.name(lane)
              + ". For another channel or depth, duplicate it first.");
    }
    if (table.size() < wanted) {
      notes.add("count was capped at " + table.size() + ", the number of unmeasured slices.");
    }
    return notes;
  }

  private static String inWords(ResultsTable table, String unit) {
    return IntStream.range(0, Math.min(NAMED, table.size()))
        .mapToObj(
            row ->
                "slice "
                    + Messages.number(table.getValue("slice", row))
                    + " (at "
                    + Quantities.of(table.getValue("coordinate", row), 8, unit)
                    + ")")
        .collect(
            Collectors.joining(
                ", ",
                "Measure next: ",
                table.size() > NAMED ? " and the rest of the table." : "."));
  }

  private static boolean hasGaps(Sampling sampling) {
    return sampling.outputsOf(SliceKind.MEASURED).length < sampling.outputCount();
  }
}
