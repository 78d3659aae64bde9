package bmta.ui.imagej;

import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.gui.RoiListener;
import java.awt.EventQueue;

/** Tells when one image shows another slice, gets another selection, or is closed. */
final class ImageWatcher implements ImageListener, RoiListener {
  private final ImagePlus image;
  private final Runnable onMove;
  private final Runnable onSelect;
  private final Runnable onClose;
  private volatile int shown;

  /** Starts to listen. All calls come on the event thread. */
  ImageWatcher(ImagePlus image, Runnable onMove, Runnable onSelect, Runnable onClose) {
    this.image = image;
    this.onMove = onMove;
    this.onSelect = onSelect;
    this.onClose = onClose;
    shown = image.getCurrentSlice();
    ImagePlus.addImageListener(this);
    Roi.addRoiListener(this);
  }

  void stop() {
    ImagePlus.removeImageListener(this);
    Roi.removeRoiListener(this);
  }

  @Override
  public void imageOpened(ImagePlus opened) {}

  @Override
  public void imageUpdated(ImagePlus updated) {
    if (updated.equals(image) && image.getCurrentSlice() != shown) {
      shown = image.getCurrentSlice();
      EventQueue.invokeLater(onMove);
    }
  }

  @Override
  public void roiModified(ImagePlus changed, int how) {
    if (image.equals(changed)) {
      EventQueue.invokeLater(onSelect);
    }
  }

  @Override
  public void imageClosed(ImagePlus closed) {
    if (closed.equals(image)) {
      EventQueue.invokeLater(onClose);
    }
  }
}
