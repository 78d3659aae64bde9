package bmta.data.text;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Time zones. Abbreviations with several meanings, such as IST, count as unknown. */
final class ZoneNames {
  private static final Map<String, Integer> SECONDS = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private static final Map<String, Optional<Integer>> FULL_NAMES = new ConcurrentHashMap<>();

  static {
    String[] zones = {
      "0 Z UT UTC GMT WET",
      "1 CET MET MEZ BST WEST",
      "2 CEST MEST MESZ EET SAST",
      "3 EEST MSK",
      "8 AWST HKT SGT",
      "9 JST KST",
      "9.5 ACST",
      "10.5 ACDT",
      "10 AEST",
      "11 AEDT",
      "12 NZST",
      "13 NZDT",
      "-2.5 NDT",
      "-3.5 NST",
      "-3 ADT",
      "-4 AST EDT",
      "-5 EST CDT",
      "-6 CST MDT",
      "-7 MST PDT",
      "-8 PST AKDT",
      "-9 AKST",
      "-10 HST"
    };
    for (String zone : zones) {
      String[] words = zone.split(" ", -1);
      for (int k = 1; k < words.length; k++) {
        SECONDS.put(words[k], (int) (3600 * Double.parseDouble(words[0])));
      }
    }
  }

  /** How one may be written after a time. */
  static final String FORMS =
      String.join(
          "|",
          "(?:UTC|GMT)[+-]\\d\\d?(?::?\\d\\d)?",
          "(?:(?<! )|(?=[+-]\\d\\d:?\\d\\d))[+-]\\d\\d(?::?\\d\\d)?",
          "(?-i:(?:[A-Z][a-z]++ ){1,3}Time\\b|[A-Z][a-z]{3,}(?:/[A-Z][A-Za-z_]++){1,2})",
          "(?:UTC|GMT|(?:(?-i:[A-Z]{1,4}T)|"
              + String.join("|", SECONDS.keySet())
              + ")\\b)(?![+-])");

  private ZoneNames() {}

  static boolean isAbbreviation(String name) {
    return SECONDS.containsKey(name);
  }

  /** The seconds that a zone is ahead of UTC at a local time; empty if it is unknown or none. */
  static Optional<Integer> offset(String zone, LocalDateTime when) {
    int sign = Math.max(zone.indexOf('+'), zone.indexOf('-'));
    if (sign >= 0) {
      return Optional.of(ZoneOffset.of(zone.substring(sign)).getTotalSeconds());
    }
    if (zone.contains("/")) {
      return Optional.of(ZoneId.of(zone).getRules().getOffset(when).getTotalSeconds());
    }
    return zone.endsWith(" Time")
        ? FULL_NAMES.computeIfAbsent(zone, ZoneNames::ofFullName)
        : Optional.ofNullable(SECONDS.get(zone));
  }

  /** The commonest offset of Java's zones with a name such as China Standard Time. */
  private static Optional<Integer> ofFullName(String name) {
    boolean summer = name.contains("Daylight") || name.contains("Summer");
    return Arrays.stream(TimeZone.getAvailableIDs())
        .map(TimeZone::getTimeZone)
        .filter(
            zone ->
                usual(zone.getDisplayName(summer, TimeZone.LONG, Locale.US)).equals(usual(name)))
        .collect(Collectors.groupingBy(TimeZone::getRawOffset, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(commonest -> commonest.getKey() / 1000 + (summer ? Stamp.HOUR : 0));
  }

  /** Versions of Java differ in these names. */
  private static String usual(String name) {
    return name.replace("European Standard", "European").replace("Daylight", "Summer");
  }
}
