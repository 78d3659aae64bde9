package bmta.core.plane;

import bmta.core.runtime.Workers;
import java.util.HashSet;
import java.util.Set;

/**
 * Decides whether square planes are symmetric matrices. That no pair of mirrored pixels disagrees
 * is not enough, because a map with few readings has no such pair, or only pairs of background.
 */
final class SymmetryEvidence {
  /** Matrices printed with few digits are symmetric to about this share of their range. */
  private static final double TOLERANCE = 1e-5;

  /** So many different values must agree with their mirror images before holes are trusted to. */
  private static final int FEWEST_VALUES = 5;

  /** And they must lie at so many places. */
  private static final int FEWEST_PLACES = 3;

  private final int size;
  private final Set<Float> values = new HashSet<>();
  private final Set<Integer> places = new HashSet<>();

  /** Pairs off the diagonal, over all planes, of which both pixels are finite, and only one. */
  private long pairs;

  private long singles;

  SymmetryEvidence(int size) {
    this.size = size;
  }

  /** It stops at the first plane that disagrees. */
  boolean convinces(Planes planes) {
    for (int i = 0; i < planes.count; i++) {
      Workers.checkpoint();
      if (!agrees(planes.get(i))) {
        return false;
      }
    }
    long possible = size * (size - 1L) / 2;
    boolean seenWhole = singles == 0 && 2 * pairs >= possible * planes.count;
    return seenWhole
        || (values.size() >= FEWEST_VALUES && places.size() >= Math.min(FEWEST_PLACES, possible));
  }

  private boolean agrees(float[] plane) {
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    float skew = 0;
    for (int y = 0; y < size; y++) {
      for (int x = 0; x <= y; x++) {
        float lower = plane[y * size + x];
        float upper = plane[x * size + y];
        if (Float.isFinite(lower) && Float.isFinite(upper)) {
          low = lower < low ? lower : low;
          high = lower > high ? lower : high;
          skew = Math.max(skew, Math.abs(lower - upper));
          if (x < y) {
            note(y * size + x, lower);
          }
        } else if (Float.isFinite(lower) || Float.isFinite(upper)) {
          singles++;
        }
      }
    }
    return skew == 0 || skew <= TOLERANCE * (high - low);
  }

  private void note(int place, float value) {
    pairs++;
    // A place counts when it brings a new value, so that a flat background counts once.
    boolean wanted =
        values.size() < FEWEST_VALUES || (places.size() < FEWEST_PLACES && !places.contains(place));
    if (wanted && values.add(value)) {
      places.add(place);
    }
  }
}
