package bmta.model;

/** Watches a job and can stop it. Any of the job's threads may call it. */
public interface Progress {
  /** Shows nothing and never cancels. */
  Progress NONE = (stage, fraction) -> {};

  /**
   * Tells how much of a stage is done, from 0 to 1.
   *
   * @param stage what is being done, in words for the user
   * @param fraction how much of it is done
   */
  void update(String stage, double fraction);

  /** Polled often; once it is true the job ends with a {@link CancellationException}. */
  default boolean isCancelled() {
    return false;
  }
}
