package bmta.command.option;

import bmta.data.stack.SliceChoice;
import bmta.data.stack.SliceChoice.Search;
import bmta.data.text.SliceList;
import bmta.data.text.TextFiles;
import java.io.File;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code missing} and {@code sampled}: searches by name, and a list or a file with one. */
final class SliceChoiceReader {
  private static final Pattern SEARCH =
      Pattern.compile("(?i)(?:^|(?<=[,;])|(?<=[\\ds] ))\\s*+(auto|repeats|suspects)(?=[,;\\s]|$)");

  private SliceChoiceReader() {}

  static SliceChoice read(OptionValues given) {
    if (given.has("sampled")) {
      return SliceChoice.only(list("sampled", given.text("sampled")));
    }
    Set<Search> searches = EnumSet.noneOf(Search.class);
    for (Matcher word = SEARCH.matcher(given.text("missing")); word.find(); ) {
      searches.add(Search.valueOf(word.group(1).toUpperCase(Locale.ROOT)));
    }
    return SliceChoice.allBut(searches, list("missing", given.text("missing")));
  }

  private static String withoutSearches(String text) {
    return SEARCH.matcher(text).replaceAll("").replaceAll("^[,;\\s]++|[,;\\s]++$", "");
  }

  /** The file that holds the list, if there is one. A number is a slice, whatever files exist. */
  static Optional<File> file(String text) {
    return Optional.of(withoutSearches(text))
        .filter(name -> name.matches("(?s).*[\\p{L}./].*"))
        .map(name -> TextFiles.path(name).toFile())
        .filter(File::isFile);
  }

  private static IntFunction<int[]> list(String key, String text) {
    Optional<File> file = file(text);
    if (file.isPresent()) {
      String lines = TextFiles.read(file.get().toPath());
      return length -> SliceList.read(file.get().toString(), lines, length);
    }
    String list = key.equals("missing") ? withoutSearches(text) : text;
    return length -> SliceList.parse(key, list, length);
  }
}
