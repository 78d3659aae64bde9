package bmta.command.option;

import bmta.core.runtime.Messages;
import bmta.data.text.Numbers;
import bmta.data.text.Periods;
import bmta.data.text.TextFiles;
import bmta.data.text.TextMatrix;
import bmta.model.Basis;
import bmta.model.BmtaException;
import bmta.model.Bounds;
import bmta.model.Domain;
import bmta.model.Fill;
import bmta.model.Kernel;
import bmta.model.Method;
import bmta.model.Rank;
import bmta.model.Settings;
import bmta.model.Solver;
import bmta.model.Switch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Turns options into {@link Settings}. */
public final class SettingsReader {
  /** The options that are settings of the model, which {@code fill} and {@code reach} are not. */
  static final List<String> KEYS =
      Arrays.asList(
          ("method basis order period kernel bandwidth alpha rank solver step iterations seed"
                  + " symmetric motion domain bounds keep")
              .split(" "));

  private SettingsReader() {}

  /** Whether any of the given options is a setting of the model. */
  public static boolean anyIn(OptionValues given) {
    return KEYS.stream().anyMatch(given::has);
  }

  /** The settings among some options. auto is the way to say that one is not given. */
  static Settings read(OptionValues given) {
    Settings.Builder settings = Settings.builder();
    given.choice("method", Method.class).ifPresent(settings::method);
    given
        .choice("basis", Basis.class)
        .filter(basis -> basis != Basis.CUSTOM)
        .ifPresent(settings::basis);
    given.fileName("basis").map(SettingsReader::matrix).ifPresent(settings::basis);
    given.chosen("order").ifPresent(text -> settings.order(clamped("order", text)));
    given.choice("kernel", Kernel.class).ifPresent(settings::kernel);
    number(given, "bandwidth").ifPresent(settings::bandwidth);
    number(given, "alpha").ifPresent(settings::alpha);
    given.chosen("rank").map(SettingsReader::rank).ifPresent(settings::rank);
    given.choice("solver", Solver.class).ifPresent(settings::solver);
    number(given, "step").ifPresent(settings::step);
    given.chosen("iterations").ifPresent(text -> settings.iterations(clamped("iterations", text)));
    given.chosen("seed").ifPresent(text -> settings.seed(given.whole("seed")));
    given.choice("symmetric", Switch.class).ifPresent(settings::symmetric);
    given.choice("motion", Switch.class).ifPresent(settings::motion);
    given.choice("domain", Domain.class).ifPresent(settings::domain);
    given.chosen("bounds").map(SettingsReader::bounds).ifPresent(settings::bounds);
    // A reach asks for values between the readings.
    boolean everywhere =
        given.is("fill", "everywhere")
            || (!given.has("fill") && given.fileName("reach").isPresent());
    return settings.keep(given.flag("keep")).fill(everywhere ? Fill.EVERYWHERE : Fill.GAPS).build();
  }

  private static Optional<Double> number(OptionValues given, String key) {
    return given.chosen(key).map(text -> Numbers.option(key, text));
  }

  /** The periods, which join the settings once the unit of the coordinates is known. */
  static Periods periods(OptionValues given) {
    return Periods.parse(given.text("period"));
  }

  /** A whole number, held within what an int can be so that the limit is named, not wrapped. */
  private static int clamped(String key, String value) {
    return (int)
        Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, Numbers.whole(key, value)));
  }

  private static Rank rank(String value) {
    if (value.equals("full")) {
      return Rank.FULL;
    }
    String[] parts = value.split("[,;x\\s]++", -1);
    if (parts.length != 2) {
      throw new BmtaException(
          "rank must be auto, full, or the spatial rank and the rank along the axis, such as 20,5; but is "
              + Messages.quoted(value)
              + ".");
    }
    return Rank.of(clamped("rank", parts[0]), clamped("rank", parts[1]));
  }

  private static Bounds bounds(String value) {
    if (value.equalsIgnoreCase("none")) {
      return Bounds.NONE;
    }
    String[] parts = value.split(value.contains(";") ? ";" : ",", -1);
    if (parts.length != 2) {
      throw new BmtaException(
          "bounds must be auto, none, or the least and the greatest value, such as 0,100; but is "
              + Messages.quoted(value)
              + ".");
    }
    return Bounds.of(
        Numbers.option("bounds", parts[0].trim()), Numbers.option("bounds", parts[1].trim()));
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
