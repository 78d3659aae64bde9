package bmta.command;

import bmta.analysis.chemistry.HessianFrames;
import bmta.analysis.report.Outcome;
import bmta.analysis.report.Reports;
import bmta.analysis.report.Selections;
import bmta.command.option.Default;
import bmta.command.option.FitOptionsReader;
import bmta.command.option.Option;
import bmta.command.option.OptionValues;
import bmta.core.runtime.Memory;
import bmta.data.image.Images;
import bmta.data.image.ImgLibImages;
import bmta.data.io.FolderContent;
import bmta.data.io.OutputFiles;
import bmta.data.io.StackFiles;
import bmta.data.meta.Notices;
import bmta.data.stack.Cube;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.Request;
import bmta.data.stack.ResultCube;
import bmta.data.stack.ResultStack;
import bmta.model.BmtaException;
import bmta.model.Notice;
import bmta.model.Reconstruction;
import bmta.model.Switch;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Fills or resamples a stack. */
@Plugin(
    type = Command.class,
    name = "bmta.reconstruct",
    label = "BMTA Reconstruct",
    headless = true,
    visible = false,
    attrs = @Attr(name = "no-record"),
    description = "Fills or resamples a stack.")
public final class ReconstructCommand extends StackCommand {
  /** The options that say nothing about how the pixels were made. */
  private static final String[] NOT_REMEMBERED = {
    "threads",
    "output",
    "uncertainty_output",
    "format",
    "report",
    "virtual",
    "uncertainty",
    "allow_complete",
    "check_all"
  };

  @Parameter(
      label = "Pixel type",
      required = false,
      persist = false,
      choices = {"float", "same"},
      description =
          "float gives calibrated 32-bit values. same rounds and clamps to the input's type, and is the default if damaged= is given.")
  public String type;

  @Parameter(
      label = "Virtual stack",
      required = false,
      persist = false,
      choices = {"auto", "true", "false"},
      description =
          "Whether slices are computed on demand. auto does so when the result would not fit in memory, goes to a file, or is made from an ImgLib2 image.")
  public String virtual;

  @Default("false")
  @Parameter(
      label = "Uncertainty stack",
      required = false,
      persist = false,
      description = "Also gives a stack of standard deviations.")
  public Boolean uncertainty;

  @Parameter(
      label = "Report",
      required = false,
      persist = false,
      choices = {"false", "true"},
      style = Option.SAVES,
      description =
          "true shows the settings chosen and the errors to expect. A file name saves them as JSON.")
  public String report;

  @Parameter(
      label = "Output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description =
          "Saves the result as a .tif, .npy or .mat file, or in a folder with one file a slice.")
  public String output;

  @Parameter(
      label = "Uncertainty output",
      required = false,
      persist = false,
      style = Option.SAVES,
      description = "Saves the standard deviations likewise.")
  public String uncertainty_output;

  @Parameter(
      label = "Folder format",
      required = false,
      persist = false,
      choices = {"auto", "text", "tif"},
      description =
          "What an output folder holds. auto gives TIFF files if the input was images, and else text matrices.")
  public String format;

  @Default("false")
  @Parameter(
      label = "Allow complete stacks",
      required = false,
      persist = false,
      description =
          "true passes a stack with nothing to fill through, instead of stopping with an error. For batches.")
  public Boolean allow_complete;

  @Default("false")
  @Parameter(
      label = "Check every sample",
      required = false,
      persist = false,
      description =
          "Beyond 1,000 samples, a report checks the 200 nearest to the rebuilt slices. true checks all, which is slow.")
  public Boolean check_all;

  @Parameter(label = "Result", type = ItemIO.OUTPUT)
  public ImagePlus result;

  /** Null unless asked for. */
  @Parameter(label = "Standard deviations", type = ItemIO.OUTPUT)
  public ImagePlus deviations;

  /** The result as floats, with the dimensions of {@code img}. It is a view, and no copy. */
  @Parameter(label = "Result as ImgLib2 image", type = ItemIO.OUTPUT)
  public RandomAccessibleInterval<FloatType> result_img;

  /** The standard deviations likewise, each plane computed when it is asked for. */
  @Parameter(label = "Standard deviations as ImgLib2 image", type = ItemIO.OUTPUT)
  public RandomAccessibleInterval<FloatType> uncertainty_img;

  /** Null without a report. */
  @Parameter(label = "BMTA Report", type = ItemIO.OUTPUT)
  public ResultsTable table;

  /** Null without a report. */
  @Parameter(label = "BMTA Summary", type = ItemIO.OUTPUT)
  public ResultsTable summary;

  @Override
  Notices execute(OptionValues given, OutputFiles files) {
    Optional<Path> resultFile = given.fileName("output").map(files::claimStack);
    Optional<Path> deviationFile = given.fileName("uncertainty_output").map(files::claimStack);
    Optional<Path> reportFile = given.fileName("report").map(files::claimFile);
    Request request = request(given);
    HyperstackFit fit = request.fit(request.samplings(request::trulyMeasured));
    Notices notes = warnings(request, fit);
    if (!given.flag("allow_complete")) {
      requireWork(fit, request);
    }

    selection(given).flatMap(Selections::unused).ifPresent(notes::add);
    if (request.discardsFilled()) {
      notes.add(
          Notice.note(
              "this stack is a result, so what BMTA had filled in it was estimated again from its measurements."));
    }
    String options = given.without(NOT_REMEMBERED).toString();
    FolderContent likeInput =
        StackFiles.STANDARD.cameFromImages(request.lanes.cube)
            ? FolderContent.TIF
            : FolderContent.TEXT;
    FolderContent folder = given.choice("format", FolderContent.class).orElse(likeInput);
    Switch onDemand = given.choice("virtual", Switch.class).get();
    BiFunction<ResultStack.Content, Optional<Path>, Cube> make =
        (content, file) -> {
          ResultStack stack = ResultStack.of(fit, content);
          Cube made = ResultCube.of(stack, options);
          if (fit.lanes.hasMolecule()) {
            HessianFrames.carryMolecule(fit, made);
          }
          Cube kept =
              isVirtual(stack, onDemand, file.isPresent() || img != null) ? made : made.loaded();
          file.ifPresent(target -> files.write(target, kept, folder));
          return kept;
        };
    // Kriging a hole's deviation gives its value too, but not the other way round.
    Optional<Cube> spread =
        given.flag("uncertainty") || deviationFile.isPresent()
            ? Optional.of(make.apply(ResultStack.Content.DEVIATIONS, deviationFile))
            : Optional.empty();
    Cube values = make.apply(FitOptionsReader.content(given), resultFile);
    if (!values.stored.isInMemory() && !resultFile.isPresent()) {
      fit.warmUp();
    }
    // The command line, which alone passes a cube, wants only files, and so never starts ImageJ.
    if (!(img instanceof Cube && resultFile.isPresent())) {
      returnImages(fit, values, spread);
    }
    if (given.flag("report") || reportFile.isPresent()) {
      Reports reports = new Reports(fit, notes, given.flag("check_all"));
      table = reports.slices();
      summary = reports.summary();
      reportFile.ifPresent(target -> files.write(target, reports.json(options)));
    }
    outcome = Outcome.of(fit);
    return notes;
  }

  private void returnImages(HyperstackFit fit, Cube values, Optional<Cube> spread) {
    result = Images.of(values);
    result_img = ImgLibImages.like(img, values);
    if (spread.isPresent()) {
      deviations = Images.of(spread.get());
      uncertainty_img = ImgLibImages.like(img, spread.get());
    } else if (img != null) {
      ResultStack onDemand = ResultStack.of(fit, ResultStack.Content.DEVIATIONS);
      uncertainty_img = ImgLibImages.like(img, ResultCube.bare(onDemand));
    }
  }

  private static void requireWork(HyperstackFit fit, Request request) {
    if (Arrays.stream(fit.measuredLanes())
        .mapToObj(fit::lane)
        .noneMatch(Reconstruction::changesAnything)) {
      Set<String> hints = new LinkedHashSet<>(request.warnings().lines());
      request.jumpHint().ifPresent(hints::add);
      throw new BmtaException(
          "Nothing to fill: every slice is measured. Name the gaps with missing= or sampled=, resample with at=,"
              + " or denoise with keep=false."
              + hints.stream().map(hint -> " " + hint).collect(Collectors.joining()));
    }
  }

  private static boolean isVirtual(ResultStack stack, Switch wish, boolean lazily) {
    if (wish == Switch.FALSE) {
      Memory.require(stack.bytes(), "The result", "use virtual=true");
      return false;
    }
    // The fit's own caches need room beside the result.
    return wish == Switch.TRUE || lazily || !Memory.fits(1.5 * stack.bytes());
  }
}
