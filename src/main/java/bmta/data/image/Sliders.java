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
    return lanes.sliceOf(image.getCurrentSlice() - 1);
  }

  /** Moves the slider to a slice of the lane that is shown. */
  public void show(int slice) {
    if (slice().orElse(slice) != slice) {
      image.setPosition(lanes.planeOf(lane(), slice) + 1);
    }
  }

  /** Moves the sliders of a result to the middle one of the slices that were filled. */
  public static void showFilled(ImagePlus result) {
    HyperstackSeries lanes = HyperstackSeries.ofResult(Images.cube(result)).orElse(null);
    for (int lane = 0; lanes != null && !lanes.isResliced() && lane < lanes.count(); lane++) {
      int[] filled = lanes.provenance().get().estimated(lane);
      if (filled.length > 0) {
        result.setPosition(lanes.planeOf(lane, filled[filled.length / 2]) + 1);
        return;
      }
    }
  }
}
