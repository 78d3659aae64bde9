package bmta.data.stack;

import bmta.core.runtime.Limits;
import bmta.data.text.Coordinates;
import bmta.model.BmtaException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Where the output slices lie. */
public interface OutputPlaces {
  /** At the input slices. */
  OutputPlaces INPUT = (lanes, inputs) -> Optional.empty();

  /** At the input slices, and where a jump in their coordinates shows dropped frames. */
  OutputPlaces REGULAR = (lanes, inputs) -> Optional.of(inputs.timing().regular());

  /** From the first input slice towards the last, in steps of one pixel's width. */
  OutputPlaces ISOTROPIC = OutputPlaces::isotropic;

  /** The places on the scale of the input's coordinates; empty if the stack is not resampled. */
  Optional<double[]> locate(HyperstackSeries lanes, Coordinates inputs);

  /** The places of {@link #ISOTROPIC}. */
  static Optional<double[]> isotropic(HyperstackSeries lanes, Coordinates inputs) {
    double step = lanes.pixelWidthIn(inputs.unit).orElse(Double.NaN);
    if (Double.isNaN(step)) {
      throw new BmtaException(
          "at=isotropic needs the pixel width and the slice spacing as lengths."
              + " Set them in Image > Properties, or with pixel_size= and spacing=; or give a factor, such as at=4x.");
    }
    double[] ordered = inOrder(inputs);
    double span = ordered[ordered.length - 1] - ordered[0];
    return steps(Math.abs(span) / step, k -> ordered[0] + Math.copySign(k * step, span));
  }

  /** So many steps for each of the input's, however long that is. */
  static OutputPlaces finer(double factor) {
    if (!(factor > 0)) {
      throw new BmtaException("at= has a factor of zero. Give one such as at=4x.");
    }
    return (lanes, inputs) -> {
      double[] ordered = inOrder(inputs);
      int last = ordered.length - 1;
      return steps(
          last * factor,
          k -> {
            int before = (int) (k / factor);
            double next = ordered[Math.min(last, before + 1)];
            return ordered[before] + (k / factor - before) * (next - ordered[before]);
          });
    };
  }

  /** Coordinates that run one way as they are, and any others rising. */
  static double[] inOrder(Coordinates inputs) {
    return inputs.isMonotonic() ? inputs.values : Arrays.stream(inputs.values).sorted().toArray();
  }

  /** The places of the steps from 0 up to a count, which may have been rounded down by a hair. */
  static Optional<double[]> steps(double count, IntToDoubleFunction place) {
    Limits.checkCount(count + 1, "at=");
    return Optional.of(
        IntStream.rangeClosed(0, (int) (count * (1 + 1e-6))).mapToDouble(place).toArray());
  }
}
