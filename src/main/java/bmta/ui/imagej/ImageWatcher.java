package bmta.ui.imagej;

import ij.ImageListener;
import ij.ImagePlus;
import java.awt.EventQueue;

/** Tells when one image shows another slice, or is closed. */
final class ImageWatcher implements ImageListener {
  private final ImagePlus image;
  private final Runnable onMove;
  private final Runnable onClose;
  private volatile int shown;

  /** Starts to listen. Both calls come on the event thread. */
  ImageWatcher(ImagePlus image, Runnable onMove, Runnable onClose) {
    this.image = image;
    this.onMove = onMove;
    this.onClose = onClose;
    shown = image.getCurrentSlice();
    ImagePlus.addImageListener(this);
  }

  void stop() {
    ImagePlus.removeImageListener(this);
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
  public void imageClosed(ImagePlus closed) {
    if (closed.equals(image)) {
      EventQueue.invokeLater(onClose);
    }
  }
}
