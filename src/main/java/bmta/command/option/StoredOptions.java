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
import java.util.Map;
import java.util.stream.Collectors;
import org.scijava.command.Command;

/** The options in a result's {@link Provenance}, read as a command's own are. */
public final class StoredOptions implements Recipe {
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
    stored
        .keySet()
        .retainAll(declared.all().stream().map(option -> option.key).collect(Collectors.toSet()));
    // The mask may be gone. FilledPlaces finds it, and the reach, in the result.
    stored.remove("fill");
    stored.remove("reach");
    // The marks of the readings tell which pixels were damaged.
    stored.remove("damaged");
    // The result keeps its site itself.
    stored
        .keySet()
        .removeAll(Arrays.asList(SiteReader.GUIDE, TransmitterReader.KEY, SiteReader.WALLS));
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
        .removeIf(
            key ->
                !SettingsReader.isSetting(key)
                    && !key.matches("fill|reach|guide|transmitters|walls"));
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
