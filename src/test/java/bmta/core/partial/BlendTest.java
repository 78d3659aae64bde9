package bmta.core.partial;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.testing.Stacks;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlendTest {
  private final Random random = new Random(1);
  private final Readings readings = Holed.readings(Stacks.of(40, 40, 1, (x, y, t) -> 0));

  private List<HoldOut> holdOuts(int places) {
    return IntStream.range(0, 1500)
        .mapToObj(i -> new HoldOut(readings, 0, i % places, -1, 1))
        .collect(Collectors.toList());
  }

  /** A candidate with independent errors of some size, which claims a deviation of 1. */
  private Trial trial(MeanModel mean, List<HoldOut> holdOuts, double size) {
    Candidate candidate = new LocalKriging(readings, mean, null, 1, 0, 0, 1);
    return new Trial(
        candidate,
        holdOuts,
        holdOuts.stream()
            .map(one -> new double[] {size * random.nextGaussian(), 1})
            .collect(Collectors.toList()),
        1);
  }

  private Blend blend(int places, double first, double second, double price) {
    List<HoldOut> holdOuts = holdOuts(places);
    return Blend.of(
        Arrays.asList(
            trial(Holed.zeroMean(), holdOuts, first), trial(new LevelMean(null), holdOuts, second)),
        price);
  }

  @Test
  void independentErrorsAreWeightedByTheirPrecision() {
    Blend blend = blend(1500, 2, 1, 0);
    assertArrayEquals(new double[] {0.2, 0.8}, blend.shares, 0.03);
    assertEquals(0.8, blend.meanSquaredError(), 0.08);
  }

  @Test
  void aCandidateStaysOnlyIfItIsWorthItsPrice() {
    assertEquals(2, blend(1500, 2, 1, 0.1).members.size());
    assertEquals(1, blend(1500, 2, 1, 0.4).members.size());
  }

  @Test
  void aFewPlacesDoNotOverturnTheFirstCandidate() {
    assertTrue(blend(3, 1.2, 1, 0).shares[0] > 0.7);
  }

  @Test
  void theBandIsScaledToTheErrors() {
    assertEquals(3, blend(1500, 3, 300, 0.1).factor, 0.3);
  }
}
