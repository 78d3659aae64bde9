package bmta.analysis.inspect;

import bmta.analysis.report.Quantities;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import bmta.data.image.Images;
import bmta.data.image.Sliders;
import bmta.data.stack.HyperstackSeries;
import ij.ImagePlus;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The range of an image's values, to choose a threshold by. */
public final class ValueRange {
  private static final int ENOUGH_SLICES = 20;

  private ValueRange() {}

  /** A sentence about the lane in view, from some of its slices that are not blank. */
  public static String inWords(ImagePlus image) {
    HyperstackSeries lanes = HyperstackSeries.along(Images.cube(image), false);
    Planes slices = lanes.slices(new Sliders(image, lanes).lane());
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    int step = Math.max(1, slices.count / ENOUGH_SLICES);
    for (int start = 0; start < slices.count; start += step) {
      for (int slice = start; slice < Math.min(slices.count, start + step); slice++) {
        Workers.checkpoint();
        double[] own = Pixels.range(slices.get(slice));
        if (own[0] != 0 || own[1] != 0) {
          Arrays.stream(own).forEach(range);
          break;
        }
      }
    }
    if (range.getCount() == 0) {
      return "The stack holds no values.";
    }
    String unit = lanes.description.valueUnit;
    return "Values run from about "
        + Quantities.span(range, 3, unit)
        + (unit.isEmpty() ? ", with no unit given." : ".");
  }
}
