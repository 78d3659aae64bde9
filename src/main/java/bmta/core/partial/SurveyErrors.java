package bmta.core.partial;

import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Shows how errors between surveys hang together across the plane, which a few sensors cannot:
 * every other survey is predicted from the rest, and its errors are known everywhere.
 */
final class SurveyErrors {
  /** The most surveys that take part. */
  private static final int SURVEYS = 9;

  private static final int GROUPS = 240;
  private static final int GROUP = 32;

  private final PartialSamples readings;
  private final Planes mended;
  private final Interpolator whole;
  private final int[] surveys;
  private final SplittableRandom random = new SplittableRandom(1);

  /** Takes what {@link SurveyBackground} takes, and keeps the surveys nearest to a sample. */
  SurveyErrors(PartialSamples readings, int[] all, Planes mended, Interpolator whole, int near) {
    this.readings = readings;
    this.mended = mended;
    this.whole = whole;
    int middle = (int) Arrays.stream(all).filter(i -> i < near).count();
    int first = Math.max(0, Math.min(middle - SURVEYS / 2, all.length - SURVEYS));
    surveys = Arrays.copyOfRange(all, first, Math.min(all.length, first + SURVEYS));
  }

  /** Adds groups of errors from each inner survey. */
  void teach(CovarianceFit fit, int[] parts) {
    int last = surveys.length - 1;
    for (int start = 1; start < Math.min(3, last); start++) {
      int parity = start % 2;
      int[] kept =
          IntStream.rangeClosed(0, last)
              .filter(k -> k == 0 || k == last || k % 2 != parity)
              .map(k -> surveys[k])
              .toArray();
      Background others = new SurveyBackground(readings, kept, mended, whole);
      for (int k = start; k < last; k += 2) {
        Workers.checkpoint();
        BackgroundSlice[] layer = {others.layer(readings.positions[surveys[k]])};
        float[] truth = readings.planes.get(surveys[k]);
        int[] read =
            IntStream.range(0, truth.length).filter(p -> Float.isFinite(truth[p])).toArray();
        for (int g = 0; g < GROUPS / (last - 1); g++) {
          fit.add(group(layer[0], truth, read[random.nextInt(read.length)], parts), layer);
        }
      }
    }
  }

  /** Readings around a centre, as many at each scale of distance. */
  private Points group(BackgroundSlice layer, float[] truth, int centre, int[] parts) {
    Points points = new Points(GROUP, parts);
    BitSet taken = new BitSet();
    double longest = Math.max(readings.width, readings.height);
    for (int trial = 0; trial < 4 * GROUP && points.count < GROUP; trial++) {
      double distance = trial == 0 ? 0 : StrictMath.pow(longest, random.nextDouble());
      double angle = 2 * Math.PI * random.nextDouble();
      int x = centre % readings.width + (int) Math.round(distance * StrictMath.cos(angle));
      int y = centre / readings.width + (int) Math.round(distance * StrictMath.sin(angle));
      int pixel = y * readings.width + x;
      boolean inside = x >= 0 && x < readings.width && y >= 0 && y < readings.height;
      if (inside && Float.isFinite(truth[pixel]) && !taken.get(pixel)) {
        taken.set(pixel);
        int index = points.add(layer, 0, x, y, pixel);
        points.residual[index] = (double) truth[pixel] - layer.expected[pixel];
      }
    }
    return points;
  }
}
