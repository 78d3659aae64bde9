package bmta.analysis.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.core.plane.Planes;
import bmta.testing.Stacks;
import java.util.BitSet;
import org.junit.jupiter.api.Test;

class ScoreTest {
  private static Score score(Planes truth, float[] guess) {
    Score score = new Score(Hiding.ofSlices(new int[] {0, 2}), 3, Double.NEGATIVE_INFINITY);
    score.add(truth, new BitSet(), truth.with(3, j -> j == 1 ? guess : truth.get(j)), false);
    return score;
  }

  @Test
  void aResultThatIsMostlyNanHasAnInfiniteError() {
    Score score = score(Stacks.of(3, 1, 3, (x, y, t) -> 2), new float[] {2, Float.NaN, Float.NaN});
    assertEquals(Double.POSITIVE_INFINITY, score.rmseHidden());
    assertEquals(Double.POSITIVE_INFINITY, score.nmse());
  }

  @Test
  void pixelsThatTheTruthOrEverySampleLacksDoNotCount() {
    float nan = Float.NaN;
    Planes truth = Planes.of(3, 1, new float[][] {{nan, nan, 1}, {2, 7, nan}, {1, nan, 1}});
    Score score = score(truth, new float[] {5, nan, 100});
    assertEquals(3, score.rmseHidden());
    assertEquals(9 / 4.0, score.nmseHidden());
    assertEquals(9 / 7.0, score.nmse());
  }
}
