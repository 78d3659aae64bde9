package bmta.command;

import bmta.analysis.chemistry.HessianFrames;
import bmta.command.option.Default;
import bmta.command.option.FitOptionsReader;
import bmta.command.option.Option;
import bmta.command.option.OptionValues;
import bmta.command.option.SettingsReader;
import bmta.command.option.SiteReader;
import bmta.command.option.StoredOptions;
import bmta.data.io.TiffFormat;
import bmta.data.meta.Notices;
import bmta.data.stack.FitOptions;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Request;
import bmta.model.Settings;
import ij.gui.Roi;
import java.awt.GraphicsEnvironment;
import java.util.Optional;
import org.scijava.plugin.Parameter;

/** The options of every command that fits a stack. */
public abstract class StackCommand extends ImageCommand {

  @Parameter(
      label = "Missing slices",
      required = false,
      persist = false,
      choices = {"auto", "repeats", "suspects"},
      style = Option.OPEN_LIST,
      description =
          "auto: slices that are all NaN or all zero. repeats: also exact copies of the slice before. suspects: also bad frames. Or a list such as 3,7-9, a file with one, or a mixture such as auto,13.")
  public String missing;

  @Parameter(
      label = "Measured slices",
      required = false,
      persist = false,
      description = "The measured slices, such as 1,10,20-22 or 1-40:5. No other slice is read.")
  public String sampled;

  @Parameter(
      label = "Fill",
      required = false,
      persist = false,
      choices = {"gaps", "everywhere"},
      style = Option.OPENS,
      description =
          "Which places get values. gaps leaves a place that was never measured NaN. Or a mask, as a file or the title of an image, that is nonzero where values are wanted.")
  public String fill;

  @Parameter(
      label = "Reach",
      required = false,
      persist = false,
      choices = {"none"},
      style = Option.OPEN_LIST,
      description =
          "Places farther than this from every reading get no value, such as 300m or 12px. Unless fill= is given too, every nearer place gets one.")
  public String reach;

  @Parameter(
      label = "Damaged pixels",
      required = false,
      persist = false,
      choices = {"none", "roi", "manager"},
      style = Option.OPENS,
      description =
          "Pixels to rebuild, whatever they hold: the selection or those of the ROI Manager, each on its own slice; or a mask with one plane, or one for each slice.")
  public String damaged;

  @Parameter(
      label = "Transmitters",
      required = false,
      persist = false,
      choices = {"auto", "none", "roi"},
      style = Option.OPENS,
      description =
          "Where the masts are: places such as 825,900;120,40 or 51.9N,8.47W, a table that may name each one's channel, or roi for the points on the image. auto takes those that a result remembers.")
  public String transmitters;

  @Parameter(
      label = "Walls",
      required = false,
      persist = false,
      choices = {"auto", "none", "roi"},
      style = Option.OPENS,
      description =
          "A file or an open image that is nonzero, or within its threshold, in buildings and walls; or roi for the lines and areas on the image. auto takes those that a result remembers.")
  public String walls;

  @Parameter(
      label = "Guide",
      required = false,
      persist = false,
      choices = {"auto", "none"},
      style = Option.OPENS,
      description =
          "Files or open images, with commas between them, that may resemble the values: a simulation, another band, the terrain. One plane, or one for each slice. auto takes those that a result remembers.")
  public String guide;

  @Parameter(
      label = "No-data values",
      required = false,
      persist = false,
      choices = {"auto", "none"},
      style = Option.OPEN_LIST,
      description =
          "Values that mean not measured, such as -9999. auto takes what the file declares.")
  public String nodata;

  @Default("1")
  @Parameter(
      label = "Channels",
      required = false,
      persist = false,
      description = "How many channels are interleaved in a plain stack whose file does not say.")
  public Long channels;

  @Parameter(
      label = "Axis",
      required = false,
      persist = false,
      choices = {"auto", "t", "z", "c", "x", "y"},
      description = "The axis with gaps. auto takes time, depth or channel, whichever has them.")
  public String axis;

  @Parameter(
      label = "Coordinates",
      required = false,
      persist = false,
      choices = {"calibration", "labels", "metadata", "arc"},
      style = Option.OPENS,
      description =
          "Where each input slice lies: from the calibration, from the slice labels, from the times in the metadata, from the arc length of a molecule's path, or numbers or time stamps in a list or a file.")
  public String coordinates;

  @Parameter(
      label = "Column",
      required = false,
      persist = false,
      description = "Which column of a file of coordinates, by its header or its number.")
  public String column;

  @Parameter(
      label = "Output at",
      required = false,
      persist = false,
      choices = {"input", "regular", "isotropic"},
      style = Option.OPENS,
      description =
          "Where output slices lie: at the input's coordinates, a list, a file or start:step:end. regular inserts the frames that jumps in the coordinates reveal. isotropic takes steps of one pixel's width, and a factor such as 4x divides each of the input's steps into 4.")
  public String at;

  @Parameter(
      label = "Method",
      required = false,
      persist = false,
      choices = {"auto", "paper"},
      description =
          "auto keeps the settings that you give and fits the rest to the data. paper is the published rule, with its defaults.")
  public String method;

  @Parameter(
      label = "Basis",
      required = false,
      persist = false,
      choices = {"auto", "legendre", "dct", "fourier"},
      style = Option.OPENS,
      description =
          "The functions that describe the overall trend along the axis, or a text file with one row for each output slice. The paper's default is legendre.")
  public String basis;

  @Default("auto")
  @Parameter(
      label = "Order",
      required = false,
      persist = false,
      description =
          "The number of basis functions. The paper's method takes 5, or fewer if that would swing wildly.")
  public String order;

  @Default("auto")
  @Parameter(
      label = "Period",
      required = false,
      persist = false,
      description =
          "The cycles: none, one period or several, in coordinate units (24,168) or with units (1d,7d). auto finds them. The paper's method takes one for its Fourier basis, by default the length of the stack.")
  public String period;

  @Parameter(
      label = "Kernel",
      required = false,
      persist = false,
      choices = {"auto", "gaussian", "matern52", "matern32", "exponential", "rational"},
      description =
          "How alike nearby slices are, from smooth (gaussian) to rough (exponential). The paper's default is gaussian.")
  public String kernel;

  @Default("auto")
  @Parameter(
      label = "Bandwidth",
      required = false,
      persist = false,
      description =
          "The kernel's width, in coordinate units. The paper's method takes the mean spacing of the samples.")
  public String bandwidth;

  @Default("0.5")
  @Parameter(
      label = "Alpha",
      required = false,
      persist = false,
      description =
          "For method=paper: the share of the basis. 1 is the basis alone, 0 the kernel alone.")
  public Double alpha;

  @Parameter(
      label = "Rank",
      required = false,
      persist = false,
      choices = {"auto", "full"},
      style = Option.OPEN_LIST,
      description =
          "The spatial rank and the rank along the axis, such as 20,5. auto cuts only what is noise; full cuts nothing.")
  public String rank;

  @Parameter(
      label = "Solver",
      required = false,
      persist = false,
      choices = {"hooi", "gradient"},
      description = "How a rank is fitted: orthogonal iteration, or the paper's gradient descent.")
  public String solver;

  @Default("auto")
  @Parameter(
      label = "Step",
      required = false,
      persist = false,
      description =
          "A fixed step for solver=gradient, on data scaled to unit norm. auto finds one at each move.")
  public String step;

  @Default("auto")
  @Parameter(
      label = "Iterations",
      required = false,
      persist = false,
      description =
          "The most sweeps that the solver makes. auto allows 50 for hooi and 500 for gradient.")
  public String iterations;

  @Default("0")
  @Parameter(
      label = "Seed",
      required = false,
      persist = false,
      description = "Seeds the solver's random start and, in a comparison, the random samplings.")
  public Long seed;

  @Parameter(
      label = "Symmetric",
      required = false,
      persist = false,
      choices = {"auto", "true", "false"},
      description =
          "Whether slices are symmetric matrices, such as Hessians, that must come back exactly symmetric.")
  public String symmetric;

  @Parameter(
      label = "Motion",
      required = false,
      persist = false,
      choices = {"auto", "true", "false"},
      description =
          "For method=auto: whether things move between samples. auto follows motion as far as that predicts left-out slices better.")
  public String motion;

  @Parameter(
      label = "Domain",
      required = false,
      persist = false,
      choices = {"linear", "log"},
      description = "log fits powers given in watts in decibels, and returns watts.")
  public String domain;

  @Parameter(
      label = "Bounds",
      required = false,
      persist = false,
      choices = {"auto", "none"},
      style = Option.OPEN_LIST,
      description =
          "The range that no estimate leaves, such as 0,100. auto keeps data without a negative value, such as counts or watts, at or above zero, except with method=paper.")
  public String bounds;

  @Default("true")
  @Parameter(
      label = "Keep measured values",
      required = false,
      persist = false,
      description =
          "true returns measured values untouched. false gives the model's values everywhere, which denoises.")
  public Boolean keep;

  StackCommand() {}

  /** The selection of the image, unless it marks damage or the site. */
  Optional<Roi> selection(OptionValues given) {
    return cube.about.display.selection.filter(
        roi ->
            !given.is("damaged", "roi")
                && !given.is("damaged", "manager")
                && !SiteReader.takesSelection(given));
  }

  private static Request aligned(Request request) {
    return request.mayHoldHessians() ? HessianFrames.aligned(request) : request;
  }

  /** The image with the given options; if it holds Hessians, in one frame. */
  Request request(OptionValues given) {
    return aligned(Request.of(cube, FitOptionsReader.read(given)));
  }

  /** The same, but a result of BMTA lends its own settings if the options have none. */
  Request continuedRequest(OptionValues given) {
    FitOptions options = FitOptionsReader.read(given);
    HyperstackSeries lanes = Request.lanes(cube, options);
    Settings settings =
        lanes
            .provenance()
            .filter(stored -> stored.holdsSamples && !SettingsReader.anyIn(given))
            .map(stored -> new StoredOptions(StackCommand.class, stored).settings())
            .map(stored -> stored.toBuilder().fill(options.settings.fill()).build())
            .orElse(options.settings);
    return aligned(new Request(lanes, options.with(settings)));
  }

  /** The warnings about the input, then those about the fit. */
  Notices warnings(Request request, HyperstackFit fit) {
    Notices warnings = request.warnings();
    Optional.ofNullable(image)
        .flatMap(own -> TiffFormat.flattened(own, request.lanes.cube))
        .ifPresent(warnings::add);
    warnings.addAll(fit.warnings());
    return warnings;
  }

  /** Whether plots and pictures are worth making. */
  static boolean hasDisplay() {
    return !GraphicsEnvironment.isHeadless();
  }
}
