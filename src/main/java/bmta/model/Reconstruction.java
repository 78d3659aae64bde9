package bmta.model;

import java.util.List;
import java.util.function.ObjIntConsumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;

/**
 * A fitted stack: an ImgLib2 view (x, y, output slice) that computes each slice when it is asked
 * for.
 *
 * <p>It reads the input again as it goes, so the input must stay unchanged while it is in use. It
 * is safe to use from several threads. BMTA alone implements this interface, which may gain
 * methods.
 */
public interface Reconstruction extends RandomAccessibleInterval<FloatType> {
  /** The sampling in effect: the one given, less sampled slices that hold no finite value. */
  Sampling sampling();

  /** One output slice, row by row, in a new array. */
  float[] slice(int output);

  /** The standard deviation of each pixel of an output slice; zero at kept measurements. */
  float[] deviation(int output);

  /** Every {@link #deviation} as a view. */
  RandomAccessibleInterval<FloatType> uncertainty();

  /**
   * Computes every slice, faster than one by one. The consumer gets a new array and its output
   * index, from several threads and in any order.
   */
  void forEachSlice(ObjIntConsumer<float[]> consumer);

  /** Like {@link #forEachSlice}, for the standard deviations. */
  void forEachDeviation(ObjIntConsumer<float[]> consumer);

  /** False if the output is just the input: no slice or pixel is filled, moved or denoised. */
  boolean changesAnything();

  /** What the user should know before trusting the result. */
  List<String> warnings();

  /** Predicts up to {@code most} sampled slices, spread evenly, each from the others. */
  List<Check> leaveOneOut(int most);

  /** Settings and diagnostics. It costs about as much as computing every slice twice. */
  Report report();

  /** The unmeasured output slices most worth measuring next, best first. */
  List<Suggestion> suggest(int count);
}
