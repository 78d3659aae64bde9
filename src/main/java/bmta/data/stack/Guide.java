package bmta.data.stack;

import bmta.core.plane.Planes;
import bmta.core.runtime.Lazy;
import bmta.model.BmtaException;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A layer of {@code guide=} on a stack's grid: one plane, or one for each slice. If it has as many
 * channels as the stack, each guides its own.
 */
public final class Guide {
  /** The title or the path that opens it again. */
  final String name;

  /** By channel of the layer. */
  private final Lazy<Planes[]> planes;

  private Guide(String name, Supplier<Planes[]> planes) {
    this.name = name;
    this.planes = new Lazy<>(planes);
  }

  /** Refuses a layer that does not suit the stack. */
  public static Guide of(String name, Layer layer, HyperstackSeries lanes) {
    Planes[] planes = resampled(layer, lanes);
    return new Guide(name, () -> planes);
  }

  /** A result's guide. It is opened when a fit needs it, and must be unchanged. */
  static Guide remembered(
      String name, int checksum, Function<String, Layer> opener, HyperstackSeries lanes) {
    return new Guide(name, () -> reopened(name, checksum, opener, lanes));
  }

  private static Planes[] reopened(
      String name, int checksum, Function<String, Layer> opener, HyperstackSeries lanes) {
    String fault = "It has changed since.";
    try {
      Guide again = of(name, opener.apply(name), lanes);
      if (again.checksum() == checksum) {
        return again.planes.get();
      }
    } catch (BmtaException unusable) {
      fault = "It cannot be opened, or no longer suits the slices.";
    }
    throw new BmtaException(
        String.format(
            "To be fitted again, this result needs its guide, %s. %s Bring it back, name it with guide=, or do without it with guide=none.",
            name, fault));
  }

  private static Planes[] resampled(Layer layer, HyperstackSeries lanes) {
    int own = layer.cube.size(StackAxis.C);
    int channels = own == lanes.layout.channels() ? own : 1;
    int slices = lanes.layout.length();
    String wanted = slices == 1 ? "one" : "one, or one for each of the " + slices + " slices";
    Planes all = layer.withPlanes(wanted, channels, channels * slices).values(lanes.view);
    return IntStream.range(0, channels)
        .mapToObj(c -> all.with(all.count / channels, k -> all.get(k * channels + c)).cached(1))
        .toArray(Planes[]::new);
  }

  Planes planes(int channel) {
    return planes.get()[channel % planes.get().length];
  }

  int checksum() {
    Planes first = planes(0);
    return 31 * Arrays.hashCode(first.get(0)) + Arrays.hashCode(first.get(first.count - 1));
  }

  Guide viewed(UnaryOperator<Planes> view) {
    return new Guide(name, () -> Arrays.stream(planes.get()).map(view).toArray(Planes[]::new));
  }
}
