package bmta.data.text;

import bmta.core.runtime.Messages;
import bmta.model.BmtaException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds what stands between the cells of a short numeric text. */
final class Separators {
  private static final char SPACE = ' ';
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern SPACED = Pattern.compile("[\\d.] ++[-+.\\d]");
  private static final Pattern COMMA_NUMBER =
      Pattern.compile("[+-]?\\d++(?:,\\d++)?(?:[eEdD][+-]?\\d++)?");

  private Separators() {}

  /** That of a line of values. */
  static char of(String line) {
    String bare = QUOTED.matcher(line).replaceAll("0").trim();
    for (char candidate : new char[] {';', '\t', '|'}) {
      if (bare.indexOf(candidate) >= 0 && (candidate != '\t' || !bare.contains(",\t"))) {
        return candidate;
      }
    }
    boolean betweenNumbers = SPACED.matcher(bare).find() && !bare.contains(", ");
    return bare.contains(",") && !betweenNumbers ? ',' : SPACE;
  }

  /**
   * Lines such as 1,5 hold one number with a decimal comma, unless they could be index and value.
   */
  static boolean isOneColumnWithCommas(List<String> lines, String source) {
    List<String> numbers =
        lines.stream()
            .map(String::trim)
            .filter(line -> !Cells.WORD.matcher(line).find())
            .collect(Collectors.toList());
    int above = lines.size() - numbers.size();
    if (numbers.size() < 2
        || !numbers.stream().allMatch(line -> COMMA_NUMBER.matcher(line).matches())
        || numbers.stream().noneMatch(line -> line.contains(","))) {
      return false;
    }
    if (!numbers.stream().allMatch(line -> line.matches("-?\\d{1,9},(?:0|[1-9]\\d*+)"))) {
      return true;
    }
    if (above > 0 && lines.get(above - 1).matches("[^,]*+,[^ ,][^,]*+")) {
      return false;
    }
    boolean counts =
        Cells.isIndex(
            numbers.stream()
                .mapToDouble(line -> Integer.parseInt(line.substring(0, line.indexOf(','))))
                .toArray());
    if (counts
        && numbers.stream().map(line -> line.substring(line.indexOf(','))).distinct().count()
            == numbers.size()) {
      throw new BmtaException(
          source
              + " is ambiguous: "
              + Messages.quoted(numbers.get(1))
              + " may be one number with a decimal comma, or an index"
              + " and a value. Use decimal points, or add the header index,value.");
    }
    return true;
  }
}
