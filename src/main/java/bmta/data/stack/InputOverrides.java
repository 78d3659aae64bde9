package bmta.data.stack;

import bmta.data.meta.Description;
import bmta.model.BmtaException;
import java.util.Arrays;
import java.util.Optional;

/** What the user says about a stack's pixels, over what its file declares. */
public final class InputOverrides {
  /** The stack is taken as its file declares it. */
  public static final InputOverrides NONE =
      new InputOverrides(Optional.empty(), 1, Optional.empty());

  /** The option that deals planes out to channels. */
  public static final String CHANNELS = "channels";

  /** The values that mean "not measured"; absent to take the declared ones. */
  final Optional<double[]> noData;

  public final Optional<Damage> damage;

  private final int channels;

  /** Takes how many channels take turns in a plain stack. */
  public InputOverrides(Optional<double[]> noData, int channels, Optional<Damage> damage) {
    this.damage = damage;
    this.noData = noData;
    this.channels = channels;
  }

  boolean sameAs(InputOverrides other) {
    return channels == other.channels
        && damage.equals(other.damage)
        && Arrays.equals(noData.orElse(null), other.noData.orElse(null));
  }

  /** The same planes with these no-data values, channels and holes. */
  public Cube apply(Cube cube) {
    if (sameAs(NONE)) {
      return cube;
    }
    Description about = cube.about.copy();
    about.noData = noData.orElse(about.noData);
    if (channels > 1 && channels != cube.size(StackAxis.C)) {
      int planes = cube.stored.count;
      if (cube.isHyperstack() || planes % channels != 0) {
        throw new BmtaException(
            String.format(
                "channels=%s needs a plain stack whose planes divide by it, but this one has %s%s. Leave the option out, or mend the stack.",
                channels, planes, cube.isHyperstack() ? " in a hyperstack" : ""));
      }
      boolean depth =
          cube.size(StackAxis.Z) > 1 && about.depthStep.filter(step -> step.value != 1).isPresent();
      about.shape(channels, depth ? planes / channels : 1, depth ? 1 : planes / channels);
      about.display.hyperstack = true;
      about.display.compositeMode = 0;
      about.warnings.settle(CHANNELS);
    }
    if (damage.isPresent()) {
      about.holes = Optional.of(damage.get().in(cube.with(about)));
    }
    return cube.with(about);
  }
}
