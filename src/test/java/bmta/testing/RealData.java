package bmta.testing;

import bmta.io.StackFiles;
import bmta.job.Request;
import bmta.model.Method;
import bmta.model.Settings;
import bmta.study.Comparison;
import java.util.Collections;

/** Other people's complete stacks. */
public final class RealData {
  private RealData() {}

  /** A stack, with the coordinates that lie beside it. */
  public static Request open(String name) {
    return Request.of(
        StackFiles.open(Needs.shared("data/" + name + ".npy"), StackFiles::openWithImageJ),
        Collections.singletonMap(
            "coordinates", Needs.shared("data/" + name + ".coords.txt").toString()));
  }

  /** A comparison on a complete stack, at default settings. */
  public static Comparison comparison(Request request) {
    return new Comparison(
        Collections.singletonList(request.lanes.slices(0)),
        request.coordinates.values,
        Settings.DEFAULTS,
        Settings.builder().method(Method.PAPER).build());
  }
}
