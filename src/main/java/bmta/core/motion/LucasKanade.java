package bmta.core.motion;

import bmta.core.plane.Blur;
import bmta.core.plane.Pixels;
import bmta.core.plane.Pyramid;
import bmta.core.runtime.Workers;
import java.util.Arrays;

/**
 * Dense optical flow, coarse to fine. Both samples are moved towards the middle, so swapping them
 * reverses the flow. The equations of all channels are summed, so they share one displacement.
 */
final class LucasKanade {
  /** The shortest side on which a displacement is looked for. */
  static final int SMALLEST_SIDE = 8;

  private static final int ITERATIONS = 2;

  /** Coarse levels are cheap, and are where a small, fast object is caught or lost. */
  private static final int COARSE_ITERATIONS = 5;

  /**
   * A level's steps times its pixels stay within this budget, but it gets at least one step. On a
   * large level, the coarser ones have done most of the work.
   */
  private static final int PIXEL_STEPS = 2 * 128 * 128;

  private static final int GATE_RADIUS = 3;

  private LucasKanade() {}

  /** The flow between two samples, each given as one plane a channel, in comparable units. */
  static Flow estimate(
      float[][] first, float[][] second, int width, int height, MotionLayer layer) {
    Flow flow = refine(first, second, width, height, layer, ITERATIONS);
    gate(first, second, flow);
    return flow;
  }

  /** Shortens the flow, in place, where it hardly makes the two samples more alike. */
  private static void gate(float[][] first, float[][] second, Flow flow) {
    float[] before = new float[flow.dx.length];
    float[] after = new float[before.length];
    for (int c = 0; c < first.length; c++) {
      Pixels.addSquaredDifference(before, 1, second[c], first[c]);
      Pixels.addSquaredDifference(after, 1, flow.pull(second[c], 0.5), flow.pull(first[c], -0.5));
    }
    Blur.tent(before, flow.width, flow.height, GATE_RADIUS);
    Blur.tent(after, flow.width, flow.height, GATE_RADIUS);
    for (int p = 0; p < before.length; p++) {
      float gain = Math.max(0, before[p] - after[p]) / (Math.abs(before[p] + after[p]) + 1e-6f);
      float trust = (float) Math.sqrt((float) Math.sqrt(gain));
      flow.dx[p] *= trust;
      flow.dy[p] *= trust;
    }
  }

  private static Flow refine(
      float[][] first, float[][] second, int width, int height, MotionLayer layer, int iterations) {
    int coarseWidth = Pyramid.size(width, 1);
    int coarseHeight = Pyramid.size(height, 1);
    Flow flow =
        Math.min(coarseWidth, coarseHeight) < SMALLEST_SIDE
            ? new Flow(width, height, new float[width * height], new float[width * height])
            : refine(
                    reduce(first, width, height),
                    reduce(second, width, height),
                    coarseWidth,
                    coarseHeight,
                    layer,
                    COARSE_ITERATIONS)
                .enlarged(width, height);
    int steps = Math.max(1, Math.min(iterations, PIXEL_STEPS / (width * height)));
    for (int step = 0; step < steps; step++) {
      Workers.checkpoint();
      flow = improve(first, second, flow, layer);
    }
    return flow;
  }

  private static float[][] reduce(float[][] channels, int width, int height) {
    return Arrays.stream(channels)
        .map(plane -> Pyramid.reduce(plane, width, height))
        .toArray(float[][]::new);
  }

  /** One Gauss-Newton step: in each window, the displacement that best explains what is left. */
  private static Flow improve(float[][] first, float[][] second, Flow flow, MotionLayer layer) {
    int pixels = flow.dx.length;
    float[][] terms = new float[5][pixels];
    for (int c = 0; c < first.length; c++) {
      float[] a = flow.pull(first[c], -0.5);
      float[] b = flow.pull(second[c], 0.5);
      for (int y = 0; y < flow.height; y++) {
        addEquations(a, b, flow, y, terms);
      }
    }
    double energy = Pixels.sum(terms[0]) + Pixels.sum(terms[2]);
    float[][] fields = {terms[0], terms[1], terms[2], terms[3], terms[4], flow.dx, flow.dy};
    Workers.run(
        fields.length,
        k ->
            Blur.tent(
                fields[k],
                flow.width,
                flow.height,
                k < terms.length ? layer.window : layer.smoothing));
    solve(terms, layer.stiffness * energy / pixels + 1e-12, flow);
    return flow;
  }

  /** Adds gx gx, gx gy, gy gy and the two right-hand sides for one row. */
  private static void addEquations(float[] a, float[] b, Flow flow, int y, float[][] terms) {
    int width = flow.width;
    int up = y > 0 ? width : 0;
    int down = y + 1 < flow.height ? width : 0;
    float roomY = 2f * Math.min(y, flow.height - 1 - y) + 1;
    for (int x = 0; x < width; x++) {
      int p = y * width + x;
      // A point that comes from outside the frame, or leaves it, says nothing.
      if (Math.abs(flow.dx[p]) > 2f * Math.min(x, width - 1 - x) + 1
          || Math.abs(flow.dy[p]) > roomY) {
        continue;
      }
      int left = x > 0 ? 1 : 0;
      int right = x + 1 < width ? 1 : 0;
      float gx = 0.25f * ((a[p + right] - a[p - left]) + (b[p + right] - b[p - left]));
      float gy = 0.25f * ((a[p + down] - a[p - up]) + (b[p + down] - b[p - up]));
      float wanted = gx * flow.dx[p] + gy * flow.dy[p] - (b[p] - a[p]);
      terms[0][p] += gx * gx;
      terms[1][p] += gx * gy;
      terms[2][p] += gy * gy;
      terms[3][p] += gx * wanted;
      terms[4][p] += gy * wanted;
    }
  }

  /** Solves each pixel's two equations, pulled towards the smoothed flow, in place. */
  private static void solve(float[][] terms, double pull, Flow flow) {
    for (int p = 0; p < flow.dx.length; p++) {
      double xx = terms[0][p] + pull;
      double xy = terms[1][p];
      double yy = terms[2][p] + pull;
      double forX = terms[3][p] + pull * flow.dx[p];
      double forY = terms[4][p] + pull * flow.dy[p];
      double inverse = 1 / Math.max(xx * yy - xy * xy, pull * pull);
      flow.dx[p] = (float) ((yy * forX - xy * forY) * inverse);
      flow.dy[p] = (float) ((xx * forY - xy * forX) * inverse);
    }
  }
}
