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
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Turns options into {@link Settings}. */
public final class SettingsReader {
  /** Puts one option's value into the settings. */
  private interface Setter {
    void set(Settings.Builder settings, OptionValues given, String key);
  }

  /** The options that are settings. */
  private static final Map<String, Setter> SETTERS = new LinkedHashMap<>();

  static {
    choice("method", Method.class, Settings.Builder::method);
    SETTERS.put("basis", SettingsReader::setBasis);
    count("order", Settings.Builder::order);
    choice("kernel", Kernel.class, Settings.Builder::kernel);
    number("bandwidth", Settings.Builder::bandwidth);
    number("alpha", Settings.Builder::alpha);
    SETTERS.put("rank", (settings, given, key) -> settings.rank(rank(given.text(key))));
    choice("solver", Solver.class, Settings.Builder::solver);
    number("step", Settings.Builder::step);
    count("iterations", Settings.Builder::iterations);
    SETTERS.put("seed", (settings, given, key) -> settings.seed(given.whole(key)));
    choice("symmetric", Switch.class, Settings.Builder::symmetric);
    choice("motion", Switch.class, Settings.Builder::motion);
    choice("domain", Domain.class, Settings.Builder::domain);
    SETTERS.put("bounds", (settings, given, key) -> settings.bounds(bounds(given.text(key))));
    SETTERS.put("keep", (settings, given, key) -> settings.keep(given.flag(key)));
  }

  private SettingsReader() {}

  private static <E extends Enum<E>> void choice(
      String name, Class<E> type, BiConsumer<Settings.Builder, E> setter) {
    SETTERS.put(
        name, (settings, given, key) -> setter.accept(settings, given.choice(key, type).get()));
  }

  private static void number(String name, BiConsumer<Settings.Builder, Double> setter) {
    SETTERS.put(name, (settings, given, key) -> setter.accept(settings, given.number(key)));
  }

  private static void count(String name, BiConsumer<Settings.Builder, Integer> setter) {
    SETTERS.put(
        name, (settings, given, key) -> setter.accept(settings, clamped(key, given.text(key))));
  }

  /** Whether any of the given options is a setting of the model, which {@code fill} is not. */
  public static boolean anyIn(OptionValues given) {
    return given.has("period") || SETTERS.keySet().stream().anyMatch(given::has);
  }

  static boolean isSetting(String key) {
    return key.equals("period") || SETTERS.containsKey(key);
  }

  /** The settings among some options. auto is the way to say that one is not given. */
  static Settings read(OptionValues given) {
    Settings.Builder settings = Settings.builder();
    SETTERS.forEach(
        (key, setter) -> {
          if (given.has(key) && !given.isAuto(key)) {
            setter.set(settings, given, key);
          }
        });
    // A reach asks for values between the readings.
    boolean everywhere =
        given.is("fill", "everywhere")
            || (!given.has("fill") && given.fileName("reach").isPresent());
    return settings.fill(everywhere ? Fill.EVERYWHERE : Fill.GAPS).build();
  }

  /** The periods, which join the settings once the unit of the coordinates is known. */
  static Periods periods(OptionValues given) {
    return Periods.parse(given.text("period"));
  }

  private static void setBasis(Settings.Builder settings, OptionValues given, String key) {
    Optional<String> file = given.fileName(key);
    if (file.isPresent()) {
      settings.basis(matrix(file.get()));
    } else {
      settings.basis(given.choice(key, Basis.class).get());
    }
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
