package bmta.command;

import bmta.Bmta;
import bmta.analysis.report.Tables;
import bmta.command.option.Default;
import bmta.command.option.Omits;
import bmta.command.option.Option;
import bmta.command.option.Request;
import bmta.core.plane.PlaneView;
import bmta.data.io.OutputFiles;
import bmta.data.text.Numbers;
import bmta.model.BmtaException;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.SliceKind;
import bmta.model.Suggestion;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  private static final String DEFAULT_COUNT = "3";
  private static final int MOST = 10_000;

  @Default(DEFAULT_COUNT)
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
  List<String> execute(Map<String, String> given, OutputFiles files) {
    int wanted = Numbers.count("count", given.getOrDefault("count", DEFAULT_COUNT), MOST);
    Optional<Path> file = Optional.ofNullable(given.get("output")).map(files::claimFile);
    Request request = Request.continuing(image, given);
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
        Bmta.reconstruct(
            PlaneView.of(request.lanes.slices(lane)), samplings.get(lane).get(), request.settings);
    double[] places = fit.sampling().outputs();
    table = Tables.empty();
    for (Suggestion suggestion : fit.suggest(wanted)) {
      table.incrementCounter();
      table.addValue("slice", suggestion.output() + 1);
      table.addValue("coordinate", places[suggestion.output()]);
      table.addValue("gain", suggestion.gain());
    }
    file.ifPresent(target -> files.write(target, Tables.csv(table)));
    List<String> notes = request.warnings();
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

  private static boolean hasGaps(Sampling sampling) {
    return sampling.outputsOf(SliceKind.MEASURED).length < sampling.outputCount();
  }
}
