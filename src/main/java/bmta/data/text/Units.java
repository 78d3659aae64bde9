package bmta.data.text;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Units of time, length and frequency, by their usual spellings. */
public final class Units {
  private static final Map<String, Unit> KNOWN = new HashMap<>();

  static {
    add("s", 1e-15, "fs");
    add("s", 1e-12, "ps");
    add("s", 1e-9, "ns", "nanosecond");
    add("s", 1e-6, "\u00b5s", "us", "usec", "microsecond");
    add("s", 1e-3, "ms", "msec", "millisecond", "millis");
    add("s", 1, "s", "sec", "second");
    add("s", 60, "min", "minute");
    add("s", 3600, "h", "hr", "hour");
    add("s", 86_400, "d", "day");
    add("s", 604_800, "week", "wk");
    add("month", 1, "month");
    add("month", 12, "year", "yr");
    add("m", 1e-12, "pm");
    add("m", 1e-10, "\u00c5", "angstrom");
    add("m", 1e-9, "nm");
    add("m", 1e-6, "\u00b5m", "um", "micron", "micrometer", "micrometre");
    add("m", 1e-3, "mm");
    add("m", 1e-2, "cm");
    add("m", 1, "m", "meter", "metre");
    add("m", 1e3, "km");
    add("Hz", 1, "Hz");
    add("Hz", 1e3, "kHz");
    add("Hz", 1e6, "MHz");
    add("Hz", 1e9, "GHz");
    add("Hz", 1e12, "THz");
    // Case tells milli from mega, so these count only as they are written here.
    KNOWN.put("mHz", new Unit("Hz", 1e-3, "mHz"));
    KNOWN.put("Ms", new Unit("s", 1e6, "Ms"));
    KNOWN.put("Mm", new Unit("m", 1e6, "Mm"));
  }

  private Units() {}

  private static final class Unit {
    final String base;
    final double size;
    final String symbol;

    Unit(String base, double size, String symbol) {
      this.base = base;
      this.size = size;
      this.symbol = symbol;
    }
  }

  private static void add(String base, double size, String... names) {
    for (String name : names) {
      KNOWN.put(name.toLowerCase(Locale.ROOT), new Unit(base, size, names[0]));
      if (name.matches("[a-z]{3,}|hr")) {
        KNOWN.put(name + "s", new Unit(base, size, names[0]));
      }
    }
  }

  private static Optional<Unit> find(String name) {
    String word = name.replace('\u03bc', '\u00b5');
    return Optional.ofNullable(KNOWN.getOrDefault(word, KNOWN.get(word.toLowerCase(Locale.ROOT))));
  }

  /** The usual symbol; empty if the word is no known unit. */
  public static Optional<String> symbol(String name) {
    return find(name).map(unit -> unit.symbol);
  }

  /** The unit at the end of a header or key, as in {@code Time (ms)} or {@code time_s}. */
  public static Optional<String> inName(String name) {
    // In timeMs and Time_Ms, the capital only starts a word.
    String[] words =
        name.replaceFirst("(?<=[\\p{Ll}_])Ms$", " ms").split("\\P{L}++|(?<=\\p{Ll})(?=Sec)", 0);
    String last = words.length == 0 ? "" : words[words.length - 1];
    // Alone, a letter names a quantity, as s does the way along a reaction path.
    return words.length > 1 || last.length() > 1 ? symbol(last) : Optional.empty();
  }

  /** Whether a word is a unit of time. */
  public static boolean isTime(String name) {
    return factor(name, "s").isPresent();
  }

  /** What turns a value in one unit into the other; empty unless both measure the same thing. */
  public static OptionalDouble factor(String from, String to) {
    Optional<Unit> source = find(from);
    Optional<Unit> target = find(to);
    return source.isPresent() && target.isPresent() && source.get().base.equals(target.get().base)
        ? OptionalDouble.of(source.get().size / target.get().size)
        : OptionalDouble.empty();
  }
}
