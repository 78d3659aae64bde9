package bmta.core.partial;

import bmta.core.estimate.Findings;
import java.util.BitSet;

/** One way to predict pixels that were not read. It is called from several threads. */
interface Candidate {
  /** Its name in the report. */
  String name();

  /** Whether it has a prediction at a position. */
  boolean serves(double position);

  /**
   * For each of some rising positions that it serves, a plane that is valid at the wanted pixels.
   */
  Estimate[] predict(double[] positions, BitSet[] wanted, boolean deviations);

  /** The same candidate for fewer readings, with the covariance that it has. */
  default Candidate on(Readings fewer) {
    return this;
  }

  /** Whether it uses the features of the site. */
  default boolean usesSite() {
    return false;
  }

  /** Adds the figures of its fit. */
  default void describe(Findings findings) {}
}
