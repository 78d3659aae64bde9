package bmta.ui.cli;

import bmta.command.BmtaCommand;
import bmta.command.option.Option;
import bmta.command.option.Options;
import bmta.core.runtime.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.scijava.plugin.Plugin;

/** The text of {@code --help}, made from the commands' own declarations. */
final class Help {
  private static final int WIDTH = 72;
  private static final String USAGE = "Usage: java -jar bmta-cli.jar ";

  private Help() {}

  static String verbs() {
    StringBuilder text = new StringBuilder(USAGE + "VERB key=value ...\n\n");
    for (Verb verb : Verb.values()) {
      String purpose = purpose(verb.command.get());
      text.append(String.format(Locale.ROOT, "  %-13s%s%n", Messages.name(verb), purpose));
    }
    return text.append("\nVERB --help lists a verb's options. Slices count from 1.\n").toString();
  }

  private static String purpose(BmtaCommand command) {
    return command.getClass().getAnnotation(Plugin.class).description();
  }

  static String options(Verb verb) {
    BmtaCommand command = verb.command.get();
    StringBuilder text = new StringBuilder(USAGE + Messages.name(verb) + " key=value ...\n");
    text.append(purpose(command)).append("\n\n");
    List<Option> options = new ArrayList<>(Main.inputOptions(command));
    options.addAll(new Options(command).all());
    for (Option option : options) {
      text.append(entry(option.key + "=" + option.values(), option.help));
    }
    return text.append("\nThe first value is the default. Slices count from 1.\n").toString();
  }

  private static String entry(String heading, String help) {
    return "  " + heading + "\n" + help.replaceAll("(.{1," + WIDTH + "})(?: |$)", "      $1\n");
  }
}
