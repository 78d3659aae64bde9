package bmta.core.samples;

import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.model.Observations;

/** How many readings, heard and unheard, each value of the samples stands for. */
public final class ReadingCounts {
  /** The level below which nothing is heard, on the scale of the fit. */
  public final double floor;

  private final Planes heard;
  private final Planes unheard;

  /** Takes the input slice of each sample. */
  ReadingCounts(Observations observed, Planes size, int[] slices, double floor) {
    Planes zeros = size.with(size.count, slice -> new float[size.pixels()]);
    heard = observed.counts().map(PlaneView::planesOf).orElse(zeros).select(slices);
    unheard = observed.unheard().map(PlaneView::planesOf).orElse(zeros).select(slices);
    this.floor = floor;
  }

  /** By pixel, the readings of a sample that were heard; zero where that is not known. */
  public float[] heard(int sample) {
    return heard.get(sample);
  }

  /** By pixel, those that were not. */
  public float[] unheard(int sample) {
    return unheard.get(sample);
  }
}
