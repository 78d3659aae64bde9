package bmta.data.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The ways in which file names write a number without a point, a sign or a colon. */
public final class NameSpellings {
  private static final Pattern POINT = Pattern.compile("(?<=\\d)[pP](?=\\d)");
  private static final Pattern MINUS =
      Pattern.compile("(?<![\\p{L}\\d])(\\p{L}*?)(?:minus|neg|m|n)(?=\\d)");

  private static final Pattern HOUR =
      Pattern.compile("(?i)(?<![\\d.:])(1[0-2]|0?[1-9]) ?([ap])m(?!\\p{L})");

  private NameSpellings() {}

  /** Whether a name may have a letter for a point or a sign. */
  static boolean hasLetters(String name) {
    return POINT.matcher(name).find() || MINUS.matcher(name).find();
  }

  /**
   * Names with their numbers written as usual. File names spell 0.25 as {@code 0p25}, and -0.3 as
   * {@code m0.3} where others have {@code p} or no letter.
   */
  public static List<String> spelledOut(List<String> names) {
    List<String> pointed =
        withHours(names).stream()
            .map(StampSpellings::asNumbers)
            .map(name -> POINT.matcher(name).replaceAll("."))
            .collect(Collectors.toList());
    // In t1p1, t1p2, t2p1 and t2p2, the letter counts positions.
    boolean positions =
        names.stream().allMatch(name -> name.matches("(?i).*(?<!\\p{L})t\\d++p\\d++.*"))
            && isCrossed(pointed);
    List<String> spelled = positions ? names : pointed;
    Set<String> tried = new HashSet<>();
    Optional<Matcher> minus =
        spelled.stream()
            .map(MINUS::matcher)
            .filter(Matcher::find)
            .filter(found -> tried.add(found.group()))
            .filter(found -> spelled.stream().anyMatch(name -> isUnsigned(name, found)))
            .findFirst();
    if (!minus.isPresent()) {
      return Numbers.withSignsApart(spelled);
    }
    String word = "(?<![\\p{L}\\d])(" + minus.get().group(1) + ")";
    return spelled.stream()
        .map(
            name ->
                name.replaceFirst(word + "(?:minus|neg|m|n)(?=\\d)", "$1 -")
                    .replaceFirst(word + "(?:plus|pos|p)(?=\\d)", "$1 "))
        .map(
            name ->
                minus.get().group(1).isEmpty()
                    ? name.replace("_ ", "_")
                    : name.replaceFirst(word + "(?=\\d)", "$1 "))
        .collect(Collectors.toList());
  }

  /** Whether a name has the word before a letter for minus, but with a plain or positive number. */
  private static boolean isUnsigned(String name, Matcher minus) {
    return !name.contains(minus.group())
        && name.matches(
            "(?s).*(?<![\\p{L}\\d])" + minus.group(1) + "[_ ]?(?:plus|pos|p|\\+)?\\d.*");
  }

  private static boolean isCrossed(List<String> names) {
    long before = names.stream().map(name -> name.replaceAll("\\.\\d++", "")).distinct().count();
    List<String> after =
        names.stream()
            .map(name -> name.replaceAll(".*\\.(\\d++).*", "$1"))
            .distinct()
            .collect(Collectors.toList());
    return before * after.size() == names.size()
        && Cells.isIndex(after.stream().flatMapToDouble(Numbers::machine).sorted().toArray());
  }

  /** 11am and 1pm become 11h and 13h. */
  private static List<String> withHours(List<String> names) {
    List<String> hours = new ArrayList<>();
    for (String name : names) {
      Matcher hour = HOUR.matcher(name);
      if (!hour.find()) {
        return names;
      }
      int afternoon = hour.group(2).equalsIgnoreCase("p") ? 12 : 0;
      hours.add(hour.replaceFirst((Integer.parseInt(hour.group(1)) % 12 + afternoon) + "h"));
    }
    return hours;
  }
}
