package bmta.data.image;

import bmta.data.stack.HyperstackSeries;
import ij.ImagePlus;
import java.util.OptionalInt;

/** Which lane and slice the sliders of an image show. */
public final class Sliders {
  private final ImagePlus image;
  private final HyperstackSeries lanes;

  /** The lanes are those of the image's cube. */
  public Sliders(ImagePlus image, HyperstackSeries lanes) {
    this.image = image;
    this.lanes = lanes;
  }

  /** The lane; for RGB, its red. */
  public int lane() {
    return lanes.laneOf(image.getCurrentSlice() - 1);
  }

  /** The slice; none along x or y. */
  public OptionalInt slice() {
    return lanes.isResliced()
        ? OptionalInt.empty()
        : OptionalInt.of(lanes.layout.stepOf(image.getCurrentSlice() - 1));
  }

  /** Moves the slider to a slice of the lane that is shown. */
  public void show(int slice) {
    if (slice().orElse(slice) != slice) {
      image.setPosition(lanes.layout.index(lane() / lanes.values.components, slice) + 1);
    }
  }
}
