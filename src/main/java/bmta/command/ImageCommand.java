package bmta.command;

import bmta.data.image.ImgLibImages;
import bmta.data.stack.Cube;
import bmta.model.BmtaException;
import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Optional;
import org.scijava.plugin.Parameter;

/** A command that works on a stack, which is either an image of ImageJ or one of ImgLib2. */
public abstract class ImageCommand extends BmtaCommand {
  @Parameter(label = "Stack", required = false, persist = false)
  public ImagePlus image;

  /** Any ImgLib2 image of real numbers, in the place of {@link #image}. */
  @Parameter(label = "ImgLib2 image", required = false, persist = false, autoFill = false)
  public Object img;

  /** The stack of the current run. */
  Cube cube;

  ImageCommand() {}

  @Override
  Optional<Path> takeInput() {
    if (img == null && image == null) {
      throw new BmtaException("There is no image. Open a stack first.");
    }
    if (img != null && image != null) {
      throw new BmtaException("image and img are two ways to say the same. Give one of them.");
    }
    cube = ImgLibImages.cube(img == null ? image : img);
    return cube.about.source;
  }
}
