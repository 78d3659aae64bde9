package bmta.core.samples;

import bmta.core.plane.Pyramid;

/** Gives pixels that stay NaN their surroundings' value, so that they do not disturb them. */
final class Inpainting {
  private Inpainting() {}

  /** Fills the pixels that are not finite, in place, from ever coarser averages of the others. */
  static float[] inpaint(float[] plane, int width, int height) {
    float[] known = new float[plane.length];
    float[] weights = new float[plane.length];
    boolean whole = true;
    for (int p = 0; p < plane.length; p++) {
      boolean hole = !Float.isFinite(plane[p]);
      known[p] = hole ? 0 : plane[p];
      weights[p] = hole ? 0 : 1;
      whole &= !hole;
    }
    if (whole || plane.length == 1) {
      return plane;
    }
    float[] coarse = Pyramid.reduce(known, width, height);
    float[] support = Pyramid.reduce(weights, width, height);
    for (int p = 0; p < coarse.length; p++) {
      coarse[p] /= support[p];
    }
    float[] smooth = new float[plane.length];
    Pyramid.addEnlarged(
        inpaint(coarse, Pyramid.size(width, 1), Pyramid.size(height, 1)), smooth, width, height);
    for (int p = 0; p < plane.length; p++) {
      plane[p] = Float.isFinite(plane[p]) ? plane[p] : smooth[p];
    }
    return plane;
  }
}
