package bmta.data.image;

import bmta.data.meta.Description;
import bmta.data.meta.EarthPlace;
import bmta.data.meta.StoredDescription;
import bmta.data.text.Numbers;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Follows an image's place on Earth through ImageJ's own commands, which know nothing of it.
 *
 * <p>Crop and Duplicate shift the calibration's origin, but only if that is not zero. So the origin
 * gets a tiny mark, which also shows a flip, by its sign, and that an image once had a place. Z
 * Project drops the properties, but copies the calibration's free text, so that holds the place
 * too.
 */
final class PlaceTracker {
  /** In pixels. A power of two is added and taken away exactly. */
  private static final double MARK = -0x1p-30;

  /** The origin and the pixel width with which the place was stored. */
  private static final String ANCHOR = "BMTA.described.place_anchor";

  private static final String PREFIX = "BMTA.place\n";

  private PlaceTracker() {}

  /** Prepares an image that was just made from a description. */
  static void mark(ImagePlus image, Description about) {
    Calibration scale = image.getLocalCalibration();
    if (about.place.isPresent()) {
      String anchor = scale.xOrigin + "," + scale.yOrigin + "," + scale.pixelWidth;
      image.setProp(ANCHOR, anchor);
      scale.info = PREFIX + anchor + "\n" + about.place.get().toText();
    }
    if ((about.place.isPresent() || about.placeLost)
        && scale.xOrigin % 1 == 0
        && scale.yOrigin % 1 == 0) {
      scale.xOrigin += MARK;
      scale.yOrigin += MARK;
    }
  }

  /** Turns the stored place in a description into that of planes of some size, or finds it lost. */
  static void follow(String title, Description about, int width, int height) {
    Calibration scale = about.display.calibration;
    String anchor = about.takeProperty(ANCHOR);
    if (scale.info != null && scale.info.startsWith(PREFIX)) {
      String[] lines = scale.info.split("\n", 3);
      scale.info = null;
      if (!about.place.isPresent() && lines.length == 3) {
        anchor = lines[1];
        about.place = EarthPlace.parse(lines[2]);
      }
    }
    if (!about.place.isPresent() && Math.IEEEremainder(about.origins[0], 1) == MARK) {
      Description source = new Description();
      projected(title, scale)
          .ifPresent(image -> StoredDescription.read(image.getPropertiesAsArray(), source));
      anchor = source.property(ANCHOR);
      about.place = source.place;
    }
    double across = Math.IEEEremainder(about.origins[0], 1);
    double down = Math.IEEEremainder(about.origins[1], 1);
    boolean marked = Math.abs(across) == Math.abs(MARK) && Math.abs(down) == Math.abs(MARK);
    boolean flipped = marked && (across != MARK || down != MARK);
    if (marked) {
      about.origins[0] -= across;
      about.origins[1] -= down;
    }
    double[] then =
        Arrays.stream(anchor.split(",", -1)).flatMapToDouble(Numbers::machine).toArray();
    Rectangle part = new Rectangle(width, height);
    if (marked && then.length == 3 && Math.abs(then[2] / scale.pixelWidth - 1) < 1e-5) {
      part.setLocation((int) (then[0] - about.origins[0]), (int) (then[1] - about.origins[1]));
    }
    boolean had = marked || about.place.isPresent();
    about.place = about.place.filter(unused -> !flipped).flatMap(place -> of(place, part));
    about.placeLost = had && !about.place.isPresent();
  }

  /**
   * The open image that a projection is named after, as in {@code MAX_map.tif}. One that ImageJ
   * opened itself has no free text to pass on.
   */
  private static Optional<ImagePlus> projected(String title, Calibration scale) {
    return Images.open()
        .filter(
            other -> title.matches("(AVG|MAX|MIN|SUM|STD|MED)_" + Pattern.quote(other.getTitle())))
        .filter(other -> other.getCalibration().xOrigin == scale.xOrigin)
        .findFirst();
  }

  /** An origin that has not moved may be that of a crop which ImageJ did not note. */
  private static Optional<EarthPlace> of(EarthPlace whole, Rectangle part) {
    if (whole.suits(part.width, part.height)) {
      return Optional.of(whole);
    }
    return part.x == 0 && part.y == 0 ? Optional.empty() : whole.cropped(part);
  }
}
