package bmta.analysis.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Pixels;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SurveyBaselinesTest {
  @Test
  void weightsFallWithTheSquareOfTheDistanceOnTheGround() {
    float[] plane = Pixels.blank(9);
    plane[1] = 10;
    plane[2] = 20;
    plane[3] = 40;
    // Pixels are three times as high as wide, so these lie 1, 2 and 3 from the corner.
    assertEquals(
        (10 + 20 / 4.0 + 40 / 9.0) / (1 + 1 / 4.0 + 1 / 9.0),
        new SurveyBaselines(plane, 3, 3).inverseDistance(0),
        1e-12);
  }

  /**
   * Between two readings of a random walk, the estimate is the line, with a variance of ab/(a+b).
   */
  @Test
  void krigingOfARandomWalkIsTheBrownianBridge() {
    Random random = new Random(3);
    float[] walk = Pixels.blank(801);
    walk[0] = 100;
    for (int p = 4; p < walk.length; p += 4) {
      walk[p] = walk[p - 4] + (float) (2 * random.nextGaussian());
    }
    SurveyBaselines baselines = new SurveyBaselines(walk, walk.length, 1);
    double squares = 0;
    for (int p = 2; p < walk.length; p += 4) {
      double[] kriged = baselines.kriged(p);
      squares += Math.pow(kriged[0] - (walk[p - 2] + walk[p + 2]) / 2, 2) / 200;
      assertEquals(1, kriged[1], 0.2);
    }
    assertTrue(squares < 0.05, "mean squared distance from the line: " + squares);
  }
}
