package bmta.command.option;

import bmta.core.runtime.Messages;
import bmta.data.stack.Provenance;
import bmta.data.text.Numbers;
import bmta.data.text.TextFiles;
import bmta.data.text.TextMatrix;
import bmta.model.Basis;
import bmta.model.BmtaException;
import bmta.model.Domain;
import bmta.model.Kernel;
import bmta.model.Method;
import bmta.model.Rank;
import bmta.model.Settings;
import bmta.model.Solver;
import bmta.model.Switch;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Turns options into {@link Settings}. */
public final class SettingsReader {
  /** The options that are settings. */
  static final List<String> KEYS =
      Arrays.asList(
          "method",
          "basis",
          "order",
          "period",
          "kernel",
          "bandwidth",
          "alpha",
          "rank",
          "solver",
          "step",
          "iterations",
          "seed",
          "symmetric",
          "motion",
          "domain",
          "keep");

  private SettingsReader() {}

  /** The settings that a result was made with, less a basis file that is no longer there. */
  public static Map<String, String> stored(Provenance provenance) {
    Map<String, String> options = OptionText.parse(provenance.options);
    options.keySet().retainAll(KEYS);
    options.computeIfPresent(
        "basis",
        (key, basis) -> basis.matches("\\p{Lower}++") || new File(basis).isFile() ? basis : null);
    return options;
  }

  /** The settings among some options, whose words were checked against their choices. */
  public static Settings read(Map<String, String> given) {
    Settings.Builder settings = Settings.builder();
    given.forEach((key, value) -> set(settings, key, value));
    return settings.build();
  }

  private static Settings.Builder set(Settings.Builder settings, String key, String value) {
    String word = value.toUpperCase(Locale.ROOT);
    // For the options that are numbers, "auto" is the way to say that none is given.
    switch (word.equals("AUTO") ? "" : key) {
      case "method":
        return settings.method(value.equals("paper") ? Method.PAPER : Method.AUTO);
      case "basis":
        return value.matches("legendre|dct|fourier")
            ? settings.basis(Basis.valueOf(word))
            : settings.basis(matrix(value));
      case "order":
        return settings.order(count(key, value));
      case "period":
        return settings.period(Numbers.option(key, value));
      case "kernel":
        return settings.kernel(Kernel.valueOf(word));
      case "bandwidth":
        return settings.bandwidth(Numbers.option(key, value));
      case "alpha":
        return settings.alpha(Numbers.option(key, value));
      case "rank":
        return settings.rank(word.equals("FULL") ? Rank.FULL : rank(value));
      case "solver":
        return settings.solver(Solver.valueOf(word));
      case "step":
        return settings.step(Numbers.option(key, value));
      case "iterations":
        return settings.iterations(count(key, value));
      case "seed":
        return settings.seed(Numbers.whole(key, value));
      case "symmetric":
        return settings.symmetric(Switch.valueOf(word));
      case "motion":
        return settings.motion(Switch.valueOf(word));
      case "domain":
        return settings.domain(Domain.valueOf(word));
      case "keep":
        return settings.keep(Boolean.parseBoolean(value));
      default:
        return settings;
    }
  }

  /** A whole number, held within what an int can be so that the limit is named, not wrapped. */
  private static int count(String key, String value) {
    return (int)
        Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, Numbers.whole(key, value)));
  }

  private static Rank rank(String value) {
    String[] parts = value.split("[,;x\\s]++", -1);
    if (parts.length != 2) {
      throw new BmtaException(
          "rank must be auto, full, or the spatial rank and the rank along the axis, such as 20,5; but is "
              + Messages.quoted(value)
              + ".");
    }
    return Rank.of(count("rank", parts[0]), count("rank", parts[1]));
  }

  private static double[][] matrix(String name) {
    Path file = TextFiles.path(name);
    if (!Files.exists(file)) {
      throw new BmtaException(
          "basis must be auto, legendre, dct, fourier or a file, but there is no file "
              + Messages.quoted(name)
              + ".");
    }
    TextMatrix matrix = TextMatrix.read(file);
    if (matrix.mayHaveIndex) {
      throw TextMatrix.ambiguous(file);
    }
    return matrix.values;
  }
}
