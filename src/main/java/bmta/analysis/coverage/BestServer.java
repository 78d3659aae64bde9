package bmta.analysis.coverage;

import bmta.analysis.report.ColourClasses;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;

/** The strongest of several channels at each pixel of one slice, such as a map's cells. */
public final class BestServer {
  /** Its value; NaN where no channel has one. */
  public final float[] level;

  /** Its number, from 1; NaN where no channel is heard. */
  public final float[] server;

  /**
   * Takes a plane of each channel.
   *
   * @param floor the value that stands for "not heard", or minus infinity
   */
  public BestServer(List<float[]> channels, double floor) {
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

  /** The same for one slice of some channels. */
  public static BestServer of(List<Planes> channels, int slice, double floor) {
    return new BestServer(
        channels.stream().map(own -> own.get(slice)).collect(Collectors.toList()), floor);
  }

  /** A colour for each channel that is the best anywhere in some planes of server numbers. */
  public static ColourClasses colours(List<String> names, List<float[]> servers) {
    BitSet serving = new BitSet();
    for (float[] plane : servers) {
      for (float number : plane) {
        serving.set(number >= 1 ? (int) number : 0);
      }
    }
    List<String> listed = new ArrayList<>();
    for (int c = 0; c < names.size(); c++) {
      listed.add(serving.get(c + 1) ? names.get(c) : "");
    }
    return ColourClasses.categories(listed);
  }
}
