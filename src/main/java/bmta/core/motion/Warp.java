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

  /** The trust and the region are on the tracker's level. */
  Warp(Trajectories paths, int channel, float[] wholeTrust, Region region) {
    GapMatch match = paths.match;
    this.region = region;
    source =
        region.grown(
            (int) Math.min(Math.max(region.planeWidth, region.planeHeight), paths.longest + 3));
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
  }

  private float[] moving(float[] sample, Optional<float[]> fixed) {
    float[] patch = source.cut(sample);
    return fixed.map(still -> Pixels.minus(patch, still)).orElse(patch);
  }

  /**
   * Adds to each sum the trusted part of the difference between the moved samples and a still
   * estimate.
   *
   * @param ways the share of the way from the first sample to the second; beyond 0 to 1, the nearer
   *     sample is carried on alone
   */
  void addCorrections(double[] ways, float[][] stills, float[][] sums) {
    Row row = new Row();
    for (int y = 0; y < region.height; y++) {
      if (row.load(y)) {
        for (int k = 0; k < ways.length; k++) {
          row.addCorrection((float) ways[k], stills[k], sums[k]);
        }
      }
    }
  }

  /** The same for one estimate. */
  void addCorrection(double way, float[] still, float[] sum) {
    addCorrections(new double[] {way}, new float[][] {still}, new float[][] {sum});
  }

  /** The trusted stretch of one row, copied so that every loop over it is vectorised. */
  private final class Row {
    private final RowReader back = new RowReader(source, region.width);
    private final RowReader forth = new RowReader(source, region.width);
    private final float[] ownDx = new float[region.width];
    private final float[] ownDy = new float[region.width];
    private final float[] ownBendX = new float[region.width];
    private final float[] ownBendY = new float[region.width];
    private final float[] ownTrust = new float[region.width];
    private final float[] ownBackground = new float[region.width];
    private final float[] moved = new float[region.width];
    private final float[] other = new float[region.width];
    private final float[] total = new float[region.width];
    private int start;
    private int count;

    /** Returns whether any of the row is trusted. */
    boolean load(int y) {
      start = y * region.width;
      int end = start + region.width;
      while (start < end && !(trust[start] > 0)) {
        start++;
      }
      while (start < end && !(trust[end - 1] > 0)) {
        end--;
      }
      count = end - start;
      take(dx, ownDx);
      take(dy, ownDy);
      take(bendX, ownBendX);
      take(bendY, ownBendY);
      take(trust, ownTrust);
      take(background, ownBackground);
      return count > 0;
    }

    private void take(float[] patch, float[] row) {
      System.arraycopy(patch, start, row, 0, count);
    }

    void addCorrection(float way, float[] still, float[] sum) {
      float later = Math.max(0, Math.min(1, way));
      read(back, first, way > 1 ? 0 : -way, later * (1 - later), moved);
      read(forth, second, way < 0 ? 0 : 1 - way, later * (1 - later), other);
      weigh(back.presence, forth.presence, later);
      RowReader.blend(moved, other, forth.presence, count);
      take(still, other);
      take(sum, total);
      addTrusted();
      System.arraycopy(total, 0, sum, start, count);
    }

    private void read(RowReader reader, float[] patch, float along, float curve, float[] values) {
      displace(ownDx, along, ownBendX, curve, reader.dx);
      displace(ownDy, along, ownBendY, curve, reader.dy);
      reader.read(
          patch, region.x + start % region.width, region.y + start / region.width, count, values);
    }

    private void displace(float[] chord, float along, float[] bend, float curve, float[] result) {
      for (int k = 0; k < count; k++) {
        result[k] = along * chord[k] + curve * bend[k];
      }
    }

    /** Turns the presence of the second sample into its share. */
    private void weigh(float[] ofFirst, float[] ofSecond, float later) {
      float earlier = 1 - later;
      for (int k = 0; k < count; k++) {
        float weight = later * (OUTSIDE + ofSecond[k]);
        ofSecond[k] = weight / (weight + earlier * (OUTSIDE + ofFirst[k]));
      }
    }

    private void addTrusted() {
      for (int k = 0; k < count; k++) {
        total[k] += ownTrust[k] * (moved[k] + ownBackground[k] - other[k]);
      }
    }
  }
}
