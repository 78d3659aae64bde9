package bmta.core.samples;

import bmta.core.plane.Pixels;
import bmta.core.plane.Strata;
import java.util.Arrays;

/** A fixed scatter of pixels from a plane: enough to tell how it changes overall, and its noise. */
public final class Sketch {
  private static final int PIXELS = 4096;
  private static final int DETAILS = 2048;
  private static final int GRID_SIDE = 48;

  /** An upper bound on the size of one. */
  static final int MOST_BYTES = 4 * (PIXELS + DETAILS + GRID_SIDE * GRID_SIDE);

  /** Pixels of the plane itself. */
  public final float[] whole;

  /** The finest diagonal Haar detail, which keeps white noise and little else. */
  public final float[] details;

  /** An even grid of pixels, as a small matrix. */
  public final float[] grid;

  public final int gridWidth;

  Sketch(float[] plane, int width, int height) {
    whole = Pixels.pick(plane, Strata.scattered(plane.length, PIXELS));
    details = details(plane, width, height);
    gridWidth = Math.min(width, GRID_SIDE);
    int gridHeight = Math.min(height, GRID_SIDE);
    int[] cells = new int[gridWidth * gridHeight];
    Arrays.setAll(
        cells,
        p ->
            (int) ((long) (p / gridWidth) * height / gridHeight) * width
                + (int) ((long) (p % gridWidth) * width / gridWidth));
    grid = Pixels.pick(plane, cells);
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
