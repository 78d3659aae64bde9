package bmta.ui.cli;

import bmta.Bmta;
import bmta.analysis.report.Tables;
import bmta.command.BmtaCommand;
import bmta.command.ChangeMapCommand;
import bmta.command.CompareCommand;
import bmta.command.CoverageCommand;
import bmta.command.ExperimentsCommand;
import bmta.command.ExportMapCommand;
import bmta.command.FrequenciesCommand;
import bmta.command.ImportMeasurementsCommand;
import bmta.command.OpenStackCommand;
import bmta.command.ReconstructCommand;
import bmta.command.SampleDataCommand;
import bmta.command.SaveStackCommand;
import bmta.command.SuggestCommand;
import bmta.command.option.CommandFields;
import bmta.command.option.InputReader;
import bmta.command.option.OnCommandLine;
import bmta.command.option.Option;
import bmta.command.option.OptionText;
import bmta.command.option.OptionValues;
import bmta.command.option.Options;
import bmta.core.runtime.Messages;
import bmta.data.image.Images;
import bmta.data.stack.Cube;
import bmta.model.BmtaException;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** {@code java -jar bmta-cli.jar VERB key=value ...} */
public final class Main {
  private static final int BAD_INPUT = 2;

  private static final Map<String, Supplier<BmtaCommand>> VERBS = new LinkedHashMap<>();

  static {
    VERBS.put("reconstruct", ReconstructCommand::new);
    VERBS.put("suggest", SuggestCommand::new);
    VERBS.put("compare", CompareCommand::new);
    VERBS.put("coverage", CoverageCommand::new);
    VERBS.put("change", ChangeMapCommand::new);
    VERBS.put("map", ExportMapCommand::new);
    VERBS.put("frequencies", FrequenciesCommand::new);
    VERBS.put("grid", ImportMeasurementsCommand::new);
    VERBS.put("sample", SampleDataCommand::new);
    VERBS.put("convert", SaveStackCommand::new);
    VERBS.put("experiments", ExperimentsCommand::new);
  }

  private final PrintStream out;
  private final PrintStream err;

  /** A command line that prints to these streams. */
  public Main(PrintStream out, PrintStream err) {
    this.out = out;
    this.err = err;
  }

  /** Exits with 0 on success and 2 on bad input or usage. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");

    Preloader.start(arguments.length == 0 ? "" : arguments[0]);
    HeapKeeper.start();
    System.exit(new Main(System.out, System.err).run(arguments));
  }

  /** Returns the exit code. */
  public int run(String... arguments) {
    try (Terminal terminal = new Terminal(err)) {
      return Bmta.run(
          Runtime.getRuntime().availableProcessors(),
          terminal,
          () -> dispatch(Arrays.asList(arguments), terminal));
    } catch (BmtaException e) {
      err.println("Error: " + e.getMessage());
    } catch (OutOfMemoryError e) {
      err.println(
          "Error: The job needs more memory than the limit of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB. Raise it with java -Xmx.");
    }
    return BAD_INPUT;
  }

  private int dispatch(List<String> arguments, Terminal terminal) {
    String verb = arguments.isEmpty() ? "" : arguments.get(0).toLowerCase(Locale.ROOT);
    List<String> rest = arguments.subList(Math.min(1, arguments.size()), arguments.size());
    boolean help = rest.contains("--help") || rest.contains("-h");
    if (verb.matches("--help|-h|help")) {
      out.print(Help.verbs(VERBS));
    } else if (verb.equals("--version")) {
      out.println("BMTA " + Bmta.version());
    } else if (!VERBS.containsKey(verb)) {
      throw new BmtaException(
          (verb.isEmpty() ? "No verb is given." : "Unknown verb " + Messages.quoted(verb) + ".")
              + " Use "
              + String.join(", ", VERBS.keySet())
              + "; --help says more.");
    } else if (help) {
      out.print(Help.options(verb, VERBS.get(verb).get()));
    } else {
      execute(VERBS.get(verb).get(), OptionText.parse(rest), terminal);
    }
    return 0;
  }

  private void execute(BmtaCommand command, Map<String, String> options, Terminal terminal) {
    boolean reads = CommandFields.takesImage(command);
    Map<String, String> opening = new LinkedHashMap<>();
    if (reads) {
      inputOptions(command).stream()
          .filter(option -> options.containsKey(option.key))
          .forEach(option -> opening.put(option.key, options.remove(option.key)));
    }
    Options.set(command, options);
    OptionValues given = Options.given(command);
    Optional<OnCommandLine> ways =
        Optional.ofNullable(command.getClass().getAnnotation(OnCommandLine.class));
    if (reads && !opening.containsKey("input")) {
      throw new BmtaException("input= is missing. Name a .tif, .npy or .mat file, or a folder.");
    }
    if (ways.map(OnCommandLine::needsOutput).orElse(true) && !given.has("output")) {
      throw new BmtaException("output= is missing. Name a .tif, .npy or .mat file, or a folder.");
    }
    if (given.has("uncertainty") && given.flag("uncertainty") && !given.has("uncertainty_output")) {
      throw new BmtaException(
          "uncertainty has no window to go to on the command line. Use uncertainty_output=FILE.");
    }
    if (reads) {
      CommandFields.setCube(command, open(opening));
    }
    command.run();
    terminal.close();
    command
        .notices()
        .forEach(notice -> err.println((notice.isWarning() ? "Warning: " : "") + notice));
    if (!command.outcome.isEmpty()) {
      err.println(Terminal.legible(command.outcome));
    }
    ways.map(own -> CommandFields.outputs(command, String.class).get(own.text()))
        .ifPresent(out::print);
    if (!ways.map(OnCommandLine::tableFile)
        .filter(key -> !key.isEmpty())
        .flatMap(given::fileName)
        .isPresent()) {
      out.print(
          CommandFields.outputs(command, ResultsTable.class).values().stream()
              .map(Tables::csv)
              .collect(Collectors.joining("\n")));
    }
  }

  /** The options of Open Stack that a verb takes for its input, beside its own. */
  static List<Option> inputOptions(BmtaCommand command) {
    List<String> own =
        new Options(command).all().stream().map(option -> option.key).collect(Collectors.toList());
    return new Options(OpenStackCommand.class)
        .all().stream()
            .filter(option -> !option.key.equals("virtual") && !own.contains(option.key))
            .collect(Collectors.toList());
  }

  private static Cube open(Map<String, String> options) {
    return InputReader.open(new Options(OpenStackCommand.class).check(options));
  }

  static ImagePlus open(String name) {
    return Images.of(open(Collections.singletonMap("input", name)));
  }
}
