package bmta.data.text;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Abbreviations of time zones. Those with several meanings, such as IST, are left out. */
final class ZoneNames {
  private static final Map<String, Integer> SECONDS = new HashMap<>();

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

  private ZoneNames() {}

  /** The seconds ahead of UTC. */
  static Optional<Integer> offset(String name) {
    return Optional.ofNullable(SECONDS.get(name));
  }
}
