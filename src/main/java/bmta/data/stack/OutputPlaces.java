package bmta.data.stack;

import bmta.data.text.Coordinates;
import java.util.Optional;

/** Where the output slices lie. */
public interface OutputPlaces {
  /** At the input slices. */
  OutputPlaces INPUT = inputs -> Optional.empty();

  /** At the input slices, and where a jump in their coordinates shows dropped frames. */
  OutputPlaces REGULAR = inputs -> Optional.of(inputs.timing().regular());

  /** The places on the scale of the input's coordinates; empty if the stack is not resampled. */
  Optional<double[]> locate(Coordinates inputs);
}
