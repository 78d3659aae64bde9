package bmta.core.samples;

import bmta.core.plane.Pixels;
import bmta.core.plane.Strata;

/** A fixed scatter of pixels from a plane: enough to tell how it changes overall, and its noise. */
public final class Sketch {
  private static final int PIXELS = 4096;
  private static final int DETAILS = 2048;

  /** An upper bound on the size of one. */
  static final int MOST_BYTES = 4 * (PIXELS + DETAILS);

  /** Pixels of the plane itself. */
  public final float[] whole;

  /** The finest diagonal Haar detail, which keeps white noise and little else. */
  public final float[] details;

  Sketch(float[] plane, int width, int height) {
    whole = Pixels.pick(plane, Strata.scattered(plane.length, PIXELS));
    details = details(plane, width, height);
  }

  private static float[] details(float[] plane, int width, int height) {
    // A single row or column is read as runs of four pixels, whose third difference serves alike.
    boolean line = width == 1 || height == 1;
    int cells = line ? plane.length / 4 : width / 2 * (height / 2);
    int[] places = Strata.scattered(cells, DETAILS);
    float[] details = new float[places.length];
    for (int k = 0; k < places.length; k++) {
      int p =
          line ? 4 * places[k] : 2 * (places[k] / (width / 2) * width + places[k] % (width / 2));
      int below = p + (line ? 2 : width);
      details[k] = 0.5f * ((plane[p] - plane[p + 1]) - (plane[below] - plane[below + 1]));
    }
    return details;
  }
}
