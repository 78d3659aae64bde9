package bmta.core.plane;

import bmta.core.linalg.Decompositions;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;

/** Small operations on one or two planes. */
public final class Pixels {

  private Pixels() {}

  /** A plane of NaN. */
  public static float[] blank(int pixels) {
    return filled(pixels, Double.NaN);
  }

  /** The plane a - b. */
  public static float[] minus(float[] a, float[] b) {
    float[] difference = new float[a.length];
    for (int p = 0; p < a.length; p++) {
      difference[p] = a[p] - b[p];
    }
    return difference;
  }

  /** The sum of the pixels. */
  public static double sum(float[] plane) {
    // Two running sums, so that an addition need not wait for the one before.
    double even = plane.length % 2 == 1 ? plane[plane.length - 1] : 0;
    double odd = 0;
    for (int p = 0; p + 1 < plane.length; p += 2) {
      even += plane[p];
      odd += plane[p + 1];
    }
    return even + odd;
  }

  /** The mean of the finite pixels; NaN if there is none. */
  public static double mean(float[] plane) {
    double sum = 0;
    int count = 0;
    for (float value : plane) {
      if (Float.isFinite(value)) {
        sum += value;
        count++;
      }
    }
    return sum / count;
  }

  /** The variance of the pixels of a finite plane. */
  public static double variance(float[] plane) {
    double mean = mean(plane);
    double sum = 0;
    for (float value : plane) {
      sum += (value - mean) * (value - mean);
    }
    return sum / plane.length;
  }

  /** A new plane of one value. */
  public static float[] filled(int pixels, double value) {
    float[] plane = new float[pixels];
    Arrays.fill(plane, (float) value);
    return plane;
  }

  /** Multiplies a plane, in place. */
  public static float[] scale(float[] plane, double factor) {
    float own = (float) factor;
    for (int p = 0; p < plane.length; p++) {
      plane[p] *= own;
    }
    return plane;
  }

  /** A multiple of a plane, in a new one. */
  public static float[] times(float[] plane, double factor) {
    float own = (float) factor;
    float[] multiple = new float[plane.length];
    for (int p = 0; p < plane.length; p++) {
      multiple[p] = own * plane[p];
    }
    return multiple;
  }

  /** Adds a multiple of a plane to a sum, in place. */
  public static void addScaled(float[] sum, double factor, float[] plane) {
    float own = (float) factor;
    for (int p = 0; p < sum.length; p++) {
      sum[p] += own * plane[p];
    }
  }

  /** Adds the squares of a multiple of the difference of two planes to a sum, in place. */
  public static void addSquaredDifference(float[] sum, double factor, float[] a, float[] b) {
    float own = (float) factor;
    for (int p = 0; p < sum.length; p++) {
      float difference = own * (a[p] - b[p]);
      sum[p] += difference * difference;
    }
  }

  /** Adds independent standard deviations to others, in place: each becomes √(a² + b²). */
  public static void addInQuadrature(float[] sum, float[] term) {
    for (int p = 0; p < sum.length; p++) {
      sum[p] = (float) Math.sqrt((double) sum[p] * sum[p] + (double) term[p] * term[p]);
    }
  }

  /** The natural logarithm of a normal positive float, within 0.006, and quickly. */
  public static float roughLog(float value) {
    int bits = Float.floatToRawIntBits(value);
    float fraction = Float.intBitsToFloat((bits & 0x7fffff) | 0x3f800000) - 1;
    return 0.6931472f * ((bits >> 23) - 127 + fraction + 0.3466f * fraction * (1 - fraction));
  }

  /** The pixels that are neither NaN nor infinite. */
  public static BitSet finite(float[] plane) {
    BitSet finite = new BitSet(plane.length);
    for (int p = 0; p < plane.length; p++) {
      if (Float.isFinite(plane[p])) {
        finite.set(p);
      }
    }
    return finite;
  }

  /** A copy of a plane with NaN at some pixels. */
  public static float[] hidden(float[] plane, BitSet pixels) {
    float[] rest = plane.clone();
    pixels.stream().forEach(p -> rest[p] = Float.NaN);
    return rest;
  }

  /** The number of NaN and infinite pixels. */
  public static int countHoles(float[] plane) {
    int count = 0;
    for (float value : plane) {
      if (!Float.isFinite(value)) {
        count++;
      }
    }
    return count;
  }

  /** Whether the planes show that they are symmetric matrices; see {@link SymmetryEvidence}. */
  public static boolean areSymmetric(Planes planes) {
    return planes.width == planes.height
        && planes.width > 1
        && new SymmetryEvidence(planes.width).convinces(planes);
  }

  /** The rising eigenvalues of a square plane's symmetric part; all NaN if it has a hole. */
  public static double[] eigenvalues(float[] plane, int size) {
    return countHoles(plane) > 0
        ? DoubleStream.generate(() -> Double.NaN).limit(size).toArray()
        : Decompositions.eigenvalues(rows(symmetrise(plane.clone(), size), size));
  }

  /** The mean of the products of matching pixels. */
  public static double meanProduct(float[] a, float[] b) {
    // Two running sums, so that an addition need not wait for the one before.
    double even = a.length % 2 == 1 ? (double) a[a.length - 1] * b[a.length - 1] : 0;
    double odd = 0;
    for (int p = 0; p + 1 < a.length; p += 2) {
      even += (double) a[p] * b[p];
      odd += (double) a[p + 1] * b[p + 1];
    }
    return (even + odd) / a.length;
  }

  /** The mean square of the finite pixels; NaN if there is none. */
  public static double meanSquare(float[] plane) {
    double sum = 0;
    int count = 0;
    for (float value : plane) {
      if (Float.isFinite(value)) {
        sum += (double) value * value;
        count++;
      }
    }
    return sum / count;
  }

  /** The mean squared difference over the pixels that are finite in both planes. */
  public static double meanSquaredError(float[] a, float[] b) {
    return meanSquare(minus(a, b));
  }

  /** Makes a square plane exactly symmetric, in place, by averaging it with its transpose. */
  public static float[] symmetrise(float[] plane, int size) {
    for (int y = 0; y < size; y++) {
      for (int x = 0; x < y; x++) {
        float mean = 0.5f * plane[y * size + x] + 0.5f * plane[x * size + y];
        plane[y * size + x] = mean;
        plane[x * size + y] = mean;
      }
    }
    return plane;
  }

  /** The lowest and highest finite pixel; 0 and 0 if there is none. */
  public static double[] range(float[] plane) {
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (float value : plane) {
      low = value < low && value > Float.NEGATIVE_INFINITY ? value : low;
      high = value > high && value < Float.POSITIVE_INFINITY ? value : high;
    }
    return low > high ? new double[2] : new double[] {low, high};
  }

  /** Values as floats. */
  public static float[] floats(double[] values) {
    return plane(new double[][] {values});
  }

  /** A plane in doubles. */
  public static double[] doubles(float[] plane) {
    double[] doubles = new double[plane.length];
    for (int p = 0; p < plane.length; p++) {
      doubles[p] = plane[p];
    }
    return doubles;
  }

  /** A plane as rows of doubles. */
  public static double[][] rows(float[] plane, int width) {
    double[][] rows = new double[plane.length / width][width];
    for (int p = 0; p < plane.length; p++) {
      rows[p / width][p % width] = plane[p];
    }
    return rows;
  }

  /** Rows of doubles as a plane. */
  public static float[] plane(double[][] rows) {
    int width = rows[0].length;
    float[] plane = new float[rows.length * width];
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < width; x++) {
        plane[y * width + x] = (float) rows[y][x];
      }
    }
    return plane;
  }

  /** The pixels at some indices. */
  public static float[] pick(float[] plane, int[] places) {
    float[] values = new float[places.length];
    for (int k = 0; k < places.length; k++) {
      values[k] = plane[places[k]];
    }
    return values;
  }
}
