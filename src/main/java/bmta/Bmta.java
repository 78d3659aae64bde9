package bmta;

import bmta.core.engine.Engine;
import bmta.core.runtime.Workers;
import bmta.model.BmtaException;
import bmta.model.Observations;
import bmta.model.Progress;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.site.SiteFeatures;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * Rebuilds a stack from the slices that were measured.
 *
 * <pre>{@code
 * Reconstruction result = Bmta.reconstruct(stack, Sampling.of(40, 0, 9, 19, 39), Settings.DEFAULTS);
 * float[] fifth = result.slice(4);
 * }</pre>
 *
 * <p>A stack has the dimensions x, y and the axis with gaps. Only its sampled slices are read, on
 * demand and from several threads, and it is never changed. Bad input gives a {@link
 * BmtaException}.
 */
public final class Bmta {
  private Bmta() {}

  /**
   * Fits one stack. Most of the work is done when slices are asked for.
   *
   * @param stack x, y and the axis with gaps, at any origin
   * @param sampling which slices were measured, and where input and output slices lie
   * @param settings how to fit
   * @return the lazy result
   * @throws BmtaException if the three do not suit each other, or the job cannot fit in memory
   */
  public static Reconstruction reconstruct(
      RandomAccessibleInterval<? extends RealType<?>> stack, Sampling sampling, Settings settings) {
    return reconstruct(
            Collections.singletonList(stack), Collections.singletonList(sampling), settings)
        .get(0);
  }

  /**
   * Fits the channels of one image, each with its own sampling. Those that were measured at the
   * same slices share a displacement, which channels measured more often help to find.
   *
   * @param channels one stack for each channel
   * @param samplings one sampling for each channel
   * @param settings how to fit them all
   * @return the lazy results, in the channels' order
   * @throws BmtaException if the counts differ, or as for a single stack
   */
  public static List<Reconstruction> reconstruct(
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> channels,
      List<Sampling> samplings,
      Settings settings) {
    if (channels.size() != samplings.size()) {
      throw new BmtaException(
          "There are "
              + channels.size()
              + " channels but "
              + samplings.size()
              + " samplings. Give one for each.");
    }
    return reconstruct(
        IntStream.range(0, channels.size())
            .mapToObj(c -> Observations.of(channels.get(c), samplings.get(c)))
            .collect(Collectors.toList()),
        settings);
  }

  /**
   * Fits the channels of one image, with all that is known of each.
   *
   * @param channels the values, sampling, counts of readings and site of each channel
   * @param settings how to fit them all
   * @return the lazy results, in the channels' order
   * @throws BmtaException if they do not suit each other, or the job cannot fit in memory
   */
  public static List<Reconstruction> reconstruct(List<Observations> channels, Settings settings) {
    return Engine.fit(channels, SiteFeatures::of, settings);
  }

  /**
   * Runs a job in which BMTA, called on this thread, uses so many threads and reports to a
   * listener. Outside such a job it uses every core. Either way it keeps to the executor and the
   * limit that the caller set with ImgLib2's {@link net.imglib2.parallel.Parallelization}. The
   * thread count never changes a result.
   *
   * @param <T> what the job returns
   * @param threads the most threads to use; less than 1 counts as 1
   * @param progress the listener, which may cancel
   * @param job the calls to BMTA
   * @return what the job returns
   * @throws java.util.concurrent.CancellationException if the listener cancels
   */
  public static <T> T run(int threads, Progress progress, Supplier<T> job) {
    return Workers.within(Math.max(1, threads), progress, job);
  }

  /** The release, such as 1.0.0. */
  public static String version() {
    return Version.TEXT;
  }

  /** Read on first use, from the file that the build fills in. */
  private static final class Version {
    static final String TEXT =
        java.util.ResourceBundle.getBundle("bmta.version").getString("version");
  }
}
