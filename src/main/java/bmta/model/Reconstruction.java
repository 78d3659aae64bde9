package bmta.model;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;

/**
 * A fitted stack: an ImgLib2 view (x, y, output slice) that computes values when they are asked
 * for. Reading a pixel or a small region along the axis computes only its surroundings, and gives
 * the bits that whole slices have there.
 *
 * <p>The view, and every index and region here, starts at 0 wherever the input starts; {@link
 * #atInputOrigin} is the view that lies where the input does.
 *
 * <p>It reads the input again as it goes, so the input must stay unchanged while it is in use. It
 * is safe to use from several threads. Any method that computes throws a {@link
 * java.util.concurrent.CancellationException} if its job is cancelled, and a {@link BmtaException}
 * if the input can no longer be read. BMTA alone implements this interface, which may gain methods.
 */
public interface Reconstruction extends RandomAccessibleInterval<FloatType> {
  /** The sampling in effect: the one given, less sampled slices that hold no finite value. */
  Sampling sampling();

  /**
   * One output slice.
   *
   * @param output its index, from 0
   * @return its pixels, row by row, in a new array
   * @throws IndexOutOfBoundsException if there is no such slice
   */
  float[] slice(int output);

  /**
   * A region of one output slice.
   *
   * @param output the slice's index, from 0
   * @param region its extent in x and y
   * @return the region's pixels, row by row, in a new array
   * @throws IndexOutOfBoundsException if there is no such slice
   * @throws BmtaException if the region is empty, or not within the plane
   */
  float[] slice(int output, Interval region);

  /**
   * The standard deviation of each pixel of an output slice; zero at kept readings.
   *
   * @param output the slice's index, from 0
   * @return the deviations, row by row, in a new array
   * @throws IndexOutOfBoundsException if there is no such slice
   */
  float[] deviation(int output);

  /**
   * The standard deviations in a region of one output slice.
   *
   * @param output the slice's index, from 0
   * @param region its extent in x and y
   * @return the region's deviations, row by row, in a new array
   * @throws IndexOutOfBoundsException if there is no such slice
   * @throws BmtaException if the region is empty, or not within the plane
   */
  float[] deviation(int output, Interval region);

  /** Every {@link #deviation} as a view. */
  RandomAccessibleInterval<FloatType> uncertainty();

  /** This view, moved so that its minimum is the input's in all three dimensions. */
  RandomAccessibleInterval<FloatType> atInputOrigin();

  /** The {@link #uncertainty}, moved likewise. */
  RandomAccessibleInterval<FloatType> uncertaintyAtInputOrigin();

  /**
   * Computes every slice, faster than one by one.
   *
   * @param consumer gets a new array and its output index, from several threads and in any order
   */
  void forEachSlice(ObjIntConsumer<float[]> consumer);

  /**
   * Computes a region of every slice: the quickest way to a course along the axis.
   *
   * @param region its extent in x and y
   * @param consumer gets a new array and its output index, from several threads and in any order
   * @throws BmtaException if the region is empty, or not within the plane
   */
  void forEachSlice(Interval region, ObjIntConsumer<float[]> consumer);

  /**
   * Computes the standard deviations of every slice, faster than one by one.
   *
   * @param consumer gets a new array and its output index, from several threads and in any order
   */
  void forEachDeviation(ObjIntConsumer<float[]> consumer);

  /**
   * Computes the standard deviations in a region of every slice.
   *
   * @param region its extent in x and y
   * @param consumer gets a new array and its output index, from several threads and in any order
   * @throws BmtaException if the region is empty, or not within the plane
   */
  void forEachDeviation(Interval region, ObjIntConsumer<float[]> consumer);

  /**
   * Whether an output slice is {@link SliceKind#MEASURED} and yet has pixels that were filled.
   * Pixels that stay NaN do not count.
   *
   * @param output the slice's index, from 0
   * @return true if it has both readings and filled pixels
   * @throws IndexOutOfBoundsException if there is no such slice
   */
  boolean isPartlyMeasured(int output);

  /**
   * The pixels of an output slice that were measured.
   *
   * @param output the slice's index, from 0
   * @return their indices, row by row, in a new set; empty for a slice that was not measured
   * @throws IndexOutOfBoundsException if there is no such slice
   */
  BitSet readings(int output);

  /**
   * The basis, kernel, cycles and weights that were chosen along the axis at one output slice.
   *
   * @param output the slice's index, from 0
   * @return the model; at a measured slice, that of its estimate, whether or not the slice is kept
   * @throws IndexOutOfBoundsException if there is no such slice
   */
  AxisModel modelAt(int output);

  /**
   * The periods of the cycles that the result follows: those that were given, or those that were
   * found.
   *
   * @return them in coordinate units, rising, in a new array; empty if nothing repeats
   */
  double[] periods();

  /** False if the output is just the input: no slice or pixel is filled, moved or denoised. */
  boolean changesAnything();

  /** What the user should know before trusting the result. */
  List<String> warnings();

  /**
   * Predicts sampled slices, each from the others, as the result's slices are predicted.
   *
   * @param most how many to predict at most; they are spread evenly
   * @return one check for each, in the order of the slices; none for a single sample
   */
  List<Check> leaveOneOut(int most);

  /**
   * The root-mean-square error of those checks over linear interpolation's. It is quicker than they
   * are, since it does not look for the active pixels.
   *
   * @param most as for {@link #leaveOneOut}
   * @return the ratio; NaN if nothing can be checked
   */
  double leaveOneOutRatio(int most);

  /** The figures that describe the fit, as in {@link #report}, which costs far more. */
  Map<String, Double> diagnostics();

  /** Settings and diagnostics. It costs about as much as computing every slice twice. */
  Report report();

  /**
   * The same report, but quick on a long series: beyond 1,000 samples it checks only some 200,
   * those nearest to the rebuilt slices. The diagnostic {@code checked_samples} then says how many.
   *
   * @return the report
   */
  default Report briefReport() {
    return report();
  }

  /**
   * The unmeasured output slices most worth measuring next.
   *
   * @param count how many will be measured; they are chosen as a set
   * @return up to so many, best first
   */
  List<Suggestion> suggest(int count);

  /**
   * The places where a sensor, read in every slice, would cut the predicted error most. It costs
   * about as much as the deviations of up to 64 slices.
   *
   * @param count how many sensors there will be
   * @return up to so many of the places that get values, best first; none if nothing is uncertain
   */
  List<Place> suggestPlaces(int count);

  /**
   * The places where a single reading would cut the predicted error of one slice most.
   *
   * @param count how many stops there will be
   * @param output the slice's index, from 0
   * @return up to so many of the places that get values, best first; none if nothing is uncertain
   * @throws IndexOutOfBoundsException if there is no such slice
   */
  List<Place> suggestPlaces(int count, int output);
}
