package bmta.ui.imagej;

import bmta.data.image.Images;
import bmta.data.image.ImgLibImages;
import ij.ImagePlus;
import java.util.Collection;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import org.scijava.Priority;
import org.scijava.convert.AbstractConverter;
import org.scijava.convert.Converter;
import org.scijava.plugin.Plugin;

/**
 * Lets a script pass an ImgLib2 image where ImageJ's is expected. SciJava drops an input that it
 * cannot convert, and fills in whichever image is active. Fiji's own converters go first.
 */
@Plugin(type = Converter.class, priority = Priority.VERY_LOW)
public final class ImgConverter extends AbstractConverter<Interval, ImagePlus> {
  @Override
  public <T> T convert(Object img, Class<T> wanted) {
    return wanted.cast(Images.of(ImgLibImages.cube(img)));
  }

  @Override
  public Class<Interval> getInputType() {
    return Interval.class;
  }

  @Override
  public Class<ImagePlus> getOutputType() {
    return ImagePlus.class;
  }

  /** It serves only when it is asked to: ImageJ's image is no answer to a call for any object. */
  @Override
  public boolean canConvert(Class<?> source, Class<?> wanted) {
    return wanted == ImagePlus.class
        && source != null
        && RandomAccessibleInterval.class.isAssignableFrom(source);
  }

  /** No dialog offers more images on its account. */
  @Override
  public void populateInputCandidates(Collection<Object> candidates) {}
}
