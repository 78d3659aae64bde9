package bmta.core.partial;

import bmta.core.estimate.Findings;
import java.util.List;

/**
 * A first guess of every value. Its residuals are then kriged, with a covariance that is built from
 * the features that it gives each pixel.
 */
interface MeanModel {
  /** The {@link #segment} of a position at which the model has no guess. */
  int NOWHERE = -1;

  /** Its name in the report. */
  String name();

  /** The terms of the residuals' covariance. */
  List<Term> terms();

  /** The stretch of the axis that a position lies in. Only residuals of one stretch are linked. */
  int segment(double position);

  /** Whether a stretch can hold more than one slice. */
  default boolean linksSlices() {
    return true;
  }

  /** The model at a position. The slice serves one thread. */
  Slice at(double position);

  /** The same, as it would be without the readings that a hold-out hides. */
  default Slice without(HoldOut holdOut, double position) {
    return at(position);
  }

  /** The same model for fewer readings. */
  default MeanModel on(Readings fewer) {
    return this;
  }

  /** How many numbers it has fitted for features of the site, to the very readings that test it. */
  default int parameters() {
    return 0;
  }

  /** The most samples on each side whose slices may be in use at once. */
  default int reach() {
    return Integer.MAX_VALUE;
  }

  /** Adds residuals that are known from elsewhere than the readings around the holes. */
  default void addEvidence(CovarianceFit fit) {}

  /** Adds the figures of the fit. */
  default void describe(Findings findings) {}

  /** The model in one slice. */
  interface Slice {
    /** Returns the mean at a pixel, and writes its features from an index on. */
    double describe(int pixel, double[] features, int start);
  }
}
