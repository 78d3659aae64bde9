package bmta.ui.cli;

import bmta.command.BmtaCommand;
import bmta.command.option.CommandFields;
import bmta.command.option.Option;
import bmta.command.option.Options;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.scijava.plugin.Plugin;

/** The text of {@code --help}, made from the commands' own declarations. */
final class Help {
  private static final int WIDTH = 72;
  private static final String USAGE = "Usage: java -jar bmta-cli.jar ";

  private Help() {}

  static String verbs(Map<String, Supplier<BmtaCommand>> verbs) {
    StringBuilder text = new StringBuilder(USAGE + "VERB key=value ...\n\n");
    BiConsumer<String, String> line =
        (verb, purpose) -> text.append(String.format(Locale.ROOT, "  %-13s%s%n", verb, purpose));
    verbs.forEach((verb, command) -> line.accept(verb, purpose(command.get())));
    return text.append("\nVERB --help lists a verb's options. Slices count from 1.\n").toString();
  }

  private static String purpose(BmtaCommand command) {
    return command.getClass().getAnnotation(Plugin.class).description();
  }

  static String options(String verb, BmtaCommand command) {
    StringBuilder text =
        new StringBuilder(USAGE + verb + " key=value ...\n" + purpose(command) + "\n\n");
    if (CommandFields.takesImage(command)) {
      Main.inputOptions(command)
          .forEach(option -> text.append(entry(option.key + "=" + option.values(), option.help)));
    }
    for (Option option : new Options(command).all()) {
      text.append(entry(option.key + "=" + option.values(), option.help));
    }
    return text.append("\nThe first value is the default. Slices count from 1.\n").toString();
  }

  private static String entry(String heading, String help) {
    return "  " + heading + "\n" + help.replaceAll("(.{1," + WIDTH + "})(?: |$)", "      $1\n");
  }
}
