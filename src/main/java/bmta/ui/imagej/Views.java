package bmta.ui.imagej;

import bmta.data.image.Images;
import bmta.model.BmtaException;
import ij.ImagePlus;
import ij.WindowManager;

/**
 * The maps, plots and pictures that BMTA shows of a stack. ImageJ takes whichever is in front for
 * the image to work on, but the user means the data behind it.
 */
final class Views {
  private static final String DATA = "BMTA data";

  private Views() {}

  /** Notes that one image only shows something about another. A duplicate of it forgets that. */
  static void link(ImagePlus view, ImagePlus data) {
    view.setProperty(DATA, data.getID());
  }

  static boolean isView(ImagePlus image) {
    return image.getProperty(DATA) != null;
  }

  /** The stack behind a view; any other image itself. */
  private static ImagePlus data(ImagePlus image) {
    Object id = image.getProperty(DATA);
    if (!(id instanceof Integer)) {
      return image;
    }
    ImagePlus data = WindowManager.getImage((Integer) id);
    if (data == null) {
      throw new BmtaException(
          image.getTitle()
              + " only shows a stack that has been closed. Select a stack, or open that one again.");
    }
    return data;
  }

  /** The same, and for an uncertainty stack the result that it belongs to, if that is open. */
  static ImagePlus values(ImagePlus image) {
    ImagePlus data = data(image);
    return Images.open()
        .filter(result -> Images.isUncertaintyOf(data, result))
        .findFirst()
        .orElse(data);
  }
}
