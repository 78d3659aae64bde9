package bmta.core.motion;

import bmta.core.kriging.Kriging;
import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.Pyramid;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Two samples of every channel at one level of their pyramids, and the motion between them. */
final class GapFlow {
  /** The displacement is smooth, so it is found at half size, and on no more pixels than this. */
  private static final int MOST_FLOW_PIXELS = 512 * 512;

  private final Pyramid size;
  private final int level;
  private final int flowLevel;

  /** What moves, one plane a channel. */
  private final float[][] first;

  private final float[][] second;

  /** What stays, or null. */
  private final float[][] backgrounds;

  private final Flow flow;

  /** The backgrounds are read only if the style has them. */
  GapFlow(
      List<Kriging> channels,
      int from,
      int to,
      int level,
      FlowPreset style,
      Supplier<float[][]> means) {
    this.level = level;
    size =
        new Pyramid(
            channels.get(0).frames.planes.width,
            channels.get(0).frames.planes.height,
            new float[0][]);
    backgrounds = style.fixedBackground ? means.get() : null;
    first = moving(channels, from);
    second = moving(channels, to);
    int coarse = level + 1;
    while (size.width(coarse) * size.height(coarse) > MOST_FLOW_PIXELS
        && Math.min(size.width(coarse), size.height(coarse)) >= 2 * LucasKanade.SMALLEST_SIDE) {
      coarse++;
    }
    flowLevel = coarse;
    float[][] a = new float[first.length][];
    float[][] b = new float[first.length][];
    for (int c = 0; c < first.length; c++) {
      // Each channel's change is scaled to 1, so that units do not matter.
      double change = Math.sqrt(Pixels.meanSquaredError(first[c], second[c]));
      a[c] = coarsened(first[c], change);
      b[c] = coarsened(second[c], change);
    }
    flow = LucasKanade.estimate(a, b, size.width(flowLevel), size.height(flowLevel), style);
  }

  private float[][] moving(List<Kriging> channels, int sample) {
    float[][] planes = new float[channels.size()][];
    Arrays.setAll(
        planes,
        c -> {
          float[] plane = channels.get(c).frames.pyramid(sample).level(level);
          return backgrounds == null ? plane : Pixels.minus(plane, backgrounds[c]);
        });
    return planes;
  }

  private float[] coarsened(float[] plane, double change) {
    float[] coarse = plane;
    for (int b = level; b < flowLevel; b++) {
      coarse = Pyramid.reduce(coarse, size.width(b), size.height(b));
    }
    return Mixer.mix(new float[][] {coarse}, change > 1e-30 ? 1 / change : 0);
  }

  /**
   * What following the motion adds to a channel's estimate.
   *
   * @param fraction of the way from the first sample to the second
   * @param later the weight of the second sample
   */
  float[] correction(int channel, double fraction, double later, float[] still) {
    Flow here = flow.seenAt(fraction);
    for (int b = flowLevel - 1; b >= level; b--) {
      here = here.enlarged(size.width(b), size.height(b));
    }
    float[] a = here.pull(first[channel], -fraction);
    float[] b = here.pull(second[channel], 1 - fraction);

    return backgrounds == null
        ? Mixer.mix(new float[][] {a, b, still}, 1 - later, later, -1)
        : Mixer.mix(new float[][] {a, b, still, backgrounds[channel]}, 1 - later, later, -1, 1);
  }

  /** Each channel's mean over a window's samples, less one of them unless it is -1. */
  static float[][] means(List<Kriging> channels, int window, int level, int skipped) {
    return channels.stream()
        .map(
            channel -> {
              List<Pyramid> pyramids = channel.frames.pyramids(window);
              double[] weights = new double[pyramids.size()];
              Arrays.fill(weights, 1.0 / (weights.length - (skipped < 0 ? 0 : 1)));
              if (skipped >= 0) {
                weights[skipped - channel.frames.windows.first(window)] = 0;
              }
              return Mixer.mix(
                  pyramids.stream().map(pyramid -> pyramid.level(level)).toArray(float[][]::new),
                  weights);
            })
        .toArray(float[][]::new);
  }
}
