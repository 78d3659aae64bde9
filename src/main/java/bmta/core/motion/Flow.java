package bmta.core.motion;

import bmta.core.plane.Blur;
import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.Pyramid;
import bmta.core.plane.Region;
import bmta.core.runtime.Workers;
import java.util.List;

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
    Pyramid.addEnlarged(dx, 2, fine.dx, newWidth, newHeight);
    Pyramid.addEnlarged(dy, 2, fine.dy, newWidth, newHeight);
    return fine;
  }

  /** A mix of flows of one size. */
  static Flow mix(List<Flow> flows, double... weights) {
    return new Flow(
        flows.get(0).width,
        flows.get(0).height,
        Mixer.mix(flows.stream().map(flow -> flow.dx).toArray(float[][]::new), weights),
        Mixer.mix(flows.stream().map(flow -> flow.dy).toArray(float[][]::new), weights));
  }

  /** Another flow, read at each point plus a multiple of this one. */
  Flow pull(Flow other, double multiple) {
    return new Flow(width, height, pull(other.dx, multiple), pull(other.dy, multiple));
  }

  /** Smooths it in place. */
  Flow blur(int radius) {
    Blur.tent(dx, width, height, radius);
    Blur.tent(dy, width, height, radius);
    return this;
  }

  /** Adds, at each point, its weight times the inner product with another flow. */
  void addProducts(Flow other, float[] weights, float[] sum) {
    for (int p = 0; p < dx.length; p++) {
      sum[p] += weights[p] * (dx[p] * other.dx[p] + dy[p] * other.dy[p]);
    }
  }

  /** How much the area around each point grows or shrinks; 0 at the edge. */
  float[] squeeze() {
    float[] squeeze = new float[dx.length];
    for (int row = width; row + width < dx.length; row += width) {
      for (int p = row + 1; p < row + width - 1; p++) {
        squeeze[p] = 0.5f * Math.abs(dx[p + 1] - dx[p - 1] + dy[p + width] - dy[p - width]);
      }
    }
    return squeeze;
  }

  /** A multiple of this flow. */
  Flow times(double factor) {
    return new Flow(width, height, Pixels.times(dx, factor), Pixels.times(dy, factor));
  }

  /** The largest displacement along x or y. */
  double longest() {
    double[] across = Pixels.range(dx);
    double[] down = Pixels.range(dy);
    return Math.max(Math.max(-across[0], across[1]), Math.max(-down[0], down[1]));
  }

  /** A plane of the flow's size, read at each point plus a multiple of its displacement. */
  float[] pull(float[] plane, double multiple) {
    float[] pulled = new float[plane.length];
    Workers.ranges(
        height,
        ROWS_A_PIECE,
        (from, to) -> {
          RowReader reader = new RowReader(Region.whole(width, height), width);
          float[] row = new float[width];
          for (int y = from; y < to; y++) {
            System.arraycopy(dx, y * width, reader.dx, 0, width);
            System.arraycopy(dy, y * width, reader.dy, 0, width);
            Pixels.scale(reader.dx, multiple);
            Pixels.scale(reader.dy, multiple);
            reader.read(plane, 0, y, width, row);
            System.arraycopy(row, 0, pulled, y * width, width);
          }
        });
    return pulled;
  }
}
