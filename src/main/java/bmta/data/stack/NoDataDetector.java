package bmta.data.stack;

import bmta.core.plane.Planes;
import bmta.core.plane.Strata;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Finds values such as -9999 that stand for "not measured" without having been declared. */
public final class NoDataDetector {
  /** Larger stacks are sampled, so that the search costs little beside the fit. */
  static final double MOST_PIXELS = 1 << 24;

  private static final int MOST_SLICES = 20_000;

  /** Pixels are searched so many at a time, which gets the loop compiled early. */
  private static final int BLOCK = 128;

  /** Nines, round numbers and the ends of integer types. */
  private static final Pattern CODE =
      Pattern.compile(
          "-?(?:99++(?:\\.9++)?|888++|777++|999++8|\\d{1,2}00++|[12]50|12[78]|255|3276[78]|65535)|-1|0");

  /** The ends of 16-bit integers, after the scale of a power of ten that packed files have. */
  private static final Pattern SCALED = Pattern.compile("3276[678]|6553[45]");

  /** Files may have one code for "no signal" and another for "not measured". */
  private static final int MOST_CODES = 2;

  /** A value that looks like no code counts as one only if it comes so often. */
  private static final int FEWEST_REPEATS = 5;

  /** Unless it may be a floor, it must also lie this many times the span of the rest away. */
  private static final double REMOTE = 3;

  /** Or if it is negative, and this many spans below the rest; a lone peak may be a real source. */
  private static final double SUNK = 10;

  /** The lowest and, negated, the highest distinct values, rising. */
  private final float[][] ends = new float[2][MOST_CODES + 2];

  /** How often the very lowest and the very highest have come. */
  private final long[] repeats = new long[2];

  /** Has seen no value yet. */
  public NoDataDetector() {
    for (float[] end : ends) {
      Arrays.fill(end, Float.POSITIVE_INFINITY);
    }
  }

  /**
   * The codes that lie far outside all other values of some slices, as {@code nodata=} takes them.
   *
   * @param known by slice, what the search for gaps has seen; null where it must be read
   */
  static List<String> find(
      Planes slices, IntFunction<NoDataDetector> known, int[] measured, int lanes) {
    int most = (int) Math.max(2, Math.min(MOST_SLICES, MOST_PIXELS / lanes / slices.pixels()));
    NoDataDetector found = new NoDataDetector();
    for (int slice : Strata.spread(measured, most)) {
      Workers.checkpoint();
      found.addAll(known.apply(slice) == null ? of(slices.get(slice)) : known.apply(slice));
    }
    return found.codes();
  }

  /** The extremes of a plane. One of zeros is padding, and counts for nothing. */
  static NoDataDetector of(float[] plane) {
    int zeros = 0;
    while (zeros < plane.length && plane[zeros] == 0) {
      zeros++;
    }
    NoDataDetector found = new NoDataDetector();
    for (int p = zeros < plane.length ? 0 : zeros; p < plane.length; p++) {
      p = nextBeyond(plane, p, found.ends[0][MOST_CODES + 1], -found.ends[1][MOST_CODES + 1]);
      found.add(plane[p]);
    }
    return found;
  }

  /** The first pixel from one on that lies outside a range, or else the last of a block. */
  private static int nextBeyond(float[] plane, int start, float low, float high) {
    int last = Math.min(plane.length - 1, start + BLOCK);
    int p = start;
    while (p < last && !(plane[p] < low || plane[p] > high)) {
      p++;
    }
    return p;
  }

  private void addAll(NoDataDetector other) {
    for (int side = 0; side < 2; side++) {
      for (int rank = 0; rank < ends[side].length; rank++) {
        insert(side, other.ends[side][rank], rank == 0 ? other.repeats[side] : 1);
      }
    }
  }

  /** Takes one more value. */
  public void add(float value) {
    if (Float.isFinite(value)) {
      insert(0, value, 1);
      insert(1, -value, 1);
    }
  }

  /** The warning for some codes, beside the values that are declared. */
  static Optional<String> warning(Collection<String> codes, double[] declared) {
    Set<String> all = new LinkedHashSet<>(codes);
    Arrays.stream(declared).mapToObj(Messages::number).forEach(all::add);
    return codes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            String.format(
                "Far from all other values, and taken as measured: %s. If that means \"not measured\", use nodata=%s%s",
                String.join(" and ", codes),
                String.join(",", all),
                declared.length > 0 ? "." : "; if not, nodata=none ends this warning."));
  }

  private void insert(int side, float value, long times) {
    float[] least = ends[side];
    if (value >= least[least.length - 1]) {
      return;
    }
    repeats[side] = value < least[0] ? times : repeats[side] + (value == least[0] ? times : 0);
    int rank = 0;
    while (least[rank] < value) {
      rank++;
    }
    if (least[rank] != value) {
      System.arraycopy(least, rank, least, rank + 1, least.length - 1 - rank);
      least[rank] = value;
    }
  }

  /** As the file has it: a float rounds the ends of the 32-bit integers. */
  private static String written(float value) {
    return LongStream.of(Integer.MIN_VALUE, Integer.MAX_VALUE, 0xffffffffL)
        .filter(end -> (float) end == value)
        .mapToObj(Long::toString)
        .findFirst()
        .orElse(Float.toString(value).replaceFirst("\\.0$", ""));
  }

  /** The value that is so many from the lower end, side 0, or from the upper. */
  private float end(int side, int rank) {
    return (side == 0 ? ends[0][rank] : -ends[1][rank]) + 0f;
  }

  /** How many of the values at an end look like codes. */
  private int lookingLikeCodes(int side) {
    int count = 0;
    while (count < MOST_CODES && looksLikeCode(end(side, count))) {
      count++;
    }
    boolean sunk =
        side == 0 && end(0, 1) - end(0, 0) > SUNK * (end(1, 0) - end(0, 1)) && end(0, 0) < 0;
    return Math.max(count, repeats[side] >= FEWEST_REPEATS || (sunk && hasMany()) ? 1 : 0);
  }

  /** Receivers report a floor of their own choice, such as -140, where they hear nothing. */
  private static boolean mayBeFloor(int side, float value) {
    return side == 0 && value < 0 && value == Math.rint(value);
  }

  private static boolean looksLikeCode(float value) {
    return Float.isFinite(value)
        && (Math.abs(value) >= 1e9
            || CODE.matcher(written(value)).matches()
            || SCALED.matcher(digits(value)).matches());
  }

  /** The first six, which a float keeps through a scaling, less zeros at the end. */
  private static String digits(float value) {
    return new BigDecimal(Math.abs(value), new MathContext(6))
        .stripTrailingZeros()
        .unscaledValue()
        .toString();
  }

  /** Whether so many values at an end lie far from the rest, which ends at another value. */
  private boolean lieApart(int side, int count, double otherEnd) {
    float value = end(side, count - 1);
    double next = end(side, count);
    double apart = Math.abs(next - value);
    double rest = (side == 0 ? 1 : -1) * (otherEnd - next);
    if (!(rest > 0)) {
      return false;
    }
    if (!looksLikeCode(value) && !mayBeFloor(side, value)) {
      return hasMany() && apart > REMOTE * rest;
    }
    // Amounts that cannot be negative, such as rain, may span far more than their code.
    boolean onlyNegative =
        side == 0 && value < 0 && next >= 0 && apart > 2 * (end(0, count + 1) - next);
    boolean doubtful = count > 1 || Math.abs(value) <= 1 || value == 255 || !looksLikeCode(value);
    return (onlyNegative && looksLikeCode(value)) || apart > (doubtful ? 1 : 0.5) * rest;
  }

  /** The values so far that are codes, as {@code nodata=} takes them. */
  public List<String> codes() {
    List<String> codes = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      // The other end may be a code too, unless it is one of a mask's few small values.
      double otherEnd = end(1 - side, Math.abs(end(1 - side, 0)) > 1 || hasMany() ? 1 : 0);
      for (int count = lookingLikeCodes(side); count > 0; count--) {
        if (lieApart(side, count, otherEnd)) {
          for (int rank = 0; rank < count; rank++) {
            codes.add(written(end(side, rank)));
          }
          break;
        }
      }
    }
    return codes;
  }

  private boolean hasMany() {
    return Float.isFinite(ends[0][MOST_CODES + 1]);
  }
}
