package bmta.analysis.inspect;

import bmta.analysis.report.ColourScale;
import bmta.core.plane.Pixels;
import bmta.data.stack.HyperstackSeries;
import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.LUT;
import java.awt.Color;
import java.util.stream.IntStream;

/** The colours and contrast in which ImageJ shows an image, so that a preview looks like it. */
final class ImageColours {
  private static final Color[] PRIMARIES = {Color.RED, Color.GREEN, Color.BLUE};

  private ImageColours() {}

  /** The lanes that are seen together with one: the colours of RGB, or a composite's channels. */
  static int[] merged(ImagePlus image, HyperstackSeries lanes, int lane) {
    int together = lanes.values.components;
    boolean composite = image.getCompositeMode() == IJ.COMPOSITE && together == 1;
    if (composite && lanes.channels() > 1) {
      boolean[] active = ((CompositeImage) image).getActiveChannels();
      int first = lane - lane % lanes.channels();
      return IntStream.range(first, first + lanes.channels())
          .filter(
              other -> other == lane || (other - first < active.length && active[other - first]))
          .toArray();
    }
    return IntStream.range(lane - lane % together, lane - lane % together + together).toArray();
  }

  /**
   * The scale of a lane. If the image's contrast shows nothing of a plane, it is the plane's range.
   */
  static ColourScale scale(ImagePlus image, HyperstackSeries lanes, int lane, float[] plane) {

    String unit = lanes.description.valueUnit;
    if (lanes.values.components > 1) {
      return ColourScale.of(
          LUT.createLutFromColor(PRIMARIES[lane % 3]), new double[] {0, 255}, unit);
    }
    LUT[] luts = image.getLuts();
    LUT lut =
        luts.length == 0
            ? LUT.createLutFromColor(Color.WHITE)
            : luts[lane % lanes.channels() % luts.length];
    Calibration calibration = image.getCalibration();
    double[] shown = {calibration.getCValue(lut.min), calibration.getCValue(lut.max)};
    double[] own = Pixels.range(plane);
    // An image that opened on a blank slice has the contrast of that slice.
    boolean useful =
        Math.abs(shown[1] - shown[0]) < Float.MAX_VALUE
            && shown[0] < Math.min(shown[1], own[1])
            && shown[1] > own[0];
    return ColourScale.of(lut, useful ? shown : own, unit);
  }
}
