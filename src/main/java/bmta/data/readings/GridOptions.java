package bmta.data.readings;

import bmta.data.text.Quantity;
import java.util.Optional;
import java.util.OptionalDouble;

/** How readings are gathered into cells and slices. What is absent is chosen to suit them. */
public final class GridOptions {
  /** What becomes of readings that lie far from all the others, in place or time. */
  public enum Strays {
    REFUSE,
    SKIP,
    KEEP
  }

  public Optional<Quantity> cell = Optional.empty();
  public Optional<Quantity> interval = Optional.empty();

  /** The level below which the receiver hears nothing; if absent, the weakest reading. */
  public OptionalDouble sensitivity = OptionalDouble.empty();

  public Strays strays = Strays.REFUSE;
}
