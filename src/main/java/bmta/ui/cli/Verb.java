package bmta.ui.cli;

import bmta.command.BmtaCommand;
import bmta.command.ChangeMapCommand;
import bmta.command.CompareCommand;
import bmta.command.CoverageCommand;
import bmta.command.ExperimentsCommand;
import bmta.command.ExportMapCommand;
import bmta.command.FrequenciesCommand;
import bmta.command.ImportMeasurementsCommand;
import bmta.command.ReconstructCommand;
import bmta.command.SampleDataCommand;
import bmta.command.SaveStackCommand;
import bmta.command.SuggestCommand;
import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.util.StringJoiner;
import java.util.function.Supplier;

/** The commands that the command line has, and where their results go without a window. */
enum Verb {
  RECONSTRUCT(ReconstructCommand::new, true, "report"),
  SUGGEST(SuggestCommand::new, false, ""),
  COMPARE(CompareCommand::new, false, ""),
  COVERAGE(CoverageCommand::new, false, "table_output"),
  CHANGE(ChangeMapCommand::new, false, "table_output"),
  MAP(ExportMapCommand::new, false, ""),
  FREQUENCIES(FrequenciesCommand::new, false, "output"),
  GRID(ImportMeasurementsCommand::new, true, ""),
  SAMPLE(SampleDataCommand::new, true, ""),
  CONVERT(SaveStackCommand::new, true, ""),
  EXPERIMENTS(ExperimentsCommand::new, false, "");

  @SuppressWarnings("ImmutableEnumChecker") // a constructor has no state
  final Supplier<BmtaCommand> command;

  /** Whether its result is a stack, which is lost without {@code output=}. */
  final boolean makesStack;

  /** The option whose file takes the tables, which are then not printed; empty if none does. */
  final String tableFile;

  Verb(Supplier<BmtaCommand> command, boolean makesStack, String tableFile) {
    this.command = command;
    this.makesStack = makesStack;
    this.tableFile = tableFile;
  }

  /** The verb of a name in lower case; any other name is the user's error. */
  static Verb named(String name) {
    StringJoiner known = new StringJoiner(", ");
    for (Verb verb : values()) {
      if (Messages.name(verb).equals(name)) {
        return verb;
      }
      known.add(Messages.name(verb));
    }
    String cause = name.isEmpty() ? "No verb is given" : "Unknown verb " + Messages.quoted(name);
    throw new BmtaException(cause + ". Use " + known + "; --help says more.");
  }
}
