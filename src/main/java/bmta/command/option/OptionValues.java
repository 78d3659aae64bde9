package bmta.command.option;

import bmta.core.runtime.Limits;
import bmta.core.runtime.Messages;
import bmta.data.text.Numbers;
import bmta.data.text.SliceList;
import bmta.model.BmtaException;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.scijava.command.Command;

/**
 * The options given to a command, checked against their declarations. An option that was left out
 * gives its declared default.
 */
public final class OptionValues {
  private static final String AUTO = "auto";

  private final Options declared;
  private final Map<String, String> given;

  OptionValues(Options declared, Map<String, String> given) {
    this.declared = declared;
    this.given = Collections.unmodifiableMap(new LinkedHashMap<>(given));
  }

  /** Whether the user gave an option. */
  public boolean has(String key) {
    return given.containsKey(key);
  }

  /** The value as it was typed, or the default. */
  public String text(String key) {
    return has(key) ? given.get(key) : declared.declaration(key).defaultValue;
  }

  /** The value of an option that must be given. The remedy says what to name. */
  public String required(String key, String remedy) {
    if (!has(key)) {
      throw new BmtaException(key + "= is missing. " + remedy);
    }
    return text(key);
  }

  /** The same for an option that names a stack. */
  public String requiredStack(String key) {
    return required(key, "Name a .tif, .npy or .mat file, or a folder.");
  }

  /** Whether the value leaves the choice to BMTA. */
  public boolean isAuto(String key) {
    return is(key, AUTO);
  }

  /** The value as it was typed, unless the option is left out or at auto. */
  Optional<String> chosen(String key) {
    return Optional.ofNullable(given.get(key)).filter(text -> !text.equalsIgnoreCase(AUTO));
  }

  /** Whether the value is a certain word. */
  public boolean is(String key, String word) {
    return text(key).equalsIgnoreCase(word);
  }

  /** Whether the value is true. */
  public boolean flag(String key) {
    return Boolean.parseBoolean(text(key));
  }

  /** The value of an option that is a finite number. */
  public double number(String key) {
    return Numbers.option(key, text(key));
  }

  /** The value of an option that is a whole number. */
  public long whole(String key) {
    return Numbers.whole(key, text(key));
  }

  /** The value of an option that counts from 1 up to a limit. */
  public int count(String key, int limit) {
    return Numbers.count(key, text(key), limit);
  }

  /** The rising indices from 0 of a list that counts from 1 up to a limit. */
  public int[] indices(String key, int limit) {
    return SliceList.parse(key, text(key), limit);
  }

  /** The constant that the value names; empty for any other value, such as auto or a file. */
  public <E extends Enum<E>> Optional<E> choice(String key, Class<E> type) {
    return named(text(key), type);
  }

  /** The distinct constants that a list names; {@code all} names each one. */
  public <E extends Enum<E>> List<E> choices(String key, Class<E> type) {
    List<E> all = Arrays.asList(type.getEnumConstants());
    if (text(key).equalsIgnoreCase("all")) {
      return all;
    }
    Set<E> chosen = new LinkedHashSet<>();
    for (String name : text(key).split("[,;\\s]++", -1)) {
      Optional<E> constant = named(name, type);
      if (!constant.isPresent()) {
        String names = all.stream().map(Messages::name).collect(Collectors.joining(", "));
        throw new BmtaException(
            key + " has " + Messages.quoted(name) + ". Choose from " + names + ".");
      }
      chosen.add(constant.get());
    }
    return new ArrayList<>(chosen);
  }

  private static <E extends Enum<E>> Optional<E> named(String name, Class<E> type) {
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> Messages.name(constant).equalsIgnoreCase(name))
        .findFirst();
  }

  /** The file name that was given; empty if the option is left out or holds one of its choices. */
  public Optional<String> fileName(String key) {
    return Optional.ofNullable(given.get(key))
        .filter(name -> !declared.declaration(key).choices.contains(name));
  }

  /** The file names that were given with commas between them; none if the option is left out. */
  public List<String> fileNames(String key) {
    return has(key) ? Arrays.asList(text(key).split(",", -1)) : Collections.emptyList();
  }

  /** The existing files that the options name for reading. */
  public List<Path> inputFiles() {
    List<File> named = new ArrayList<>();
    given.forEach(
        (key, text) -> {
          if (key.equals("missing") || key.equals("sampled")) {
            SliceChoiceReader.file(text).ifPresent(named::add);
          } else if (declared.declaration(key).style.equals(Option.OPENS)) {
            named.add(new File(text));
            fileNames(key).forEach(name -> named.add(new File(name)));
          }
        });
    return named.stream().filter(File::isFile).map(File::toPath).collect(Collectors.toList());
  }

  /** The same, as if some options had been left out. */
  public OptionValues without(String... keys) {
    Map<String, String> rest = new LinkedHashMap<>(given);
    rest.keySet().removeAll(Arrays.asList(keys));
    return new OptionValues(declared, rest);
  }

  /** The same with some options set. */
  public OptionValues with(Map<String, String> more) {
    Map<String, String> all = new LinkedHashMap<>(given);
    all.putAll(more);
    return declared.check(all);
  }

  /** The keys of the options that hold a list of values to try; see {@link Inherits#asLists}. */
  public String[] listKeys() {
    return given.keySet().stream()
        .filter(key -> declared.declaration(key).items(text(key)).size() > 1)
        .toArray(String[]::new);
  }

  /** Every way to take one value from each of those lists; none if there is no list. */
  public List<Map<String, String>> combinations() {
    List<Map<String, String>> ways = Collections.singletonList(Collections.emptyMap());
    for (String key : listKeys()) {
      List<Map<String, String>> longer = new ArrayList<>();
      for (Map<String, String> way : ways) {
        for (String item : new LinkedHashSet<>(declared.declaration(key).items(text(key)))) {
          Map<String, String> extended = new LinkedHashMap<>(way);
          extended.put(key, item);
          longer.add(extended);
        }
      }
      Limits.checkCount(longer.size(), "the number of combinations of the lists");
      ways = longer;
    }
    return ways.get(0).isEmpty() ? Collections.emptyList() : ways;
  }

  /** Those that another command takes too, and that have an effect there beside some more. */
  public OptionValues handedTo(Class<? extends Command> command, Map<String, String> more) {
    Options other = new Options(command);
    Map<String, String> all = new LinkedHashMap<>(given);
    all.putAll(more);
    all.keySet().retainAll(other.keys());
    Map<String, String> before = new LinkedHashMap<>(all);
    all.keySet().removeIf(key -> OptionRules.whyNoEffect(key, before).isPresent());
    return other.check(all);
  }

  /** Refuses the first option that has no effect beside the others. */
  void requireEffects() {
    Map<String, String> all = new LinkedHashMap<>(given);
    if (declared.omits("method")) {
      all.put("method", OptionRules.EVERY_METHOD);
    }
    OptionRules.check(all);
  }

  /** The options as a macro would give them. Equal options give equal text. */
  @Override
  public String toString() {
    return OptionText.format(given);
  }
}
