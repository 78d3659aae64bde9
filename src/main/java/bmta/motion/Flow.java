package bmta.motion;

import bmta.plane.Mixer;
import bmta.plane.Pyramid;
import bmta.plane.Workers;

/** How far each point moves from one sample to the next, given at its place half-way. */
final class Flow {
  private static final int ROWS_A_PIECE = 64;

  final int width;
  final int height;
  final float[] dx;
  final float[] dy;

  Flow(int width, int height, float[] dx, float[] dy) {
    this.width = width;
    this.height = height;
    this.dx = dx;
    this.dy = dy;
  }

  /** The same motion on the next finer level, which has the given size. */
  Flow enlarged(int newWidth, int newHeight) {
    Flow fine =
        new Flow(
            newWidth, newHeight, new float[newWidth * newHeight], new float[newWidth * newHeight]);
    Pyramid.addEnlarged(Mixer.mix(new float[][] {dx}, 2), fine.dx, newWidth, newHeight);
    Pyramid.addEnlarged(Mixer.mix(new float[][] {dy}, 2), fine.dy, newWidth, newHeight);
    return fine;
  }

  /** The same motion, given at each point's place after some fraction of the way. */
  Flow seenAt(double fraction) {
    return new Flow(width, height, pull(dx, 0.5 - fraction), pull(dy, 0.5 - fraction));
  }

  /** A plane of the flow's size, read at each point plus a multiple of its displacement. */
  float[] pull(float[] plane, double multiple) {
    float[] pulled = new float[plane.length];
    Workers.ranges(
        height,
        ROWS_A_PIECE,
        (from, to) -> {
          for (int y = from; y < to; y++) {
            pullRow(plane, (float) multiple, y, pulled);
          }
        });
    return pulled;
  }

  private void pullRow(float[] plane, float multiple, int y, float[] pulled) {
    for (int x = 0; x < width; x++) {
      int p = y * width + x;
      float sourceX = clamp(x + multiple * dx[p], width - 1);
      float sourceY = clamp(y + multiple * dy[p], height - 1);
      int column = Math.min((int) sourceX, width - 2);
      int row = Math.min((int) sourceY, height - 2);
      int q = row * width + column;
      float across = sourceX - column;
      float upper = plane[q] + across * (plane[q + 1] - plane[q]);
      float lower = plane[q + width] + across * (plane[q + width + 1] - plane[q + width]);
      pulled[p] = upper + (sourceY - row) * (lower - upper);
    }
  }

  private static float clamp(float value, int last) {
    return value > 0 ? value < last ? value : last : 0;
  }
}
