package bmta.analysis.coverage;

import bmta.analysis.report.ColourClasses;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The strongest of several channels at each pixel of one slice, such as a map's cells. */
public final class BestServer {
  /** Its value; NaN where no channel has one. */
  final float[] level;

  /** Its number, from 1; NaN where no channel is heard. */
  final float[] server;

  /** Takes a plane of each channel. The floor stands for "not heard", and may be minus infinity. */
  BestServer(List<float[]> channels, double floor) {
    level = Pixels.blank(channels.get(0).length);
    server = level.clone();
    for (int c = 0; c < channels.size(); c++) {
      float[] plane = channels.get(c);
      for (int p = 0; p < plane.length; p++) {
        if (plane[p] > level[p] || Float.isNaN(level[p])) {
          level[p] = plane[p];
          server[p] = plane[p] > (float) floor ? c + 1 : Float.NaN;
        }
      }
    }
  }

  /** By slice, the level of the best of some channels. */
  public static Planes levels(List<Planes> channels) {
    return combined(channels, planes -> new BestServer(planes, Double.NEGATIVE_INFINITY).level);
  }

  /** By slice, its number. */
  public static Planes numbers(List<Planes> channels, double floor) {
    return combined(channels, planes -> new BestServer(planes, floor).server);
  }

  /** By slice, one plane that is made from those of all channels. */
  static Planes combined(List<Planes> channels, Function<List<float[]>, float[]> rule) {
    Planes shape = channels.get(0);
    return shape.with(
        shape.count,
        j -> rule.apply(channels.stream().map(own -> own.get(j)).collect(Collectors.toList())));
  }

  /** A colour for each channel that is the best anywhere in some planes of server numbers. */
  public static ColourClasses colours(List<String> names, Planes servers) {
    List<String> listed = new ArrayList<>(Collections.nCopies(names.size(), ""));
    for (int j = 0; j < servers.count; j++) {
      for (float number : servers.get(j)) {
        if (number >= 1) {
          listed.set((int) number - 1, names.get((int) number - 1));
        }
      }
    }
    return ColourClasses.categories(listed);
  }
}
