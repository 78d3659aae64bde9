package bmta.analysis.compare;

import bmta.analysis.report.ColourScale;
import bmta.analysis.report.Figure;
import bmta.analysis.report.MapChart;
import bmta.analysis.report.Pens;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.data.image.Images;
import bmta.data.stack.HyperstackSeries;
import bmta.model.Settings;
import ij.ImagePlus;
import java.util.Locale;
import java.util.stream.IntStream;

/** The demonstration's radio map, its sampling, and how a result compares with the truth. */
public final class RadioDemo {
  /** A hidden slice, from 0. */
  public static final int SHOWN_SLICE = 42;

  private static final int EVERY = 4;

  public final ImagePlus truth = SampleData.make(SampleData.Kind.RADIO, 0, 1);

  private final HyperstackSeries lanes = HyperstackSeries.along(Images.cube(truth), false);
  private final Planes known = lanes.slices(0);

  /** Every fourth slice, with the last in the place of the one just before it. */
  public int[] sampled() {
    return IntStream.range(0, known.count)
        .filter(j -> j == known.count - 1 || (j % EVERY == 0 && j < known.count - EVERY))
        .toArray();
  }

  /** The errors of BMTA and of linear interpolation, in words. */
  public String verdict() {
    Comparison comparison = new Comparison(known, lanes.coordinates());
    Hiding hiding = Hiding.ofSlices(sampled());
    return String.format(
        Locale.ROOT,
        "Rebuilt %d radio maps from %d. RMS error on the others: BMTA %.2f dB, linear interpolation %.2f dB.",
        known.count,
        hiding.sampled.length,
        comparison.score(ComparedMethod.AUTO, Settings.DEFAULTS, hiding).rmseHidden(),
        comparison.score(ComparedMethod.LINEAR, Settings.DEFAULTS, hiding).rmseHidden());
  }

  /** The shown slice of the truth and of a result, and their difference, as a PNG file. */
  public byte[] picture(ImagePlus rebuilt) {
    float[] result = Images.cube(rebuilt).values.plane(SHOWN_SLICE, 0);
    float[] difference = Pixels.minus(result, known.get(SHOWN_SLICE));
    ColourScale scale = ColourScale.values(Pixels.range(known.get(SHOWN_SLICE)), "dBm");
    ColourScale errors = ColourScale.signed(4 * Math.sqrt(Pixels.meanSquare(difference)), "dB");
    Figure figure =
        new Figure("Slice " + (SHOWN_SLICE + 1) + ", which BMTA never saw", known)
            .add(new MapChart("truth", known.get(SHOWN_SLICE), scale))
            .add(new MapChart("result", result, scale))
            .add(new MapChart("result - truth", difference, errors));
    return Pens.png(figure.picture(figure.sizeFor(3, 240), 1));
  }
}
