package bmta.data.readings;

import bmta.core.plane.Pixels;
import bmta.data.stack.CellStatistics;
import java.util.Arrays;

/** The readings of one plane, summed cell by cell. Only the cells that have any take room. */
final class Gathering {
  /** For each pixel, its place in the lists from 1; 0 if it has no reading. */
  private final int[] places;

  private int size;
  private int[] heard = {};
  private int[] unheard = {};
  private double[] sums = {};

  /** The sums of the squared deviations from the mean, by Welford's method. */
  private double[] squares = {};

  Gathering(int pixels) {
    places = new int[pixels];
  }

  void add(int pixel, double value) {
    if (places[pixel] == 0) {
      places[pixel] = ++size;
    }
    if (size > heard.length) {
      int room = Math.min(places.length, 2 * size);
      heard = Arrays.copyOf(heard, room);
      unheard = Arrays.copyOf(unheard, room);
      sums = Arrays.copyOf(sums, room);
      squares = Arrays.copyOf(squares, room);
    }
    int at = places[pixel] - 1;
    if (value == Reading.UNHEARD) {
      unheard[at]++;
      return;
    }
    double before = heard[at] == 0 ? value : sums[at] / heard[at];
    sums[at] += value;
    heard[at]++;
    squares[at] += (value - before) * (value - sums[at] / heard[at]);
  }

  /** Each cell's mean of what was heard; the floor where nothing was, and NaN without a reading. */
  float[] means(double floor) {
    float[] means = Pixels.blank(places.length);
    for (int pixel = 0; pixel < places.length; pixel++) {
      int at = places[pixel] - 1;
      if (at >= 0) {
        means[pixel] = (float) (heard[at] == 0 ? floor : sums[at] / heard[at]);
      }
    }
    return means;
  }

  /** What the means leave out. */
  CellStatistics.Plane statistics(float[] means) {
    CellStatistics.Plane plane = new CellStatistics.Plane(size);
    int cell = 0;
    for (int pixel = 0; pixel < places.length; pixel++) {
      int at = places[pixel] - 1;
      if (at >= 0) {
        double scatter =
            heard[at] > 1 ? Math.sqrt(Math.max(0, squares[at]) / (heard[at] - 1)) : Double.NaN;
        plane.set(cell++, pixel, means[pixel], heard[at], unheard[at], (float) scatter);
      }
    }
    return plane;
  }
}
