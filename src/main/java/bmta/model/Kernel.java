package bmta.model;

/** How the likeness of two slices falls with their distance r, counted in bandwidths. */
public enum Kernel {
  /** Fitted by {@link Method#AUTO}; Gaussian for {@link Method#PAPER}. */
  AUTO,
  /** exp(-r&sup2;/2). */
  GAUSSIAN,
  /** Mat&eacute;rn 5/2. */
  MATERN52,
  /** Mat&eacute;rn 3/2. */
  MATERN32,
  /** exp(-r). */
  EXPONENTIAL,
  /** 1 / (1 + r&sup2;/2). */
  RATIONAL
}
