package bmta.ui.cli;

import bmta.Bmta;
import bmta.analysis.report.Tables;
import bmta.command.BmtaCommand;
import bmta.command.ExperimentsCommand;
import bmta.command.ImageCommand;
import bmta.command.OpenStackCommand;
import bmta.command.option.CommandFields;
import bmta.command.option.InputReader;
import bmta.command.option.Option;
import bmta.command.option.OptionText;
import bmta.command.option.OptionValues;
import bmta.command.option.Options;
import bmta.data.image.Images;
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
import java.util.stream.Collectors;

/** {@code java -jar bmta-cli.jar VERB key=value ...} */
public final class Main {
  private static final int BAD_INPUT = 2;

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
    if (verb.matches("--help|-h|help")) {
      out.print(Help.verbs());
    } else if (verb.equals("--version")) {
      out.println("BMTA " + Bmta.version());
    } else if (rest.contains("--help") || rest.contains("-h")) {
      out.print(Help.options(Verb.named(verb)));
    } else {
      execute(Verb.named(verb), OptionText.parse(rest), terminal);
    }
    return 0;
  }

  private void execute(Verb verb, Map<String, String> options, Terminal terminal) {
    BmtaCommand command = verb.command.get();
    Map<String, String> input = new LinkedHashMap<>();
    for (Option option : inputOptions(command)) {
      if (options.containsKey(option.key)) {
        input.put(option.key, options.remove(option.key));
      }
    }
    Options.set(command, options);
    OptionValues given = Options.given(command);
    OptionValues opening = new Options(OpenStackCommand.class).check(input);
    if (command instanceof ImageCommand) {
      opening.requiredStack("input");
    }
    if (verb.makesStack) {
      given.requiredStack("output");
    }
    if (given.has("uncertainty") && given.flag("uncertainty") && !given.has("uncertainty_output")) {
      throw new BmtaException(
          "uncertainty has no window to go to on the command line. Use uncertainty_output=FILE.");
    }
    if (command instanceof ImageCommand) {
      ((ImageCommand) command).img = InputReader.open(opening);
    }
    command.run();
    terminal.close();
    command
        .notices()
        .forEach(notice -> err.println((notice.isWarning() ? "Warning: " : "") + notice));
    if (!command.outcome.isEmpty()) {
      err.println(Terminal.legible(command.outcome));
    }
    if (command instanceof ExperimentsCommand) {
      out.print(((ExperimentsCommand) command).tables);
    }
    if (!given.fileName(verb.tableFile).isPresent()) {
      out.print(
          CommandFields.outputs(command, ResultsTable.class).values().stream()
              .map(Tables::csv)
              .collect(Collectors.joining("\n")));
    }
  }

  /** The options of Open Stack that a verb takes for its input, beside its own. */
  static List<Option> inputOptions(BmtaCommand command) {
    if (!(command instanceof ImageCommand)) {
      return Collections.emptyList();
    }
    List<String> own = new Options(command).keys();
    List<Option> options = new Options(OpenStackCommand.class).all();
    options.removeIf(option -> option.key.equals("virtual") || own.contains(option.key));
    return options;
  }

  static ImagePlus open(String name) {
    Options declared = new Options(OpenStackCommand.class);
    return Images.of(InputReader.open(declared.check(Collections.singletonMap("input", name))));
  }
}
