package bmta.core.partial;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CovarianceFitTest {
  /** Pairs of far-apart pixels share nothing; the two readings of a pair share a variance of 4. */
  @Test
  void theLikelihoodTellsSignalFromNoiseThatFallsWithTheCount() {
    Readings readings = Holed.readings(Holed.noise(9, 1, 2, 1, new Random(1)));
    MeanModel mean = Holed.zeroMean();
    List<Term> terms = Collections.singletonList(Term.product(1).withinPixel().lasting());
    CovarianceFit fit = new CovarianceFit(Scales.of(readings, new double[0]), terms);
    Random random = new Random(2);
    Points pair = new Points(2, terms);
    for (int group = 0; group < 3000; group++) {
      pair.clear();
      double shared = 2 * random.nextGaussian();
      for (int k = 0; k < 2; k++) {
        double noise = k == 0 ? 1 : 0.1;
        pair.add(mean.at(0), 0, 0, 9, noise);
        pair.residuals[k] = shared + Math.sqrt(noise) * random.nextGaussian();
      }
      fit.add(pair);
    }
    Covariance.Rows rows = fit.solve().new Rows();
    double[] row = new double[2];
    rows.write(pair, 0, pair, 2, row);
    assertEquals(4, row[1], 0.4);
    assertEquals(1, rows.nugget(pair, 0), 0.15);
    assertEquals(0.1, rows.nugget(pair, 1), 0.015);
  }
}
