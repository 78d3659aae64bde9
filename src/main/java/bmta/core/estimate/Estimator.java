package bmta.core.estimate;

/** A fitted model that gives planes on demand. It is called from several threads. */
public interface Estimator {
  /** One new plane for each of some outputs, all of which have the same {@link Axis#gapAt}. */
  float[][] slices(int[] outputs);

  /** A new plane that predicts one of at least two samples from the others. */
  float[] heldOut(int sample);

  /** Does on all threads the fitting that these outputs would otherwise wait for one by one. */
  default void prepare(int[] outputs) {}

  /** Adds the settings in effect and the figures of the fit. */
  void describe(Findings findings);
}
