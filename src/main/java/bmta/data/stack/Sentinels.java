package bmta.data.stack;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Finds values such as -9999 that stand for "not measured" without having been declared. */
final class Sentinels {
  /** Larger stacks are sampled, so that the search costs little beside the fit. */
  private static final double MOST_PIXELS = 1 << 24;

  private static final int MOST_SLICES = 20_000;

  /** Nines, round numbers and the ends of integer types. */
  private static final Pattern CODE =
      Pattern.compile(
          "-?(?:99++(?:\\.9++)?|888++|\\d{1,2}00++|[12]50|12[78]|255|3276[78]|65535)|-1|0");

  /** The three lowest and, negated, the three highest distinct values. */
  private final float[][] ends = new float[2][3];

  private Sentinels() {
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
    float[] low = ends[0];
    float[] high = ends[1];
    boolean zeros = true;
    for (int p = 0; p < plane.length && zeros; p++) {
      zeros = plane[p] == 0;
    }
    for (int p = 0; p < plane.length && !zeros; p++) {
      if (plane[p] < low[2]) {
        insert(low, plane[p]);
      }
      if (-plane[p] < high[2]) {
        insert(high, -plane[p]);
      }
    }
  }

  private static void insert(float[] least, float value) {
    if (Float.isFinite(value) && value != least[0] && value != least[1]) {
      least[2] = value;
      Arrays.sort(least);
    }
  }

  private List<String> codes() {
    // The range of the rest leaves out both ends, since each may be a code.
    double rest = -(double) ends[1][1] - ends[0][1];
    List<String> codes = new ArrayList<>();
    for (int side = 0; side < 2 && -ends[1][2] > ends[0][2]; side++) {
      float value = (side == 0 ? ends[0][0] : -ends[1][0]) + 0f;
      String text = Float.toString(value).replaceFirst("\\.0$", "");
      double apart = (double) ends[side][1] - ends[side][0];
      boolean looksIt = Math.abs(value) >= 1e9 || CODE.matcher(text).matches();
      if (looksIt && apart > (Math.abs(value) <= 1 || value == 255 ? 1 : 0.5) * rest) {
        codes.add(text);
      }
    }
    return codes;
  }
}
