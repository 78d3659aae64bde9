package bmta.data.image;

import bmta.data.meta.Description;
import bmta.data.stack.StackAxis;
import bmta.data.text.Coordinates;
import bmta.data.text.Quantity;
import bmta.model.BmtaException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.Interval;

/**
 * Which axis of a cube each dimension of an ImgLib2 image is, and its coordinates. ImageJ2's {@code
 * Dataset} and {@code ImgPlus} are asked by reflection, since their library is not on Maven
 * Central.
 */
final class ImgAxes {
  /** ImageJ2's names of the axes, in the order of {@link StackAxis}. */
  private static final List<String> LABELS = Arrays.asList("X", "Y", "Channel", "Z", "Time");

  private final Interval img;

  /** The dimension of each axis that the image has. */
  final Map<StackAxis, Integer> dimensions = new EnumMap<>(StackAxis.class);

  /** Whether it was a choice which of several dimensions is which axis. */
  final boolean guessed;

  ImgAxes(Interval img) {
    this.img = img;
    List<Integer> unnamed = new ArrayList<>();
    for (int d = 0; d < img.numDimensions(); d++) {
      int label = LABELS.indexOf(label(d));
      StackAxis named =
          Stream.of(StackAxis.values())
              .filter(axis -> axis.dimension == label)
              .findAny()
              .orElse(null);
      if (named == null || dimensions.putIfAbsent(named, d) != null) {
        unnamed.add(d);
      }
    }
    for (StackAxis across : Arrays.asList(StackAxis.X, StackAxis.Y)) {
      // One dimension is a series of single values, as in a .npy file.
      if (!dimensions.containsKey(across) && !unnamed.isEmpty() && img.numDimensions() > 1) {
        dimensions.put(across, unnamed.remove(0));
      }
    }
    List<StackAxis> free =
        Stream.of(StackAxis.C, StackAxis.Z, StackAxis.T)
            .filter(axis -> !dimensions.containsKey(axis))
            .collect(Collectors.toList());
    if (unnamed.size() > free.size()) {
      unnamed.removeIf(d -> img.dimension(d) == 1);
    }
    if (unnamed.size() > free.size()) {
      throw new BmtaException(
          "img has more dimensions than x, y, channel, z and time. Take one position of the others, as with Views.hyperSlice.");
    }
    if (unnamed.size() == 1 && free.size() > 1) {
      free.remove(StackAxis.C);
    } else if (unnamed.size() == 2 && free.size() > 2) {
      free.remove(StackAxis.Z);
    }
    guessed = unnamed.size() > 1;
    IntStream.range(0, unnamed.size()).forEach(k -> dimensions.put(free.get(k), unnamed.get(k)));
  }

  /** The length of an axis, which is 1 if the image lacks it. */
  long size(StackAxis axis) {
    return dimensions.containsKey(axis) ? img.dimension(dimensions.get(axis)) : 1;
  }

  private Optional<Object> axis(int d) {
    return ask(img, "axis", d);
  }

  private String label(int d) {
    return axis(d)
        .flatMap(own -> ask(own, "type"))
        .flatMap(type -> ask(type, "getLabel"))
        .map(String::valueOf)
        .orElse("");
  }

  /** The image's name, if it has one. */
  Optional<String> name() {
    return ask(img, "getName").map(String::valueOf).filter(name -> !name.isEmpty());
  }

  /** Adds the steps, the origins and the coordinates of all calibrated axes to a description. */
  void describe(Description about) {
    dimensions.forEach((axis, d) -> axis(d).ifPresent(own -> describe(own, axis, d, about)));
  }

  private void describe(Object own, StackAxis axis, int d, Description about) {
    String unit = ask(own, "unit").map(String::valueOf).orElse("");
    double[] places = new double[(int) Math.max(2, img.dimension(d))];
    for (int k = 0; k < places.length; k++) {
      double index = (double) (img.min(d) + k);
      places[k] = ((Number) ask(own, "calibratedValue", index).orElse(index)).doubleValue();
    }
    boolean counts = IntStream.range(0, places.length).allMatch(k -> places[k] == img.min(d) + k);
    if ((counts && unit.isEmpty()) || (img.dimension(d) == 1 && !Double.isFinite(places[1]))) {
      return;
    }
    if (!Arrays.stream(places).allMatch(Double::isFinite)) {
      throw new BmtaException(
          "Axis " + d + " of img has a coordinate that is no number. Mend its calibration.");
    }
    double step = (places[places.length - 1] - places[0]) / (places.length - 1);
    if (step != 0) {
      axis.setStep(about, new Quantity(Math.abs(step), unit.isEmpty() ? "unit" : unit));
      about.origins[axis.dimension] = -places[0] / step;
    }
    Coordinates all = Coordinates.of(Arrays.copyOf(places, (int) img.dimension(d))).in(unit);
    about.axes.put(axis.dimension, all);
    boolean alone =
        Stream.of(StackAxis.C, StackAxis.Z, StackAxis.T)
            .allMatch(other -> (size(other) > 1) == (other == axis));
    if (alone && !all.isEven()) {
      about.coordinates = Optional.of(all);
    }
  }

  /**
   * What a public method returns for some ints or doubles; empty if there is none, or it gives
   * null.
   */
  private static Optional<Object> ask(Object target, String name, Object... arguments) {
    Class<?>[] types = new Class<?>[arguments.length];
    Arrays.setAll(types, k -> arguments[k] instanceof Integer ? int.class : double.class);
    try {
      Method method = target.getClass().getMethod(name, types);
      method.setAccessible(true);
      return Optional.ofNullable(method.invoke(target, arguments));
    } catch (NoSuchMethodException absent) {
      return Optional.empty();
    } catch (ReflectiveOperationException e) {
      throw new BmtaException(
          "Cannot read the axes of img: its "
              + name
              + " failed. Pass a plain view of it, and coordinates=.",
          e);
    }
  }
}
