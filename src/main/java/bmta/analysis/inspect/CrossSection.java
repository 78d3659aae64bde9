package bmta.analysis.inspect;

import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Figure;
import bmta.analysis.report.MapChart;
import bmta.core.linalg.Indices;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import java.util.Arrays;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** The XZ view of a resampled stack: the middle row of each slice, beside that of the input. */
final class CrossSection {
  private static final int MOST_ROWS = 256;

  private CrossSection() {}

  /**
   * The two sections.
   *
   * @param input the slices that were fitted
   * @param rowsAnOutput how many rows an output slice is high, in true proportion
   */
  static Figure of(Reconstruction result, Planes input, double rowsAnOutput, ColourScale scale) {
    Sampling sampling = result.sampling();
    double[] outputs = sampling.outputs();
    double[] inputs = sampling.coordinates();
    int rows = (int) Math.max(2, Math.min(MOST_ROWS, Math.round(outputs.length * rowsAnOutput)));
    int width = input.width;
    int y = input.height / 2;
    Interval row = Intervals.createMinSize(0, y, width, 1);
    Planes measured =
        input
            .with(input.count, j -> Arrays.copyOfRange(input.get(j), y * width, (y + 1) * width))
            .cached(1);
    float[] rebuilt = new float[width * rows];
    float[] given = new float[width * rows];
    for (int k = 0; k < rows; k++) {
      Workers.checkpoint();
      int output = (int) ((k + 0.5) * outputs.length / rows);
      int nearest =
          Indices.least(
              Arrays.stream(sampling.sampled()), j -> Math.abs(inputs[j] - outputs[output]));
      System.arraycopy(result.slice(output, row), 0, rebuilt, k * width, width);
      System.arraycopy(measured.get(nearest), 0, given, k * width, width);
    }
    return new Figure("XZ view through the middle", Planes.of(width, rows, new float[][] {rebuilt}))
        .add(new MapChart("BMTA", rebuilt, scale))
        .add(new MapChart("input", given, scale));
  }
}
