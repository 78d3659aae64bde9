package bmta.data.stack;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Finds values such as -9999 that stand for "not measured" without having been declared. */
public final class Sentinels {
  /** Larger stacks are sampled, so that the search costs little beside the fit. */
  private static final double MOST_PIXELS = 1 << 24;

  private static final int MOST_SLICES = 20_000;

  /** Nines, round numbers and the ends of integer types. */
  private static final Pattern CODE =
      Pattern.compile(
          "-?(?:99++(?:\\.9++)?|888++|\\d{1,2}00++|[12]50|12[78]|255|3276[78]|65535)|-1|0");

  /** The three lowest and, negated, the three highest distinct values. */
  private final float[][] ends = new float[2][3];

  /** Has seen no value yet. */
  public Sentinels() {
    for (float[] end : ends) {
      Arrays.fill(end, Float.POSITIVE_INFINITY);
    }
  }

  /**
   * The codes that lie far outside all other values of some slices, as {@code nodata=} takes them.
   */
  static List<String> find(Planes slices, int[] measured, int lanes) {
    int most = (int) Math.max(2, Math.min(MOST_SLICES, MOST_PIXELS / lanes / slices.pixels()));
    Sentinels found = new Sentinels();
    for (int slice : Pixels.spread(measured, most)) {
      Workers.checkpoint();
      found.add(slices.get(slice));
    }
    return found.codes();
  }

  private void add(float[] plane) {
    boolean zeros = true;
    for (int p = 0; p < plane.length && zeros; p++) {
      zeros = plane[p] == 0;
    }
    for (int p = 0; p < plane.length && !zeros; p++) {
      add(plane[p]);
    }
  }

  /** Takes one more value. */
  public void add(float value) {
    if (value < ends[0][2]) {
      insert(ends[0], value);
    }
    if (-value < ends[1][2]) {
      insert(ends[1], -value);
    }
  }

  /** The warning for the values so far, if any of them is a code. */
  public Optional<String> warning() {
    return warning(codes(), new double[0]);
  }

  /** The same for some codes, beside the values that are declared. */
  static Optional<String> warning(Collection<String> codes, double[] declared) {
    Set<String> all = new LinkedHashSet<>(codes);
    Arrays.stream(declared).mapToObj(Messages::number).forEach(all::add);
    return codes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Far from all other values, and taken as measured: "
                + String.join(" and ", codes)
                + ". If that means \"not measured\", use nodata="
                + String.join(",", all)
                + "; if not, nodata=none ends this warning.");
  }

  private static void insert(float[] least, float value) {
    if (Float.isFinite(value) && value != least[0] && value != least[1]) {
      least[2] = value;
      Arrays.sort(least);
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

  private List<String> codes() {
    // The range of the rest leaves out both ends, since each may be a code.
    double rest = -(double) ends[1][1] - ends[0][1];
    List<String> codes = new ArrayList<>();
    for (int side = 0; side < 2 && -ends[1][2] > ends[0][2]; side++) {
      float value = (side == 0 ? ends[0][0] : -ends[1][0]) + 0f;
      String text = written(value);
      double apart = (double) ends[side][1] - ends[side][0];
      boolean looksIt = Math.abs(value) >= 1e9 || CODE.matcher(text).matches();
      if (looksIt && apart > (Math.abs(value) <= 1 || value == 255 ? 1 : 0.5) * rest) {
        codes.add(text);
      }
    }
    return codes;
  }
}
