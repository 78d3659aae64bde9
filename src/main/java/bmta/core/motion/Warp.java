package bmta.core.motion;

import bmta.core.plane.Pixels;
import bmta.core.plane.Pyramid;
import bmta.core.plane.Region;
import java.util.Optional;

/** Two samples of one channel, ready to be read along their paths within a region. */
final class Warp {
  /** The weight that is left to a sample whose end of the path lies outside the frame. */
  private static final float OUTSIDE = 0.05f;

  private final Region region;

  /** The region with all that its paths reach. */
  private final Region source;

  private final float[] first;
  private final float[] second;
  private final float[] background;
  private final float[] dx;
  private final float[] dy;
  private final float[] bendX;
  private final float[] bendY;
  private final float[] trust;
  private final float lastColumn;
  private final float lastRow;

  /** The trust and the region are on the tracker's level. */
  Warp(Trajectories paths, int channel, float[] wholeTrust, Region region) {
    GapMatch match = paths.match;
    this.region = region;
    source = region.grown((int) Math.min(2 * Flow.LONGEST_SIDE, paths.longest + 3));
    Optional<float[]> fixed = match.background.map(channels -> source.cut(channels[channel]));
    first = moving(match.tracker.sample(channel, match.from), fixed);
    second = moving(match.tracker.sample(channel, match.to), fixed);
    background =
        fixed.map(patch -> region.cut(patch, source)).orElseGet(() -> new float[region.pixels()]);
    int levels = match.tracker.flowLevels;
    dx = Pyramid.enlarged(paths.chord.dx, levels, 1 << levels, region);
    dy = Pyramid.enlarged(paths.chord.dy, levels, 1 << levels, region);
    bendX = Pyramid.enlarged(paths.bend.dx, levels, 1 << levels, region);
    bendY = Pyramid.enlarged(paths.bend.dy, levels, 1 << levels, region);
    trust = region.cut(wholeTrust);
    lastColumn = Math.nextDown((float) (region.planeWidth - 1));
    lastRow = Math.nextDown((float) (region.planeHeight - 1));
  }

  private float[] moving(float[] sample, Optional<float[]> fixed) {
    float[] patch = source.cut(sample);
    return fixed.map(still -> Pixels.minus(patch, still)).orElse(patch);
  }

  /**
   * Adds the trusted part of the difference between the moved samples and a still estimate.
   *
   * @param way the share of the way from the first sample to the second; beyond 0 to 1, the nearer
   *     sample is carried on alone
   */
  void addCorrection(double way, float[] still, float[] sum) {
    for (int row = 0; row < region.height; row++) {
      addRow(row, (float) way, still, sum);
    }
  }

  private void addRow(int row, float way, float[] still, float[] sum) {
    float later = Math.max(0, Math.min(1, way));
    float back = way > 1 ? 0 : -way;
    float forth = way < 0 ? 0 : 1 - way;
    float curve = later * (1 - later);
    float y = region.y + row;
    float x = region.x;
    for (int p = row * region.width; p < (row + 1) * region.width; p++) {
      if (trust[p] > 0) {
        float chordX = x + curve * bendX[p];
        float chordY = y + curve * bendY[p];
        float moved =
            blend(
                chordX + back * dx[p],
                chordY + back * dy[p],
                chordX + forth * dx[p],
                chordY + forth * dy[p],
                later);
        sum[p] += trust[p] * (moved + background[p] - still[p]);
      }
      x++;
    }
  }

  private float blend(float fromX, float fromY, float toX, float toY, float later) {
    if (isInside(fromX, fromY) && isInside(toX, toY)) {
      float earlier = read(first, fromX, fromY);
      return earlier + later * (read(second, toX, toY) - earlier);
    }
    float earlier = read(first, Flow.clamp(fromX, lastColumn), Flow.clamp(fromY, lastRow));
    float next = read(second, Flow.clamp(toX, lastColumn), Flow.clamp(toY, lastRow));
    float weight = later * presence(toX, toY);
    return earlier + weight / (weight + (1 - later) * presence(fromX, fromY)) * (next - earlier);
  }

  private boolean isInside(float x, float y) {
    return x > 0 && y > 0 && x < lastColumn && y < lastRow;
  }

  /** Fades over two pixels outside the frame. */
  private float presence(float x, float y) {
    float depth = Math.min(Math.min(x, lastColumn - x), Math.min(y, lastRow - y));
    return OUTSIDE + Flow.clamp(1 + 0.5f * depth, 1);
  }

  private float read(float[] patch, float x, float y) {
    float column = (x - 0.5f) + Flow.ROUNDER;
    float row = (y - 0.5f) + Flow.ROUNDER;
    int width = source.width;
    int q =
        (Float.floatToRawIntBits(row) - Flow.ROUNDER_BITS - source.y) * width
            + (Float.floatToRawIntBits(column) - Flow.ROUNDER_BITS - source.x);
    float across = x - (column - Flow.ROUNDER);
    float upper = patch[q] + across * (patch[q + 1] - patch[q]);
    float lower = patch[q + width] + across * (patch[q + width + 1] - patch[q + width]);
    return upper + (y - (row - Flow.ROUNDER)) * (lower - upper);
  }
}
