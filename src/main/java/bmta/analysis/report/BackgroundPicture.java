package bmta.analysis.report;

import ij.process.ImageProcessor;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.util.Arrays;

/**
 * A floor plan or an aerial picture that shows through a map's colours. It darkens them where it is
 * dark, so walls stay sharp, and on white the colours are those of the legend.
 */
public final class BackgroundPicture {
  private final BufferedImage shade;
  private final AffineTransform toPlane;

  /**
   * Takes a picture as ImageJ shows it. One that is mostly black, as a mask of walls is, is
   * inverted.
   *
   * @param toPlane from the picture's pixels to the map's
   */
  public BackgroundPicture(ImageProcessor picture, AffineTransform toPlane) {
    this.toPlane = toPlane;
    ImageProcessor grey = picture.convertToRGB().convertToByte(false);
    if (grey.getHistogram()[0] > grey.getPixelCount() / 2) {
      grey.invert();
    }
    // The lines of a plan may be nearly black, but a dark photograph must not drown the colours.
    double opacity = Math.min(0.85, 0.25 / (1 - grey.getStats().mean / 255));
    int[] black = new int[grey.getPixelCount()];
    Arrays.setAll(black, p -> (int) (opacity * (255 - grey.get(p))) << 24);
    shade = new BufferedImage(grey.getWidth(), grey.getHeight(), BufferedImage.TYPE_INT_ARGB);
    shade.setRGB(0, 0, grey.getWidth(), grey.getHeight(), black, 0, grey.getWidth());
  }

  /** Draws it, given the way from the map's pixels to the pen's. */
  void draw(Graphics2D pen, AffineTransform toScreen) {
    Graphics2D placed = smooth((Graphics2D) pen.create());
    placed.transform(toScreen);
    placed.transform(toPlane);
    BufferedImage picture = shade;
    // Shrinking by more than half at once would drop thin lines.
    while (Math.abs(placed.getTransform().getDeterminant()) < 0.25
        && Math.min(picture.getWidth(), picture.getHeight()) > 1) {
      BufferedImage half =
          new BufferedImage(picture.getWidth() / 2, picture.getHeight() / 2, picture.getType());
      Graphics2D small = smooth(half.createGraphics());
      small.drawImage(picture, AffineTransform.getScaleInstance(0.5, 0.5), null);
      small.dispose();
      picture = half;
      placed.scale(2, 2);
    }
    placed.drawImage(picture, 0, 0, null);
    placed.dispose();
  }

  private static Graphics2D smooth(Graphics2D pen) {
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    return pen;
  }
}
