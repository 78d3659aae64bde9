package bmta.command.option;

import bmta.core.runtime.Lazy;
import bmta.data.stack.FitOptions;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Provenance;
import bmta.data.stack.Recipe;
import bmta.data.stack.ResultStack;
import bmta.data.stack.Sites;
import bmta.model.Settings;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.scijava.command.Command;

/** The options in a result's {@link Provenance}, read as a command's own are. */
public final class StoredOptions implements Recipe {
  /** Their files may be gone, so a result keeps its filled places and its site itself. */
  private static final List<String> IN_THE_RESULT =
      Arrays.asList("fill", "reach", "guide", "transmitters", "walls");

  private final Lazy<OptionValues> stored;
  private final Lazy<OptionValues> given;
  private final String unit;

  /** Keeps the options that a command declares, less a basis file that is no longer there. */
  public StoredOptions(Class<? extends Command> command, Provenance provenance) {
    stored = new Lazy<>(() -> read(new Options(command), provenance.options));
    given = new Lazy<>(() -> hasLostItsBasis() ? stored.get().without("basis") : stored.get());
    unit = provenance.unit;
  }

  private static OptionValues read(Options declared, String text) {
    Map<String, String> stored = OptionText.parse(text);
    stored.keySet().retainAll(declared.keys());
    stored.keySet().removeAll(IN_THE_RESULT);
    // The marks of the readings tell which pixels were damaged.
    stored.remove("damaged");
    return declared.check(stored);
  }

  @Override
  public boolean hasLostItsBasis() {
    return stored.get().fileName("basis").filter(name -> !new File(name).isFile()).isPresent();
  }

  /** The settings, the fill, the reach and the site that a result was made with, by key. */
  public static Map<String, String> inherited(Provenance provenance) {
    Map<String, String> stored = OptionText.parse(provenance.options);
    stored
        .keySet()
        .removeIf(key -> !SettingsReader.KEYS.contains(key) && !IN_THE_RESULT.contains(key));
    return stored;
  }

  @Override
  public Settings settings() {
    return SettingsReader.periods(given.get()).into(SettingsReader.read(given.get()), unit);
  }

  @Override
  public FitOptions options() {
    return FitOptionsReader.read(given.get());
  }

  @Override
  public Sites sites(HyperstackSeries result, HyperstackSeries lanes) {
    return SiteReader.remembered(result, lanes);
  }

  @Override
  public ResultStack.Content content() {
    return FitOptionsReader.content(given.get());
  }
}
