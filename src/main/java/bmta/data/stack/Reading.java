package bmta.data.stack;

import bmta.data.meta.Description;
import bmta.model.BmtaException;
import ij.ImagePlus;
import java.util.Arrays;
import java.util.Optional;

/** What the user says about an image's pixels, over what its file declares. */
public final class Reading {
  /** Nothing. */
  public static final Reading AS_DECLARED = new Reading(Optional.empty(), 1);

  /** The values that mean "not measured"; absent to take the declared ones. */
  final Optional<double[]> noData;

  private final int channels;

  /** Takes how many channels take turns in a plain stack. */
  public Reading(Optional<double[]> noData, int channels) {
    this.noData = noData;
    this.channels = channels;
  }

  boolean sameAs(Reading other) {
    return channels == other.channels
        && Arrays.equals(noData.orElse(null), other.noData.orElse(null));
  }

  /** The image itself, or another on the same planes that has the channels. */
  public ImagePlus view(ImagePlus image) {
    if (channels == 1 || channels == image.getNChannels()) {
      return image;
    }
    int planes = image.getStackSize();
    if (image.getNDimensions() > 3 || planes % channels != 0) {
      throw new BmtaException(
          "channels="
              + channels
              + " needs a plain stack whose planes divide by it, but this one has "
              + planes
              + (image.getNDimensions() > 3 ? " in a hyperstack" : "")
              + ". Leave the option out, or mend the stack.");
    }
    ImagePlus view = new ImagePlus(image.getTitle(), image.getStack());
    boolean depth = image.getNSlices() > 1 && image.getCalibration().pixelDepth != 1;
    view.setDimensions(channels, depth ? planes / channels : 1, depth ? 1 : planes / channels);
    view.setOpenAsHyperStack(true);
    view.setCalibration(image.getCalibration());
    view.setOverlay(image.getOverlay());
    view.setFileInfo(image.getOriginalFileInfo());
    view.setProperties(image.getPropertiesAsArray());
    view.setProperty("Info", image.getInfoProperty());
    Description about = Description.of(view);
    about.warnings.removeIf(warning -> warning.contains("channels="));
    return about.applyTo(view);
  }
}
