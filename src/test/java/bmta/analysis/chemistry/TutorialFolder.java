package bmta.analysis.chemistry;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The folder from which the tutorial on Hessians starts. */
public final class TutorialFolder {
  private TutorialFolder() {}

  /** Writes five points of the sample's path as Gaussian's files, with their coordinates. */
  public static void write(Path folder) throws IOException {
    Reaction reaction = Reaction.HF_LOSS;
    List<Reaction.Point> points = reaction.points();
    for (int k = 0; k < 5; k++) {
      Dialect.GAUSSIAN.write(folder, "p" + (k + 1), points.get(10 * k), reaction.atoms);
    }
    Dialect.save(folder.resolve("coords.txt"), "-1.6\n-0.8\n0\n0.8\n1.6\n");
  }
}
